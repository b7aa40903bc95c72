package org.charlcd.core.analysis.replay;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.charlcd.api.Nullable;
import org.charlcd.api.Timing;
import org.charlcd.core.Display;
import org.charlcd.core.Start;
import org.charlcd.core.analysis.diagnose.Examiner;
import org.charlcd.core.analysis.fault.CrossedLines;
import org.charlcd.core.analysis.fault.Fault;
import org.charlcd.core.analysis.fault.NoAcknowledge;
import org.charlcd.core.analysis.fault.StuckLine;
import org.charlcd.core.analysis.fault.Undo;
import org.charlcd.core.analysis.infer.ChannelMap;
import org.charlcd.core.analysis.infer.Device;
import org.charlcd.core.analysis.infer.I2cCensus;
import org.charlcd.core.analysis.infer.Inference;
import org.charlcd.core.analysis.infer.PortFeed;
import org.charlcd.core.analysis.infer.Setup;
import org.charlcd.core.analysis.score.FirstStrobes;
import org.charlcd.core.analysis.score.InitialState;
import org.charlcd.core.analysis.strobe.Events;
import org.charlcd.core.analysis.strobe.Waveform;
import org.charlcd.core.engine.Board;
import org.charlcd.core.engine.Controller;
import org.charlcd.core.text.Texts;
import org.charlcd.core.text.Units;
import org.charlcd.core.trace.I2cEvents;

/** Builds the display that the inference settled on, and hands it a capture's events. */
final class EventPlayer implements Events {
  /** So many calls may go unanswered at first, while the driver waits for the supply. */
  private static final int CALLS_BEFORE_POWER = 3;

  /** So many unanswered calls in a row, over so long, are a backpack without its supply. */
  private static final int SILENT_CALLS = 12;

  private static final long SILENCE_NS = 10_000_000;

  private static final String PLAIN_BUS = "parallel";

  private final Timeline timeline;
  private final Inference.Outcome outcome;
  private final Device device;
  private final Playback playback;
  private final ChannelMap channelMap;
  private final BuiltDisplay shown;

  /** The display that gets the events: a hidden one if SCL and SDA are crossed. */
  private final BuiltDisplay driven;

  private final PortFeed feed;
  private final int address;
  private boolean answered;
  private long refusals;
  private boolean inRefusal;

  // The calls in a row that the display has not answered, and the time of the first.
  private long silentCalls;
  private long silentFrom;

  EventPlayer(Playback playback, Setup setup, Inference.Outcome outcome, ChannelMap channelMap) {
    this.playback = playback;
    timeline = playback.timeline;
    this.outcome = outcome;
    this.channelMap = channelMap;

    device = outcome.device();
    DisplayFactory factory = playback.factory;
    shown = timeline.build(factory, setup);
    driven = channelMap.crossed() ? factory.trial(setup.from(shown.display().now())) : shown;
    // A pin that we read high and the capture has low is the busy flag of a quicker chip.
    feed = new PortFeed(driven.display().port(), device.framing(), driven.board()::releasePolled);
    address = outcome.silentAddress() >= 0 ? outcome.silentAddress() : device.address();
    if (setup.joined() && device.framing().i2c()) {
      driven.board().lowerEnables();
    }
  }

  /** Reports a fault that, by the first events, keeps all traffic from the display. */
  void begin(Waveform events) {
    long time = events.count() == 0 ? 0 : events.time(0);
    if (channelMap.crossed()) {
      playback.notice(
          "SCL and SDA are crossed, so nothing reaches the display; if it is only the probes, swap them with --map");
      blame(new CrossedLines.OnI2c(time));
    } else if (!channelMap.still().isEmpty()) {
      blame(new StuckLine.OnI2c(time, channelMap.still()));
    } else if (outcome.silentAddress() >= 0) {
      boolean played = device.address() == address && device.traffic(events).count() > 0;
      String meant = played ? "; its bytes are played only to show what was meant" : "";
      playback.notice(unacknowledged() + ", so nothing reaches the display" + meant);
      List<Integer> others = new I2cCensus(events).answered();
      Optional<Undo> undo =
          played ? Optional.of(new Undo.AsPlayed(NoAcknowledge.CAPTION)) : Optional.empty();
      blame(new NoAcknowledge(time, address, others, undo));
    }
  }

