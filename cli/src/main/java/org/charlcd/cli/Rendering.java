package org.charlcd.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.DoubleConsumer;
import org.charlcd.api.Blitter;
import org.charlcd.api.Frame;
import org.charlcd.api.InputException;
import org.charlcd.api.Options;
import org.charlcd.api.Renderer;

/** The renderer that the flags choose, with its options. */
record Rendering(Renderer renderer, Renderer.Context context) {
  private static final List<String> PICTURES = List.of("png", "svg", "gif", "apng");

  /** The renderers of texts, and those of their extensions that are not a renderer's name. */
  private static final List<String> TEXTS = List.of("text", "dots", "ansi", "json", "txt", "ans");

  static Rendering of(Job job) {
    String output = job.arguments.get(Flag.OUTPUT, "-");
    Renderer renderer =
        job.arguments.has(Flag.RENDERER)
                || output.equals("-")
                || output.startsWith("/dev/")
                || output.startsWith("/proc/")
            ? named(job, job.arguments.get(Flag.RENDERER, "text"))
            : forFile(job, output);
    if (renderer.binary() && output.equals("-") && job.terminal.outIsTerminal) {
      throw job.arguments.misuse(renderer.name() + " is not for a terminal; give -o FILE");
    }
    return of(job, renderer);
  }

  static Rendering of(Job job, Renderer renderer) {
    Map<String, String> options = new HashMap<>();
    if (renderer.name().equals("ansi")) {
      options.put("width", String.valueOf(job.terminal.width()));
      options.put("colour", job.terminal.colour());
    }
    options.putAll(job.arguments.pairs(Flag.OPTION));
    return of(job, renderer, options, fraction -> job.terminal.progress("drawing", fraction));
  }

  static Rendering of(
      Job job, Renderer renderer, Map<String, String> options, DoubleConsumer progress) {
    Options values = Options.of(renderer.options(), options);
    if (PICTURES.contains(renderer.name())) {
      IdleFlags.tellOfStyle(job, options);
    }
    return new Rendering(renderer, new JobContext(values, job, progress));
  }

  private record JobContext(Options options, Job job, DoubleConsumer listener)
      implements Renderer.Context {
    @Override
    public Blitter blitter() {
      return job.blitter();
    }

    @Override
    public void progress(double fraction) {
      listener.accept(fraction);
    }
  }

  static Renderer named(Job job, String name) {
    try {
      return job.catalog.renderer(name);
    } catch (InputException e) {
      explainIfOurs(name);
      throw e;
    }
  }

  private static Renderer forFile(Job job, String file) {
    String name = String.valueOf(Arguments.path(file).getFileName());
    String extension = name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
    StringJoiner known = new StringJoiner(", .", ".", "").setEmptyValue("none");
    for (Renderer renderer : job.catalog.renderers()) {
      if (renderer.extensions().contains(extension)) {
        return renderer;
      }
      renderer.extensions().forEach(known::add);
    }
    explainIfOurs(extension);
    throw new InputException(
        file + ": no renderer has this extension; use one of " + known + ", or give --renderer");
  }

  /** Says what to add, if a name or an extension that was not found is one of ours. */
  private static void explainIfOurs(String wanted) {
    String name = wanted.toLowerCase(Locale.ROOT);
    if (PICTURES.contains(name) || TEXTS.contains(name)) {
      String part = PICTURES.contains(name) ? "image" : "ascii";
      String jar = "charlcd-render-" + part + ".jar";
      throw new InputException(
          wanted + " needs " + Installation.missing(jar, "org.charlcd.render." + part, ", which"));
    }
  }

  void render(Frame frame, OutputStream out) throws IOException {
    renderer.render(frame, out, context);
  }
}
