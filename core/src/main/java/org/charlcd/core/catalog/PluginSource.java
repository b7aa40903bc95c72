package org.charlcd.core.catalog;

import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.ServiceLoader;
import java.util.function.Consumer;

/** Where a catalogue finds what is not core's own: in a JVM's jars, or compiled into the page. */
public interface PluginSource {
  /** Takes on the jars at a place and the files around it, and returns whether it has any files. */
  boolean add(Path place, Consumer<String> problems);

  /** Returns the data files on the module path and the class path, and then those of the places. */
  List<DataFile> files(Consumer<String> problems);

  /** Returns the providers of a kind. Of two with one name, the earlier keeps it. */
  <T> List<ServiceLoader.Provider<T>> providers(
      Class<T> type, String kind, ClassLoader loader, Collection<String> problems);

  /** Returns the jar or folder that a class came from, for a message. */
  String origin(Class<?> type);

  /** Returns whether two classes are one, from the same jar or from copies of it. */
  boolean isCopy(Class<?> one, Class<?> other);
}
