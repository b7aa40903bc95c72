package org.charlcd.core.analysis.replay;

import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.charlcd.api.Bus;
import org.charlcd.api.InputException;
import org.charlcd.api.Nullable;
import org.charlcd.core.Display;
import org.charlcd.core.analysis.fault.PinOpening;
import org.charlcd.core.analysis.infer.BusChoices;
import org.charlcd.core.analysis.infer.Candidates;
import org.charlcd.core.analysis.infer.ChannelMap;
import org.charlcd.core.analysis.infer.Channels;
import org.charlcd.core.analysis.infer.Inference;
import org.charlcd.core.analysis.infer.SupplyProbe;
import org.charlcd.core.analysis.infer.UserMap;
import org.charlcd.core.analysis.infer.WireNames;
import org.charlcd.core.text.Texts;
import org.charlcd.core.trace.Channel;
import org.charlcd.core.trace.I2cEvents;
import org.charlcd.core.trace.LevelEvents;
import org.charlcd.core.trace.Receiver;
import org.charlcd.core.trace.SampleRate;
import org.charlcd.core.trace.ScriptEvents;
import org.charlcd.core.trace.Timebase;

/** Opens the way from one input to a display, whichever of the three kinds it is. */
public final class Playback implements Receiver {
  private final DisplayFactory factory;
  private final String name;
  private final long givenHz;
  private final Consumer<String> notices;
  private final Timeline timeline;
  private final Candidates candidates;
  private final UserMap map;
  private @Nullable Stage stage;
  private @Nullable Supply supply;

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
    Set<String> told = new HashSet<>();
    this.notices =
        text -> {
          if (told.add(text)) {
            notices.accept(name + ": " + text);
          }
        };
    this.timeline = timeline;
    candidates = factory.candidates();
    this.map = new UserMap(map, factory.given().bus(), candidates);
  }

  /** Runs a step of the inference, whose complaints are about the input as a whole. */
  <T> T settling(Supplier<T> step) {
    try {
      return step.get();
    } catch (InputException e) {
      throw new Timeline.Stop(new InputException(name + ": " + e.getMessage(), e));
    }
  }

  void notice(String text) {
    notices.accept(text);
  }

  BusStage busStage(BusChoices choices, Timebase stated, @Nullable ChannelMap channelMap) {
    if (givenHz != 0 && stated.kind() == Timebase.Kind.UNTIMED) {
      notice("--sample-rate has no effect on an input without times");
    }
    Timebase timebase =
        givenHz == 0 || stated.kind() == Timebase.Kind.UNTIMED
            ? stated
            : new Timebase(Timebase.Kind.STATED, SampleRate.periodNs(givenHz), stated.recorded());
    Inference inference =
        new Inference(factory.given(), candidates, notices, PinOpening::hidesAStart);
    return new BusStage(
        choices,
        supply,
        (events, last) -> settling(() -> inference.settle(choices, events, timebase, last)),
        outcome -> new EventPlayer(factory, timeline, powered(outcome), channelMap, notices));
  }

  private Inference.Outcome powered(Inference.Outcome outcome) {
    return supply == null
        ? outcome
        : new Inference.Outcome(
            supply.withPowerUp(outcome.setup(), factory.given()),
            outcome.device(),
            outcome.silentAddress());
  }

  @Override
  public LevelEvents levels(List<Channel> all, Timebase timebase) {
    SupplyProbe probe = settling(() -> SupplyProbe.among(all, map)).orElse(null);
    List<Channel> wires = probe == null ? all : probe.others(all);
    Channels channels =
        settling(() -> Channels.of(wires, factory.given(), map, candidates, notices));
    if (probe != null) {
      channels.taps().tap(probe.channel(), probe.bit(), SupplyProbe.PLACE);
      supply = new Supply(Texts.printable(probe.label()), timeline, notices);
    }
    LevelStage levels = new LevelStage(this, channels, supply, timebase);
    stage = levels;
    return levels;
  }

  @Override
  public I2cEvents i2c(Timebase timebase, boolean hasStops) {
    if (map.namesChannelsOfLog()) {
      notice("--map has no effect on a log's channels: it has none");
    }
    BusStage bytes = busStage(settling(() -> map.choicesForLog(hasStops)), timebase, null);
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
    if (!map.isEmpty()) {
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

  /**
   * Plays what is still held back.
   *
   * @param stopped whether the time to stop at has been passed already
   */
  public Display finish(boolean stopped) throws IOException {
    try {
      if (stage != null && !stopped) {
        stage.flush(true);
      }
    } catch (Timeline.Stop e) {
      e.passOnComplaint();
    }
    if (supply != null) {
      supply.finish(timeline.end());
    }
    return timeline.finish(stage == null ? Activity.NONE : stage.activity());
  }
}
