package org.charlcd.core.blit;

import org.charlcd.api.Blitter;
import org.charlcd.api.Raster;

/** The blitter that runs everywhere. */
public final class JavaBlitter implements Blitter {
  @Override
  public String name() {
    return "java";
  }

  @Override
  public String description() {
    return "pure Java";
  }

  @Override
  public Painter painter(Raster raster, int gap, int[] shades) {
    return new JavaPainter(raster, gap, shades);
  }
}
