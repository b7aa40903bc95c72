package org.charlcd.benchmarks;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Map;
import org.charlcd.api.Frame;
import org.charlcd.api.Renderer;
import org.charlcd.core.Catalog;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * One frame of a 40x2 through a renderer with its default options. {@link Bench} names each one
 * found.
 */
@State(Scope.Thread)
public class RendererBenchmark {
  @Param("text")
  public String renderer = "text";

  private final Frame[] frames = Workloads.frames(Workloads.STANDARD);
  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
  private Renderer found;
  private Renderer.Context context;
  private int next;

  @Setup
  public void setUp() {
    Catalog catalog = Workloads.catalog();
    found = catalog.renderer(renderer);
    context = catalog.context(found, Map.of(), catalog.blitter());
  }

  @Benchmark
  public int render() throws IOException {
    bytes.reset();
    found.render(frames[next++ & (Workloads.FRAMES - 1)], bytes, context);
    return bytes.size();
  }
}
