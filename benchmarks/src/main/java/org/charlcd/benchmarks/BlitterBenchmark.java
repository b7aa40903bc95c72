package org.charlcd.benchmarks;

import java.util.Arrays;
import java.util.Objects;
import java.util.Random;
import org.charlcd.api.Blitter;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Each blitter's three jobs. {@link BaselineBenchmark} has what they are held against. */
@State(Scope.Thread)
public class BlitterBenchmark {
  /** A tenth of the way, so that no dot ever settles. */
  private static final int STEP = Blitter.WHOLE_STEP / 10;

  @Param({"native", "java"})
  public String blitter = "java";

  private Blitter.Painter painter;
  private char[] levels;
  private byte[][] targets;
  private int cell;

  @Setup
  public void setUp(Canvas canvas) {
    painter =
        Workloads.catalog()
            .blitter(blitter)
            .painter(canvas.raster, Workloads.GROUND, Workloads.shades());
    Objects.requireNonNull(painter, "painter() returned null");
    levels = new char[canvas.raster.dots()];
    targets = new byte[8][levels.length];
    Random random = Workloads.random();
    Arrays.stream(targets).forEach(random::nextBytes);
  }

  @Benchmark
  public int[] full(Canvas canvas) {
    painter.draw(canvas.nextCells(), canvas.pixels, 0, canvas.raster.width());
    return canvas.pixels;
  }

  @Benchmark
  public boolean fade(Canvas canvas) {
    byte[] aim = targets[canvas.nextIndex() % targets.length];
    return painter.fade(levels, aim, STEP, STEP / 2, canvas.pixels, 0, canvas.raster.width());
  }

  @Benchmark
  public int[] oneCell(Canvas canvas) {
    long[] cells = canvas.nextCells();
    int columns = canvas.raster.columns();
    cell = (cell + 7) % cells.length;
    painter.drawCell(
        cell / columns, cell % columns, cells[cell], canvas.pixels, 0, canvas.raster.width());
    return canvas.pixels;
  }
}
