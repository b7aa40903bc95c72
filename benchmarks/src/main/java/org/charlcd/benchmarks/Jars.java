package org.charlcd.benchmarks;

import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import org.charlcd.api.Provider;
import org.charlcd.api.Renderer;

/** Says which jar a renderer or blitter comes from. */
final class Jars {
  private Jars() {}

  private static Path of(Provider provider) {
    String jar = provider.getClass().getProtectionDomain().getCodeSource().getLocation().toString();
    return Path.of(URI.create(jar)).normalize();
  }

  /** Returns the line for a provider that has failed. */
  static String failed(Provider provider, String how) {
    String kind = provider instanceof Renderer ? "renderer" : "blitter";
    return of(provider) + ": " + kind + " '" + provider.name() + "' failed: " + how;
  }

  /** Tells of each jar or folder of {@code --plugins} that has none of what is measured. */
  static void tellOfUnused(List<String> places, List<? extends Provider> measured) {
    for (String place : places) {
      Path path = Path.of(place).toAbsolutePath().normalize();
      if (measured.stream().noneMatch(provider -> of(provider).startsWith(path))) {
        Bench.tell("--plugins " + place + ": no renderer or blitter of it is measured here");
      }
    }
  }
}
