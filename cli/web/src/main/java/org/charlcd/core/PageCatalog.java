package org.charlcd.core;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.ServiceLoader;
import java.util.function.Consumer;
import org.charlcd.core.catalog.DataFile;
import org.charlcd.core.catalog.PluginSource;
import org.charlcd.core.catalog.Providers;

/**
 * The catalogue of what was compiled into the page. It lies in the package of {@link Catalog},
 * whose source of plugins is no API.
 */
public final class PageCatalog {
  /** Takes the place of {@link Catalog#standard()}, which TeaVM cannot compile. */
  public static final Catalog STANDARD = withPlugins(List.of());

  private PageCatalog() {}

  /** Returns a catalogue that also has the module files and ROM files at some places. */
  public static Catalog withPlugins(List<Path> places) {
    return Catalog.of(new CompiledIn(), places);
  }

  private static final class CompiledIn implements PluginSource {
    private final List<DataFile> placed = new ArrayList<>();

    @Override
    public boolean add(Path place, Consumer<String> problems) {
      problems.accept(place + " is left out: plugins do not run in JavaScript");
      placed.addAll(DataFile.around(place, problems));
      return !placed.isEmpty();
    }

    @Override
    public List<DataFile> files(Consumer<String> problems) {
      return placed;
    }

    /** TeaVM has made the providers already, from the service files that it saw. */
    @Override
    public <T> List<ServiceLoader.Provider<T>> providers(
        Class<T> type, String kind, ClassLoader loader, Collection<String> problems) {
      List<ServiceLoader.Provider<T>> found = new ArrayList<>();
      ServiceLoader.load(type, loader).forEach(each -> found.add(new Providers.Given<>(each)));
      return found;
    }

    @Override
    public String origin(Class<?> type) {
      return type.getName();
    }

    @Override
    public boolean isCopy(Class<?> one, Class<?> other) {
      return one == other;
    }
  }
}
