package org.charlcd.nativeblit;

import java.util.Objects;
import java.util.Optional;
import org.charlcd.api.Blitter;
import org.charlcd.api.Raster;

/**
 * The provider of the C blitter. This class alone is compiled for Java 17, and reaches the rest by
 * name, so that the jar does no harm on a JVM without the foreign function API.
 */
public final class NativeBlitter implements Blitter {
  private static final int FOREIGN_API = 22;

  /** Loaded on first use. */
  private static final class Loaded {
    static final Blitter BLITTER = load();
  }

  private static Blitter load() {
    int java = Runtime.version().feature();
    if (java < FOREIGN_API) {
      return new Missing("it needs Java " + FOREIGN_API + " or later, and this is Java " + java);
    }
    try {
      return Class.forName("org.charlcd.nativeblit.ForeignBlitter")
          .asSubclass(Blitter.class)
          .getDeclaredConstructor()
          .newInstance();
    } catch (ReflectiveOperationException | LinkageError | RuntimeException e) {
      Throwable root = e;
      while (root.getCause() != null) {
        root = root.getCause();
      }
      return new Missing(Objects.requireNonNullElse(root.getMessage(), root.toString()));
    }
  }

  private record Missing(String reason) implements Blitter {
    @Override
    public String name() {
      return "native";
    }

    @Override
    public Optional<String> unavailable() {
      return Optional.of(reason);
    }

    @Override
    public Painter painter(Raster raster, int gap, int[] shades) {
      throw new IllegalStateException("the native blitter is unavailable: " + reason);
    }
  }

  @Override
  public String name() {
    return "native";
  }

  @Override
  public String description() {
    return ("C " + Loaded.BLITTER.description()).strip();
  }

  @Override
  public int rank() {
    return Loaded.BLITTER.rank();
  }

  @Override
  public Optional<String> unavailable() {
    return Loaded.BLITTER.unavailable();
  }

  @Override
  public Painter painter(Raster raster, int gap, int[] shades) {
    return Loaded.BLITTER.painter(raster, gap, shades);
  }
}