  private String unacknowledged() {
    return "nothing acknowledged address " + Texts.hex(address);
  }

  private void blame(Fault obstacle) {
    tellExaminer(examiner -> examiner.obstruct(obstacle, driven.display()::frame));
  }

  private void tellExaminer(Consumer<Examiner> news) {
    if (shown.examiner() != null) {
      news.accept(shown.examiner());
    }
  }

  @Override
  public void event(long time, long word) {
    timeline.reach(time);
    if (device.framing().i2c() && outcome.silentAddress() < 0) {
      acknowledge(time, word);
    }
    feed.event(time, word);
  }

  /** Returns the display, if the capture is of its own pins and nobody waits for a time. */
  @Nullable
  BuiltDisplay directDisplay() {
    return timeline.needsEachEvent() || !device.bus().name().equals(PLAIN_BUS) ? null : driven;
  }

  /** Follows the acknowledges of a display that answers at least some of the time. */
  private void acknowledge(long time, long word) {
    boolean atOurs = (word & I2cEvents.STOP) == 0 && device.framing().address(word) == address;
    boolean ours = atOurs && (word & I2cEvents.READ) == 0;
    boolean refused = ours && (word & I2cEvents.UNANSWERED) != 0;
    if (atOurs && (word & I2cEvents.UNANSWERED) == 0) {
      takeAnswer(time, word);
    }
    answered |= ours && !refused;
    if (refused && answered && !inRefusal && silentCalls++ == 0) {
      silentFrom = time;
    }
    if (refused && !inRefusal && (answered || ++refusals > CALLS_BEFORE_POWER)) {
      if ((word & I2cEvents.NO_DATA) == 0) {
        playback.notice(unacknowledged() + " at times; its bytes are played all the same");
      }
      tellExaminer(examiner -> examiner.refused(time, address));
    }
    inRefusal = refused && (word & I2cEvents.NO_DATA) == 0;
  }

  /** Takes an answer. After a long silence it is that of a module which has been reset. */
  private void takeAnswer(long time, long word) {
    // An expander wakes with its outputs high, but for one that a transistor may pull down.
    boolean kept = (word & I2cEvents.READ) != 0 && Long.bitCount(~word & 0xFF) > 1;
    boolean reset = silentCalls >= SILENT_CALLS && time - silentFrom >= SILENCE_NS && !kept;
    silentCalls = 0;
    if (reset) {
      playback.notice(
          "the display did not answer from %s to %s, so it is taken to have lost its supply"
              .formatted(Units.moment(silentFrom), Units.moment(time)));
      tellExaminer(examiner -> examiner.backpackLost(silentFrom, time));
      // When the supply came back is not known, so the driver is not blamed for haste.
      Display lcd = driven.display();
      Timing timing = lcd.timing();
      lcd.powerCycle(
          time - timing.get(Timing.Figure.POWER_ON_WAIT) - timing.get(Timing.Figure.RESET));
      lcd.runUntil(time);
    }
  }

  /**
   * Puts the controllers into the state that the events after a gap show, and judges nothing across
   * it.
   */
  void resume(Waveform events) {
    long time = events.time(0);
    timeline.reach(time);
    Examiner examiner = shown.examiner();
    if (examiner == null) {
      findPhase(device.traffic(events), time);
    } else {
      examiner.interrupt(() -> findPhase(device.traffic(events), time));
    }
  }

  private void findPhase(FirstStrobes traffic, long time) {
    Board board = driven.board();
    board.lowerEnables();
    boolean starts = InitialState.opensWithStart(traffic);
    InitialState initial = starts ? new InitialState(Start.COLD, 0) : InitialState.warm(traffic);
    for (int index = 0; index < board.controllers(); index++) {
      Controller chip = board.controller(index);
      chip.release(time);
      if (chip.half()) {
        // Its partner is lost: a strobe that completes nothing takes the held nibble away.
        chip.holdNibble(Controller.LOST);
        chip.strobe(time, 0, false);
      }
      if (!starts && initial.start() != Start.WARM_8BIT && !chip.fourBit()) {
        chip.warm(true, driven.display().glass());
      }
      if ((initial.halves() >> index & 1) != 0) {
        chip.holdNibble(Controller.LOST);
      }
    }
  }
}
