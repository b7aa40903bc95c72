package org.charlcd.benchmarks;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.charlcd.api.InputException;
import org.charlcd.api.Option;
import org.charlcd.api.Options;
import org.charlcd.api.Provider;
import org.charlcd.api.Raster;
import org.charlcd.api.Renderer;
import org.charlcd.benchmarks.guard.Workload;
import org.charlcd.core.verify.PluginFailure;

/**
 * One renderer or blitter at one job, tried once in this JVM. That finds a bad option or a broken
 * plugin at once, and counts the bytes.
 *
 * @param timed whether frames follow each other, or it is a picture at a time
 * @param benchmark as a {@link Workload} takes it
 * @param written the bytes of output for a frame; a blitter's are its pixels
 */
record Trial(Provider provider, boolean timed, String benchmark, double written) {
  private static final Option PITCH =
      new Option("pitch", String.valueOf(Workloads.STANDARD_PITCH), "pixels from dot to dot");
  private static final int MOST_PITCH = 32;

  static List<Option> options(Provider provider) {
    return provider instanceof Renderer renderer ? renderer.options() : List.of(PITCH);
  }

  static Trial of(
      Shelf shelf, Provider provider, boolean timed, String model, Map<String, String> options) {
    Map<String, String> parameters = new HashMap<>(Map.of("model", model, "plugins", shelf.path()));
    parameters.put(Shelf.kind(provider), provider.name());
    if (provider instanceof Renderer) {
      parameters.put("options", RendererBenchmark.encode(options));
      String benchmark = Workload.name(timed ? "Renderer.series" : "Renderer.render", parameters);
      return new Trial(provider, timed, benchmark, once(provider, benchmark));
    }
    int pitch = Options.of(options(provider), options).integer(PITCH.name(), 1, MOST_PITCH);
    parameters.put("pitch", String.valueOf(pitch));
    String benchmark = Workload.name(timed ? "Blitter.fade" : "Blitter.full", parameters);
    once(provider, benchmark);
    Raster raster = Raster.grid(shelf.catalog().display(model).build().glass(), pitch);
    return new Trial(provider, timed, benchmark, raster.width() * raster.height() * Integer.BYTES);
  }

  private static double once(Provider provider, String benchmark) {
    try {
      return Workload.once(benchmark);
    } catch (PluginFailure e) {
      throw e;
    } catch (Throwable e) {
      throw new InputException(Shelf.failed(provider, Bench.words(e)), e);
    }
  }

  String mode() {
    return timed ? "timed" : "still";
  }

  String label() {
    return Shelf.kind(provider) + " " + provider.name();
  }
}
