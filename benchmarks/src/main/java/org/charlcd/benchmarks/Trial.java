package org.charlcd.benchmarks;

import java.io.IOException;
import java.util.Map;
import org.charlcd.benchmarks.guard.Duel;

/**
 * One renderer or blitter at one job, tried once in this JVM. That finds a bad option or a broken
 * plugin at once, and counts the bytes.
 *
 * @param kind {@code renderer} or {@code blitter}
 * @param benchmark with its parameters, as a {@link Duel} takes it
 * @param written the bytes of output for a frame; a blitter's are its pixels
 */
record Trial(String kind, String name, Mode mode, String benchmark, double written) {
  /** A picture at a time, or frames that follow each other. */
  enum Mode {
    STILL,
    TIMED
  }

  static Trial ofRenderer(String name, Mode mode, String model, Map<String, String> options)
      throws IOException {
    RendererBenchmark state = new RendererBenchmark();
    state.renderer = name;
    state.model = model;
    state.options = RendererBenchmark.encode(options);
    state.setUp();
    boolean still = mode == Mode.STILL;
    return new Trial(
        "renderer",
        name,
        mode,
        Duel.name(
            still ? "Renderer.render" : "Renderer.series",
            Map.of("renderer", name, "model", model, "options", state.options)),
        still ? state.render() : (double) state.series() / RendererBenchmark.SERIES_FRAMES);
  }

  static Trial ofBlitter(String name, Mode mode, String model, int pitch) {
    Canvas canvas = new Canvas();
    canvas.model = model;
    canvas.pitch = pitch;
    canvas.setUp();
    BlitterBenchmark state = new BlitterBenchmark();
    state.blitter = name;
    state.setUp(canvas);
    if (mode == Mode.STILL) {
      state.full(canvas);
    } else {
      state.fade(canvas);
    }
    return new Trial(
        "blitter",
        name,
        mode,
        Duel.name(
            mode == Mode.STILL ? "Blitter.full" : "Blitter.fade",
            Map.of("blitter", name, "model", model, "pitch", String.valueOf(pitch))),
        canvas.pixels.length * Integer.BYTES);
  }
}
