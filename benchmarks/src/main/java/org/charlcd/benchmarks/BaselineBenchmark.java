package org.charlcd.benchmarks;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import org.charlcd.api.Frame;
import org.charlcd.api.Raster;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** What the blitters are held against: the limit, and the obvious way. */
public class BaselineBenchmark {
  /** An image for Java2D to draw into. */
  @State(Scope.Thread)
  public static class Java2d {
    private BufferedImage image;
    private Graphics2D pen;

    @Setup
    public void setUp(Canvas canvas) {
      image =
          new BufferedImage(
              canvas.raster.width(), canvas.raster.height(), BufferedImage.TYPE_INT_RGB);
      pen = image.createGraphics();
    }
  }

  private static final Color GROUND = new Color(Workloads.GROUND);
  private static final Color INK = new Color(Workloads.INK);

  @Benchmark
  public int[] fill(Canvas canvas) {
    Arrays.fill(canvas.pixels, canvas.nextIndex());
    return canvas.pixels;
  }

  @Benchmark
  public BufferedImage fillRectPerDot(Canvas canvas, Java2d java2d) {
    Raster raster = canvas.raster;
    long[] cells = canvas.nextCells();
    for (int cell = 0; cell < cells.length; cell++) {
      int left = cell % raster.columns() * raster.cellWidth();
      int top = cell / raster.columns() * raster.cellHeight();
      for (int bit = 0; bit < raster.dotRows() * Frame.DOT_COLUMNS; bit++) {
        int x = left + (Frame.DOT_COLUMNS - 1 - bit % Frame.DOT_COLUMNS) * raster.pitchX();
        int y = top + bit / Frame.DOT_COLUMNS * raster.pitchY();
        java2d.pen.setColor(((cells[cell] >>> bit) & 1) != 0 ? INK : GROUND);
        java2d.pen.fillRect(x, y, raster.dotWidth(), raster.dotHeight());
      }
    }
    return java2d.image;
  }
}
