package org.charlcd.cli;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.charlcd.api.InputException;
import org.charlcd.api.Provider;
import org.charlcd.core.Catalog;
import org.charlcd.core.verify.PluginWatch;

/**
 * The providers of one jar, or of a folder of jars.
 *
 * @param catalog has them, and no other plugin that could take their names
 * @param modules the names of those that it adds
 * @param roms likewise
 * @param problems a line for each provider or file that the catalogue has left out
 */
record PluginContents(
    Catalog catalog,
    List<Entry> entries,
    List<String> modules,
    List<String> roms,
    List<String> problems) {
  record Entry(String kind, Provider provider) {}

  /**
   * Loads them.
   *
   * @throws InputException if a jar cannot be loaded, or there is no provider
   */
  static PluginContents of(Path place) throws IOException {
    List<Entry> loaded = entries(Catalog.standard());
    // A jar that is on the module path, such as one of ours, cannot be loaded a second time.
    List<Entry> own = new ArrayList<>();
    for (Entry entry : loaded) {
      if (comesFrom(entry.provider, place)) {
        own.add(entry);
      }
    }
    if (!own.isEmpty()) {
      return new PluginContents(Catalog.standard(), own, List.of(), List.of(), List.of());
    }
    Catalog catalog = Catalog.withPlugins(List.of(place));
    if (!catalog.problems().isEmpty()) {
      throw new InputException(catalog.problems().get(0));
    }
    List<Class<?>> known =
        loaded.stream().<Class<?>>map(entry -> PluginWatch.classOf(entry.provider)).toList();
    own =
        entries(catalog).stream()
            .filter(entry -> !known.contains(PluginWatch.classOf(entry.provider)))
            .toList();
    Catalog standard = Catalog.standard();
    List<String> modules = added(catalog.models().keySet(), standard.models().keySet());
    List<String> roms = added(catalog.roms(), standard.roms());
    List<String> problems = added(catalog.problems(), standard.problems());
    if (own.isEmpty()
        && modules.isEmpty()
        && roms.isEmpty()
        && problems.isEmpty()
        && Supervised.FATAL.isEmpty()) {
      throw new InputException(
          place + ": it declares no provider, in module-info.java or META-INF/services");
    }
    return new PluginContents(catalog, own, modules, roms, problems);
  }

  private static List<Entry> entries(Catalog catalog) {
    List<Entry> entries = new ArrayList<>();
    catalog.controllers().forEach(each -> entries.add(new Entry("controller", each)));
    catalog.buses().forEach(each -> entries.add(new Entry("bus", each)));
    catalog.renderers().forEach(each -> entries.add(new Entry("renderer", each)));
    catalog.blitters().forEach(each -> entries.add(new Entry("blitter", each)));
    return entries;
  }

  private static List<String> added(Collection<String> all, Collection<String> ours) {
    return all.stream().filter(each -> !ours.contains(each)).toList();
  }

  private static boolean comesFrom(Provider provider, Path place) throws IOException {
    CodeSource source = PluginWatch.classOf(provider).getProtectionDomain().getCodeSource();
    if (source == null
        || !source.getLocation().getProtocol().equals("file")
        || !Files.exists(place)) {
      return false;
    }
    try {
      Path jar = Path.of(source.getLocation().toURI());
      return Files.isRegularFile(jar)
          && (Files.isDirectory(place)
              ? Files.isSameFile(jar.resolveSibling("."), place)
              : Files.mismatch(jar, place) < 0);
    } catch (URISyntaxException e) {
      return false;
    }
  }
}
