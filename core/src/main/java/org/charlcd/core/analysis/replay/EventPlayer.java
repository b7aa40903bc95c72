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
import org.charlcd.core.analysis.score.Weights;
import org.charlcd.core.analysis.strobe.Events;
import org.charlcd.core.analysis.strobe.Waveform;
import org.charlcd.core.engine.Board;
import org.charlcd.core.engine.Controller;
import org.charlcd.core.text.Texts;
import org.charlcd.core.text.Units;
import org.charlcd.core.trace.I2cEvents;

/** Builds the display that the inference settled on, and hands it a capture's events. */
final class EventPlayer implements Events {
  /** Calls that go unanswered before the first answer are a driver waiting for the supply. */
  private static final int PATIENT_CALLS = 3;

  private static final String PLAIN_BUS = "parallel";

  private final Timeline timeline;
  private final Inference.Outcome outcome;
  private final Device device;
  private final Consumer<String> notices;
  private final @Nullable ChannelMap channelMap;
  private final BuiltDisplay shown;

  /** The same, unless the traffic never gets there and only shows what was meant. */
  private final BuiltDisplay driven;

  private final PortFeed feed;
  private final int address;
  private boolean answered;
  private long refusals;
  private boolean inRefusal;

  // The calls in a row that the display has not answered, and the time of the first.
  private long silentCalls;
  private long silentFrom;

  EventPlayer(
      DisplayFactory factory,
      Timeline timeline,
      Inference.Outcome outcome,
      @Nullable ChannelMap channelMap,
      Consumer<String> notices) {
    this.timeline = timeline;
    this.outcome = outcome;
    this.channelMap = channelMap;
    this.notices = notices;
    device = outcome.device();
    Setup setup = outcome.setup();
    shown = timeline.build(factory, setup);
    driven =
        channelMap != null && channelMap.crossed()
            ? factory.trial(setup.from(shown.display().now()))
            : shown;
    // A pin that is high here and was low there is the busy flag of a quicker chip.
    feed = new PortFeed(driven.display().port(), device.framing(), driven.board()::releasePolled);
    address = outcome.silentAddress() >= 0 ? outcome.silentAddress() : device.address();
    if (setup.joined() && device.framing().i2c()) {
      driven.board().lowerEnables();
    }
  }

  /** Tells what the first events show to be in the way. */
  void begin(Waveform events) {
    long time = events.count() == 0 ? 0 : events.time(0);
    if (channelMap != null && channelMap.crossed()) {
      notices.accept(
          "SCL and SDA are crossed, so nothing reaches the display; if it is only the probes, swap them with --map");
      obstruct(
          examiner -> examiner.obstruct(new CrossedLines.OnI2c(time), driven.display()::frame));
    } else if (channelMap != null && !channelMap.still().isEmpty()) {
      obstruct(
          examiner ->
              examiner.obstruct(
                  new StuckLine.OnI2c(time, channelMap.still()), driven.display()::frame));
    } else if (outcome.silentAddress() >= 0) {
      boolean played = device.address() == address && device.traffic(events).count() > 0;
      notices.accept(
          "nothing acknowledged address "
              + Texts.hex(address)
              + (played
                  ? "; its bytes are played all the same"
                  : ", so nothing reaches the display"));
      List<Integer> others = new I2cCensus(events).answered();
      Optional<Undo> undo =
          played ? Optional.of(new Undo.AsPlayed(NoAcknowledge.CAPTION)) : Optional.empty();
      obstruct(
          examiner ->
              examiner.obstruct(
                  new NoAcknowledge(time, address, others, undo), driven.display()::frame));
    }
  }

  private void obstruct(Consumer<Examiner> news) {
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
  Display unattended() {
    return timeline.isWatched() || !device.bus().name().equals(PLAIN_BUS) ? null : driven.display();
  }

  boolean watchesPins() {
    return driven.watched();
  }

  /** Notices when the display, which does answer, now and then does not. */
  private void acknowledge(long time, long word) {
    boolean ours =
        (word & (I2cEvents.STOP | I2cEvents.READ)) == 0
            && device.framing().address(word) == address;
    boolean refused = ours && (word & I2cEvents.UNANSWERED) != 0;
    if ((word & (I2cEvents.STOP | I2cEvents.UNANSWERED)) == 0
        && device.framing().address(word) == address) {
      endSilence(time, word);
    }
    answered |= ours && !refused;
    if (refused && answered && !inRefusal && silentCalls++ == 0) {
      silentFrom = time;
    }
    if (refused && !inRefusal && (answered || ++refusals > PATIENT_CALLS)) {
      if ((word & I2cEvents.NO_DATA) == 0) {
        notices.accept(
            "nothing acknowledged address "
                + Texts.hex(address)
                + " at times; its bytes are played all the same");
      }
      obstruct(examiner -> examiner.refused(time, address));
    }
    inRefusal = refused && (word & I2cEvents.NO_DATA) == 0;
  }

  /** Takes an answer. After a long silence it is that of a module which has been reset. */
  private void endSilence(long time, long word) {
    // An expander wakes with its outputs high, but for one that a transistor may pull down.
    boolean kept = (word & I2cEvents.READ) != 0 && Long.bitCount(~word & 0xFF) > 1;
    boolean reset =
        silentCalls >= Weights.SILENT_CALLS && time - silentFrom >= Weights.SILENCE_NS && !kept;
    silentCalls = 0;
    if (reset) {
      notices.accept(
          "the display did not answer from "
              + Units.moment(silentFrom)
              + " to "
              + Units.moment(time)
              + ", so it is taken to have lost its supply");
      obstruct(examiner -> examiner.backpackLost(silentFrom, time));
      // When the supply came back is not known, so the driver is not blamed for haste.
      Display lcd = driven.display();
      lcd.powerCycle(
          time
              - lcd.timing().get(Timing.Figure.POWER_ON_WAIT)
              - lcd.timing().get(Timing.Figure.RESET));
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
