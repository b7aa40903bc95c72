package org.charlcd.benchmarks;

import org.charlcd.api.Frame;
import org.charlcd.api.Repainter;
import org.charlcd.core.Display;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** A frame in which a number of two digits has changed, drawn in one call. */
@State(Scope.Thread)
public class RepaintBenchmark {
  @Param({"native", "java"})
  public String blitter = "java";

  private final Frame[] frames = new Frame[Workloads.FRAMES];
  private Repainter repainter;

  @Setup
  public void setUp(Canvas canvas) {
    Display lcd = Workloads.displays(canvas.model)[0];
    for (int i = 0; i < frames.length; i++) {
      lcd.print(1, 7, i % 8 + "" + (i + 3) % 8);
      frames[i] = lcd.frame();
    }
    repainter =
        new Repainter(
            Workloads.catalog().blitter(blitter),
            canvas.raster,
            Workloads.GROUND,
            Workloads.shades());
  }

  @Benchmark
  public boolean twoCells(Canvas canvas) {
    return repainter.draw(frames[canvas.nextIndex()], canvas.pixels, 0, canvas.raster.width());
  }
}
