package org.charlcd.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.charlcd.api.Frame;
import org.charlcd.api.Renderer;
import org.charlcd.core.Catalog;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** A frame of new random glyphs through a renderer. {@link Bench} names each one found. */
@State(Scope.Thread)
public class RendererBenchmark {
  static final int SERIES_FRAMES = 8;

  private static final String DEFAULTS = "default";

  @Param("text")
  public String renderer = "text";

  @Param(Workloads.STANDARD)
  public String model = Workloads.STANDARD;

  /** As {@link #encode} gives them. */
  @Param(DEFAULTS)
  public String options = DEFAULTS;

  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
  private Frame[] frames;
  private Renderer found;
  private Renderer.Context context;
  private int next;

  /** Returns a renderer's options as one parameter, whatever characters they hold. */
  static String encode(Map<String, String> options) {
    return options.isEmpty()
        ? DEFAULTS
        : options.entrySet().stream()
            .map(option -> URLEncoder.encode(option.getKey() + "=" + option.getValue(), UTF_8))
            .collect(Collectors.joining("&"));
  }

  @Setup
  public void setUp() {
    Map<String, String> values = new HashMap<>();
    if (!options.equals(DEFAULTS)) {
      for (String option : options.split("&", -1)) {
        String[] pair = URLDecoder.decode(option, UTF_8).split("=", 2);
        values.put(pair[0], pair[1]);
      }
    }
    Catalog catalog = Workloads.catalog();
    frames = Workloads.frames(model);
    found = catalog.renderer(renderer);
    context = catalog.context(found, values, Catalog.standard().blitter());
  }

  /** A still picture. */
  @Benchmark
  public int render() throws IOException {
    bytes.reset();
    found.render(frames[next++ & (Workloads.FRAMES - 1)], bytes, context);
    return bytes.size();
  }

  /** A timed series, from opening its sink to finishing it; the time is that of one frame. */
  @Benchmark
  @OperationsPerInvocation(SERIES_FRAMES)
  public int series() throws IOException {
    bytes.reset();
    int first = (next++ * SERIES_FRAMES) & (Workloads.FRAMES - 1);
    Renderer.Sink sink = requireNonNull(found.open(bytes, context), "open() returned null");
    for (int i = first; i < first + SERIES_FRAMES; i++) {
      sink.accept(frames[i]);
    }
    sink.finish((first + SERIES_FRAMES) * Workloads.FRAME_NS);
    return bytes.size();
  }
}
