package org.charlcd.core.catalog;

import java.io.IOException;
import java.lang.module.Configuration;
import java.lang.module.FindException;
import java.lang.module.ModuleFinder;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Enumeration;
import java.util.List;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.function.Consumer;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.charlcd.api.InputException;
import org.charlcd.api.Nullable;
import org.charlcd.api.Provider;
import org.charlcd.core.text.Texts;

/**
 * A jar of plugins, loaded apart from the others so that it cannot break them.
 *
 * @param layer its module layer, or null if it runs as on the class path
 */
public record PluginJar(Path file, ClassLoader loader, @Nullable ModuleLayer layer) {
  /** Loads one jar, or each jar of a folder, and reports those that cannot be. */
  static List<PluginJar> loadAll(Path place, Consumer<String> problems) {
    List<Path> files = jarsAt(place);
    List<PluginJar> jars = new ArrayList<>();
    for (Path file : files) {
      try {
        jars.add(load(file, files));
      } catch (IOException | RuntimeException | LinkageError e) {
        problems.accept(file + ": cannot be loaded: " + Providers.cause(e));
      }
    }
    return jars;
  }

  private static List<Path> jarsAt(Path place) {
    if (isJar(place) && Files.isRegularFile(place)) {
      return List.of(place);
    }
    try (Stream<Path> all = Files.list(place)) {
      return all.filter(PluginJar::isJar).sorted().toList();
    } catch (NotDirectoryException e) {
      throw new InputException(place + ": give a plugin jar, or a folder of them", e);
    } catch (IOException e) {
      throw new InputException(place + ": " + Texts.reason(e), e);
    }
  }

  private static boolean isJar(Path file) {
    return file.toString().endsWith(".jar");
  }

  private static PluginJar load(Path file, List<Path> all) throws IOException {
    boolean modular;
    boolean services;
    try (JarFile jar = new JarFile(file.toFile(), false, ZipFile.OPEN_READ, Runtime.version())) {
      modular = jar.getEntry("module-info.class") != null;
      services =
          jar.stream().anyMatch(e -> e.getName().startsWith("META-INF/services/org.charlcd."));
    }
    ModuleLayer parent = Provider.class.getModule().getLayer();
    ClassLoader api = Provider.class.getClassLoader();
    if (!modular || parent == null) {
      if (modular && !services) {
        throw new IOException(
            "it has no META-INF/services, so charlcd must run on the module path");
      }
      return new PluginJar(file, new Isolated(file, all, api), null);
    }
    ModuleFinder own = ModuleFinder.of(file);
    String name = own.findAll().iterator().next().descriptor().name();
    Configuration resolved = parent.configuration().resolve(own, libraries(all), Set.of(name));
    ModuleLayer layer = parent.defineModulesWithOneLoader(resolved, api);
    return new PluginJar(file, layer.findLoader(name), layer);
  }

  /** Returns a finder of the modules among the jars. */
  private static ModuleFinder libraries(List<Path> all) {
    return ModuleFinder.compose(
        all.stream()
            .filter(PluginJar::isModule)
            .map(ModuleFinder::of)
            .toArray(ModuleFinder[]::new));
  }

  private static boolean isModule(Path file) {
    try {
      return !ModuleFinder.of(file).findAll().isEmpty();
    } catch (FindException e) {
      return false;
    }
  }

  <T> ServiceLoader<T> services(Class<T> type) {
    return layer == null ? ServiceLoader.load(type, loader) : ServiceLoader.load(layer, type);
  }

  /**
   * Takes classes from one jar, then from its neighbours, and service files from that jar alone.
   */
  private static final class Isolated extends URLClassLoader {
    private final URLClassLoader own;

    Isolated(Path file, List<Path> all, ClassLoader parent) throws IOException {
      super(new URL[] {file.toUri().toURL()}, parent);
      own = new URLClassLoader(getURLs(), null);
      for (Path other : all) {
        addURL(other.toUri().toURL());
      }
    }

    @Override
    public Enumeration<URL> getResources(String name) throws IOException {
      return name.startsWith("META-INF/services/")
          ? own.findResources(name)
          : super.getResources(name);
    }
  }
}
