package org.charlcd.nativeblit;

import java.io.IOException;
import org.charlcd.api.Blitter;
import org.charlcd.api.Raster;
import org.charlcd.nativeblit.bindings.Blit;

/** The C blitter, once its library has loaded. Any failure to get there leaves the constructor. */
final class ForeignBlitter implements Blitter {
  private static final int VECTOR_RANK = 100;

  private final int path;

  ForeignBlitter() throws IOException {
    Library.load();
    path = Calls.bestPath();
  }

  @Override
  public String name() {
    return "native";
  }

  @Override
  public String description() {
    if (path == Blit.CHARLCD_PORTABLE()) {
      return "without vector instructions";
    }
    return path == Blit.CHARLCD_AVX2() ? "with AVX2" : "with NEON";
  }

  /** Plain C has nothing on the JVM's own copying, so it is not chosen by default. */
  @Override
  public int rank() {
    return path == Blit.CHARLCD_PORTABLE() ? -1 : VECTOR_RANK;
  }

  @Override
  public Painter painter(Raster raster, int gap, int[] shades) {
    return new ForeignPainter(path, raster, gap, shades);
  }
}
