package org.charlcd.core;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import org.charlcd.api.InputException;
import org.charlcd.api.Nullable;
import org.charlcd.api.Renderer;
import org.charlcd.core.analysis.replay.Playback;
import org.charlcd.core.analysis.replay.Timeline;
import org.charlcd.core.trace.Source;
import org.charlcd.core.trace.open.Inputs;

/**
 * Plays a capture or a script into a new display. The format is told from the content, gzipped or
 * not, and memory does not grow with its length.
 *
 * <pre>{@code
 * Display lcd = new Replay(Display.builder("20x4").checked()).play(Path.of("capture.sr"));
 * }</pre>
 *
 * <p>What the builder and the map leave open is inferred: which channel is which, the bus with its
 * address and wiring, a chip that is known by its start, and the {@link Start} of a capture that
 * begins after the initialisation. Each inference is told to {@link #notices}, and all of them to
 * {@link #inferred}. A capture that holds no display, or fits two setups equally well, is refused.
 */
public final class Replay {
  private final DisplayBuilder builder;
  private Map<String, String> map = Map.of();
  private Consumer<String> notices = notice -> {};
  private DoubleConsumer progress = fraction -> {};
  private Renderer.@Nullable Sink frames;
  private long until = Long.MAX_VALUE;
  private long sampleHz;
  private Consumer<Display> built = display -> {};
  private @Nullable Runnable onIdle;
  private @Nullable Consumer<String> sizes;
  private Consumer<Inferred> inferred = found -> {};

  /** Creates a replay for the display that a builder describes. */
  public Replay(DisplayBuilder builder) {
    this.builder = builder;
  }

  /**
   * Says which channel each wire is, such as {@code RS} to {@code D12} or {@code DB} to {@code
   * PORTD[7:4]}.
   */
  public Replay map(Map<String, String> wiresToChannels) {
    map = new LinkedHashMap<>(wiresToChannels);
    return this;
  }

  /** Gives the sample rate of a capture that does not state it. */
  public Replay sampleRate(long hertz) {
    if (hertz < 1) {
      throw new InputException("a sample rate must be at least 1 Hz");
    }
    sampleHz = hertz;
    return this;
  }

  /** Stops after the events of a time. */
  public Replay until(long timeNs) {
    until = timeNs;
    return this;
  }

  /** Receives a line for each thing that was assumed, and for a capture that is cut off. */
  public Replay notices(Consumer<String> listener) {
    notices = listener;
    return this;
  }

  /**
   * Receives, at the end, a size such as {@code 20x4} if text went where the module's glass does
   * not show it, and a glass of that size would.
   */
  public Replay betterSize(Consumer<String> listener) {
    sizes = listener;
    return this;
  }

  /** Receives, at the end, what was worked out from the input. */
  public Replay inferred(Consumer<Inferred> listener) {
    inferred = listener;
    return this;
  }

  /** Receives the display as soon as it is built, before its first event. */
  public Replay built(Consumer<Display> listener) {
    built = listener;
    return this;
  }

  /** Receives, now and then, the fraction that has been read, or NaN if the length is unknown. */
  public Replay progress(DoubleConsumer listener) {
    progress = listener;
    return this;
  }

  /**
   * Sends every change of the picture to a sink, and finishes it. In a long pause the blink stops
   * after 16 changes.
   */
  public Replay frames(Renderer.Sink sink) {
    frames = sink;
    return this;
  }

  /**
   * Plays what a pipe has delivered without waiting to see more, at some cost to the inferences.
   *
   * @param listener is run whenever all has been played and the input must be waited for
   */
  public Replay live(Runnable listener) {
    onIdle = listener;
    return this;
  }

  /**
   * Plays a file.
   *
   * @return the display, whose {@link Display#now()} is the end of the input, or the time to stop
   *     at
   * @throws InputException naming the place and the cause, if the content cannot be used
   */
  public Display play(Path file) throws IOException {
    return play(file.toString(), inputs -> inputs.read(file));
  }

  /** Plays a stream as {@link #play(Path)} does, and leaves it open. The name is for messages. */
  public Display play(InputStream in, String name) throws IOException {
    return play(name, inputs -> inputs.read(in));
  }

  private interface Reading {
    void from(Inputs inputs) throws IOException;
  }

  private Display play(String name, Reading reading) throws IOException {
    Timeline timeline = new Timeline(until, frames, sizes != null);
    Playback playback =
        new Playback(new BuilderFactory(builder, built), name, map, sampleHz, notices, timeline);
    Source source = new Source(name, sampleHz, playback, notices);
    try {
      Display lcd = playback.play(() -> reading.from(new Inputs(source, progress, onIdle)));
      Inferred found = playback.inferred();
      if (sizes != null) {
        found.model().ifPresent(sizes);
      }
      inferred.accept(found);
      return lcd;
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }
}
