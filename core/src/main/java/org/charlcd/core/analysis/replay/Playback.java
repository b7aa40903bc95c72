package org.charlcd.core.analysis.replay;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.charlcd.api.Bus;
import org.charlcd.api.InputException;
import org.charlcd.api.Nullable;
import org.charlcd.core.Display;
import org.charlcd.core.Inferred;
import org.charlcd.core.analysis.fault.PinOpening;
import org.charlcd.core.analysis.infer.Channels;
import org.charlcd.core.analysis.infer.Inference;
import org.charlcd.core.analysis.infer.SupplyProbe;
import org.charlcd.core.analysis.infer.WireNames;
import org.charlcd.core.text.Texts;
import org.charlcd.core.trace.Channel;
import org.charlcd.core.trace.I2cEvents;
import org.charlcd.core.trace.LevelEvents;
import org.charlcd.core.trace.Receiver;
import org.charlcd.core.trace.SampleRate;
import org.charlcd.core.trace.ScriptEvents;
import org.charlcd.core.trace.Timebase;

/** Plays one input into a display: levels of channels, a log of I2C bytes, or a script. */
public final class Playback implements Receiver {
  final DisplayFactory factory;
  private final String name;
  private final long givenHz;
  final Timeline timeline;
  final Inference inference;

  private @Nullable Stage stage;
  @Nullable Supply supply;

  public Playback(
      DisplayFactory factory,
      String name,
      Map<String, String> map,
      long givenHz,
      Consumer<String> notices,
      Timeline timeline) {
    this.factory = factory;
    this.name = name;
    this.givenHz = givenHz;
    Consumer<String> named = text -> notices.accept(name + ": " + text);
    this.timeline = timeline;
    inference =
        new Inference(factory.given(), map, factory.candidates(), named, PinOpening::hidesAStart);
  }

  /** Returns what was inferred, once the input has been played. */
  public Inferred inferred() {
    return inference.found.value(timeline.betterSize());
  }

  /** Runs a step of the inference, so that a refusal names the input and no line in it. */
  <T> T settling(Supplier<T> step) {
    try {
      return step.get();
    } catch (InputException e) {
      throw new Timeline.Stop(new InputException(name + ": " + e.getMessage(), e));
    }
  }

  void notice(String text) {
    inference.found.notice(text);
  }

  /** Returns an input's timebase with the sample rate that the user has given. */
  Timebase withSampleRate(Timebase stated) {
    if (givenHz != 0 && stated.kind() == Timebase.Kind.UNTIMED) {
      notice("--sample-rate has no effect on an input without times");
    } else if (givenHz != 0) {
      return new Timebase(Timebase.Kind.STATED, SampleRate.periodNs(givenHz), stated.recorded());
    }
    return stated;
  }

  @Override
  public LevelEvents levels(List<Channel> all, Timebase timebase) {
    SupplyProbe probe = settling(() -> SupplyProbe.among(all, inference.map)).orElse(null);
    List<Channel> wires = probe == null ? all : probe.others(all);
    Channels channels = settling(() -> Channels.of(wires, inference));
    if (probe != null) {
      channels.taps.tap(probe.channel(), probe.bit(), SupplyProbe.PLACE);
      supply = new Supply(Texts.printable(probe.label()), timeline, inference.found);
    }
    LevelStage levels = new LevelStage(this, channels, timebase);
    stage = levels;
    return levels;
  }

  @Override
  public I2cEvents i2c(Timebase timebase, boolean hasStops) {
    if (inference.map.namesChannelsOfLog()) {
      notice("--map has no effect on a log's channels: it has none");
    }
    BusStage bytes = new BusStage(this, settling(() -> inference.map.forLog(hasStops)), timebase);
    stage = bytes;
    return bytes::i2c;
  }

  @Override
  public ScriptEvents script() {
    Bus bus = factory.given().bus();
    if (bus != null && !WireNames.arePins(bus.wires())) {
      throw new InputException(
          name + ": a script drives the module's own pins, not bus " + bus.name());
    }
    if (givenHz != 0) {
      notice("--sample-rate has no effect on a script");
    }
    if (!inference.map.isEmpty()) {
      notice("--map has no effect on a script");
    }
    timeline.build(factory, factory.given());
    return new ScriptDriver(timeline);
  }

  @Override
  public void extend(long time) {
    timeline.extend(time);
  }

  @Override
  public void idle() {
    if (stage != null) {
      stage.flush(false);
    }
    timeline.flush();
  }

  /** Sends an input's events to this. */
  public interface Reading {
    void run() throws IOException;
  }

  /** Reads the input up to the time to stop at, and plays what is then still held back. */
  public Display play(Reading reading) throws IOException {
    try {
      reading.run();
      if (stage != null) {
        stage.flush(true);
      }
    } catch (Timeline.Stop e) {
      e.rethrowRefusal();
    }
    if (supply != null) {
      supply.finish(timeline.end());
    }
    return timeline.finish(stage);
  }
}
