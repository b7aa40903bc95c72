package org.charlcd.core.verify;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.charlcd.api.Frame;
import org.charlcd.api.InputException;
import org.charlcd.api.Nullable;
import org.charlcd.api.Option;
import org.charlcd.api.Renderer;
import org.charlcd.core.Catalog;
import org.charlcd.core.Display;
import org.charlcd.core.FrameBuffer;
import org.charlcd.core.text.Texts;

/** Tries a renderer on every kind of glass, with its options, and with timed series. */
final class RendererTrials {
  private static final String USUAL = "16x2";
  private static final String SMALL = "8x1";

  private static final List<Long> ONE_CHANGE_NS = List.of(0L, 1_000_000L);

  /** Negative, equal, and microseconds or hours apart, as a sink's contract allows. */
  private static final List<Long> ODD_TIMES_NS =
      List.of(-5_000_000L, 0L, 0L, 2_000L, 100_000_000L, 7_200_000_000_000L);

  private static final Map<String, String> OPPOSITES =
      Map.of("on", "off", "off", "on", "true", "false", "false", "true", "yes", "no", "no", "yes");

  private final Catalog catalog;
  private final Renderer renderer;
  private final Breaches breaches;
  private @Nullable InputException refusal;
  private boolean drew;

  private RendererTrials(Catalog catalog, Renderer renderer, Breaches breaches) {
    this.catalog = catalog;
    this.renderer = renderer;
    this.breaches = breaches;
  }

  /**
   * Runs the trials.
   *
   * @throws InputException if it draws nothing without an option from the user
   */
  static void run(Catalog catalog, Renderer renderer, Breaches breaches) {
    RendererTrials trials = new RendererTrials(catalog, renderer, breaches);
    trials.tryRepeats();
    boolean repeats = breaches.all().isEmpty();
    for (String model : Scene.models(catalog)) {
      for (Scene scene : model.equals(USUAL) ? List.of(Scene.values()) : List.of(Scene.FULL)) {
        trials.attempt(calls -> trials.render(model, scene, Map.of(), calls));
      }
      if (trials.isTimed() || model.equals(USUAL)) {
        trials.attempt(calls -> trials.series(model, ONE_CHANGE_NS, true, calls));
      }
    }
    trials.attempt(calls -> trials.series(SMALL, ODD_TIMES_NS, true, calls));
    if (repeats) {
      trials.tryReusedFrame();
    }
    for (Option option : renderer.options()) {
      for (String value : otherValues(option)) {
        trials.attempt(
            calls -> trials.render(SMALL, Scene.FULL, Map.of(option.name(), value), calls));
      }
    }
    if (!trials.drew && trials.refusal != null && breaches.all().isEmpty()) {
      throw trials.refusal;
    }
  }

  /**
   * Guesses at the values of a switch, and of a choice whose help lists them. Any other option is
   * left alone, since it may name a file.
   */
  private static List<String> otherValues(Option option) {
    String opposite = OPPOSITES.get(String.valueOf(option.defaultValue()));
    if (opposite != null) {
      return List.of(opposite);
    }
    List<String> words = Texts.words(String.valueOf(option.help()).replaceAll("[,;:|()]", " "));
    return words.contains(option.defaultValue()) && option.defaultValue().matches("[a-z]+")
        ? words.stream().filter(word -> word.matches("[a-z][a-z-]*")).distinct().toList()
        : List.of();
  }

  private boolean isTimed() {
    boolean[] timed = {false};
    breaches.attempt(
        List.of("timed()"),
        () ->
            timed[0] =
                Violation.get("timed", () -> renderer.timed(catalog.context(renderer, Map.of()))));
    return timed[0];
  }

  private void attempt(Consumer<List<String>> trial) {
    List<String> calls = new ArrayList<>();
    try {
      trial.accept(calls);
      drew = true;
    } catch (Violation violation) {
      if (violation.getCause() instanceof InputException e && isAboutAnOption(e)) {
        refusal = e;
      } else {
        breaches.add(violation, calls);
      }
    }
  }

