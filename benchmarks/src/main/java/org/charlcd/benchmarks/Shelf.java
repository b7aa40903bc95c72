package org.charlcd.benchmarks;

import java.io.File;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.charlcd.api.InputException;
import org.charlcd.api.Provider;
import org.charlcd.api.Renderer;
import org.charlcd.core.Catalog;
import org.charlcd.core.verify.PluginWatch;

/**
 * The renderers and blitters of this JVM and of some jars or folders. Each shelf loads its jars
 * anew, so two of them can hold two versions of a plugin.
 */
record Shelf(List<String> places, Catalog catalog) {
  static Shelf of(List<String> places) {
    // Nothing is timed in this JVM, so the watch costs nothing.
    PluginWatch.install(new PluginWatch.Listener() {});
    return new Shelf(places, Catalog.withPlugins(places.stream().map(Path::of).toList()));
  }

  /** Returns the places as {@link Workloads#catalog} takes them. */
  String path() {
    return String.join(File.pathSeparator, places);
  }

  List<Provider> all() {
    return Stream.<Provider>concat(catalog.renderers().stream(), catalog.blitters().stream())
        .toList();
  }

  boolean has(String name) {
    return all().stream().anyMatch(provider -> provider.name().equalsIgnoreCase(name));
  }

  /** Returns those that come from some of the places. */
  List<Provider> from(List<String> some) {
    return all().stream().filter(each -> some.stream().anyMatch(at -> isFrom(each, at))).toList();
  }

  /** Returns the one of a name that is of a provider's kind. */
  static Optional<Provider> find(List<Provider> among, Provider like, String name) {
    return among.stream()
        .filter(each -> kind(each).equals(kind(like)) && each.name().equalsIgnoreCase(name))
        .findFirst();
  }

  /** Returns the version of a provider that comes from one of the places. */
  Provider namesake(Provider like) {
    return find(from(places), like, like.name()).orElseThrow(() -> new InputException(lacks(like)));
  }

  String lacks(Provider like) {
    return "%s: it has no %s '%s' to compare"
        .formatted(String.join(", ", places), kind(like), like.name());
  }

  static String kind(Provider provider) {
    return provider instanceof Renderer ? "renderer" : "blitter";
  }

  static boolean isBuiltIn(Provider provider) {
    return PluginWatch.classOf(provider).getName().startsWith("org.charlcd.");
  }

  private static Path jar(Provider provider) {
    var source = PluginWatch.classOf(provider).getProtectionDomain().getCodeSource();
    return Path.of(URI.create(source.getLocation().toString())).normalize();
  }

  private static boolean isFrom(Provider provider, String place) {
    return jar(provider).startsWith(Path.of(place).toAbsolutePath().normalize());
  }

  /** Returns the line for a failure that no watch has seen. */
  static String failed(Provider provider, String how) {
    String jar = jar(provider).toString();
    return new PluginWatch.Plugin(jar, kind(provider), "", provider.name()).failed(how);
  }

  /** Tells of each jar or folder of {@code --plugins} that has none of what is measured. */
  static void tellOfUnused(List<String> places, List<? extends Provider> measured) {
    for (String place : places) {
      if (measured.stream().noneMatch(provider -> isFrom(provider, place))) {
        Bench.tell("--plugins " + place + ": no renderer or blitter of it is measured here");
      }
    }
  }
}