  private boolean isAboutAnOption(InputException refused) {
    String message = String.valueOf(refused.getMessage());
    return renderer.options().stream().map(Option::name).anyMatch(message::contains);
  }

  private void tryRepeats() {
    attempt(
        calls -> {
          byte[] first = render(USUAL, Scene.BLANK, Map.of(), calls);
          boolean same = Arrays.equals(first, render(USUAL, Scene.BLANK, Map.of(), calls));
          if (same) {
            calls.remove(1);
            render(USUAL, Scene.FULL, Map.of(), calls);
          }
          if (!same || !Arrays.equals(first, render(USUAL, Scene.BLANK, Map.of(), calls))) {
            throw new Violation(
                "render",
                "writes other bytes for the same frame, as with a field, a clock or chance",
                "");
          }
        });
  }

  private void tryReusedFrame() {
    attempt(
        calls -> {
          List<Long> times = List.of(0L, 200_000_000L, 400_000_000L);
          byte[] ofCopies = series(SMALL, times, true, calls);
          if (!Arrays.equals(ofCopies, series(SMALL, times, true, calls))) {
            throw new Violation(
                "open",
                "writes other bytes for the same series, as with a field, a clock or chance",
                "");
          }
          calls.clear();
          if (!Arrays.equals(ofCopies, series(SMALL, times, false, calls))) {
            throw new Violation(
                "accept",
                "keeps a frame that is refilled after the call, where it should keep a copy()",
                "");
          }
        });
  }

  private byte[] render(
      String model, Scene scene, Map<String, String> options, List<String> calls) {
    calls.add(
        "render("
            + model
            + " "
            + scene.description
            + ")"
            + (options.isEmpty() ? "" : " with " + options));
    Frame frame = scene.on(catalog, model).frame();
    Output out = new Output();
    out.during("render", () -> renderer.render(frame, out, catalog.context(renderer, options)));
    return checkedBytes("render", out);
  }

  private byte[] series(String model, List<Long> times, boolean copies, List<String> calls) {
    Display lcd = Scene.BLANK.on(catalog, model);
    FrameBuffer frame = new FrameBuffer(lcd);
    Output out = new Output();
    calls.add("open()");
    Renderer.Sink sink =
        Violation.nonNull("open", () -> renderer.open(out, catalog.context(renderer, Map.of())));
    out.during("open", () -> {});
    int letter = 'A';
    for (long time : times) {
      calls.add("accept(" + model + " at " + time + " ns)");
      lcd.data(lcd.readyAt(), letter++);
      frame.update(time);
      out.during("accept", () -> sink.accept(copies ? frame.copy() : frame));
    }
    long end = times.get(times.size() - 1);
    lcd.data(lcd.readyAt(), letter);
    frame.update(end);
    calls.add("finish(" + end + " ns)");
    try {
      out.during("finish", () -> sink.finish(end));
      return checkedBytes("finish", out);
    } catch (Violation violation) {
      // The default sink only passes its last frame on.
      throw sink.getClass().getEnclosingClass() == Renderer.class
          ? violation.of("render")
          : violation;
    }
  }

  private byte[] checkedBytes(String method, Output out) {
    byte[] bytes = out.toByteArray();
    try {
      if (!renderer.binary()) {
        UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes));
      }
      return bytes;
    } catch (CharacterCodingException e) {
      throw new Violation(method, "writes what is not UTF-8, though binary() is false", "");
    }
  }

  /** A stream that knows whether it has been closed. */
  private static final class Output extends ByteArrayOutputStream {
    private boolean closed;

    @Override
    public void close() {
      closed = true;
    }

    void during(String method, Violation.Action action) {
      Violation.run(method, action);
      if (closed) {
        throw new Violation(method, "closes the stream, which is the caller's", "");
      }
    }
  }
}
