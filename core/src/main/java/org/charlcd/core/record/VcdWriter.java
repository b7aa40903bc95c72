package org.charlcd.core.record;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.charlcd.core.engine.Board.ENABLES;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import org.charlcd.api.Nullable;
import org.charlcd.api.Pins;
import org.charlcd.api.Timing;
import org.charlcd.core.Start;
import org.charlcd.core.bus.ParallelBus;
import org.charlcd.core.engine.Board;
import org.charlcd.core.engine.Controller;
import org.charlcd.core.engine.Probe;
import org.charlcd.core.engine.RunConditions;
import org.charlcd.core.text.Texts;
import org.charlcd.core.trace.RecordingKeys;

/**
 * Writes a display's pins as a VCD of one-bit wires, which is what every viewer reads.
 *
 * <p>A strobe that the host gave as a whole is drawn as a legal pulse that ends at its time. Where
 * calls are too close for that, everything later is delayed, so no wait ever gets shorter.
 */
public final class VcdWriter implements Probe {
  private static final int VDD = 2 * ParallelBus.DARK;
  private static final int UNKNOWN = -1;
  private static final long TAIL_NS = 1_000_000;

  private final Writer out;
  private final String settings;
  private int wires;

  // The shape of a drawn pulse, in nanoseconds.
  private final long setupNs;
  private final long highNs;
  private final long cycleNs;

  /** Added to the host's time. */
  private long delay;

  private long writtenAt = UNKNOWN;
  private int written = UNKNOWN;

  /** A whole strobe that is not drawn yet, or 0. */
  private int pendingStrobe;

  private long pendingAt;

  /** The levels of the wires that no transfer sets: DARK and VDD. */
  private int steady = VDD;

  /** Whether the next jump is one that VDD shows. */
  private boolean supplySwitches;

  private boolean initial;

  private @Nullable IOException failure;

  public VcdWriter(
      OutputStream stream, RunConditions display, Start start, boolean joined, int controllers) {
    out = new BufferedWriter(new OutputStreamWriter(stream, UTF_8));
    settings =
        RecordingKeys.START
            + "="
            + Texts.typed(start)
            + " "
            + RecordingKeys.JOINED
            + "="
            + joined
            + " "
            + RecordingKeys.TIMED
            + "="
            + display.timed()
            + " "
            + RecordingKeys.SAMPLE
            + "="
            + display.sampleNs()
            + "ns"
            + (display.powerOnAt() == RunConditions.LONG_AGO
                ? ""
                : " " + RecordingKeys.POWER_ON + "=" + display.powerOnAt() + "ns");
    wires = (VDD - 1) & ~(controllers == 1 ? Pins.E2 : 0);
    Timing timing = display.timing();
    long hold = 1 + longest(timing, Timing.Figure.ADDRESS_HOLD, Timing.Figure.DATA_HOLD);
    setupNs = 1 + longest(timing, Timing.Figure.ADDRESS_SETUP, Timing.Figure.ADDRESS_SETUP_4BIT);
    highNs = 1 + longest(timing, Timing.Figure.E_HIGH, Timing.Figure.DATA_SETUP);
    cycleNs =
        Math.max(
            timing.get(Timing.Figure.E_CYCLE),
            highNs + Math.max(timing.get(Timing.Figure.E_LOW), setupNs + hold));
  }

  private static long longest(Timing timing, Timing.Figure one, Timing.Figure other) {
    return Math.max(timing.get(one), timing.get(other));
  }

  @Override
  public void retimed(long by) {
    drawPending(0);
    delay -= by;
  }

  /** Adds a wire for the supply. It must be called before anything is recorded. */
  public void addSupply() {
    wires |= VDD;
  }

  @Override
  public void supply(long now, boolean on) {
    supplySwitches = (wires & VDD) != 0;
    if (supplySwitches && writtenAt == UNKNOWN) {
      write(now - 1, 0);
    }
    setSteady(now, VDD, on);
  }

  @Override
  public void jumped() {
    drawPending(0);
    if (supplySwitches) {
      supplySwitches = false;
    } else if (failure == null) {
      failure =
          new IOException(
              "the recording ends at a restore or a power cycle, which no pin can show");
    }
  }

  @Override
  public void initialPins(long now, int levels) {
    initial = true;
  }

  @Override
  public void settled(long now, int levels, int driven) {
    drawPending(0);
    if (writtenAt == UNKNOWN && !initial && (levels & ENABLES) != 0) {
      // A host's first call may raise E, which must not read as high from the start.
      write(now - setupNs, levels & (ParallelBus.HOST_DRIVES - 1) & ~ENABLES);
    }
    int chips = (driven & Pins.DRIVEN) >> Pins.DRIVEN_SHIFT;
    int hosts = (levels & Pins.DRIVEN) >> Pins.DRIVEN_SHIFT;
    boolean hostDrives = (hosts & (chips == 0 ? Pins.DATA : chips)) != 0;
    int lines = (levels & (ParallelBus.HOST_DRIVES - 1) & ~chips) | (driven & chips);
    write(now, lines | (hostDrives ? ParallelBus.HOST_DRIVES : 0));
  }

  @Override
  public void strobe(Controller chip, long now, int levels, boolean whole) {
    if (!whole) {
      return;
    }
    // The first nibble of a byte that came in one call is drawn early, so that the second ends on
    // time.
    drawPending(pendingAt == now ? cycleNs : 0);
    pendingStrobe = levels | Board.enable(chip.index());
    pendingAt = now;
    if (!chip.fourBit() || chip.half()) {
      drawPending(0);
    }
  }

  @Override
  public void lostStrobe(Controller chip, long now, int levels, boolean whole) {
    strobe(chip, now, levels, whole);
    drawPending(0);
  }

  private void drawPending(long early) {
    if (pendingStrobe == 0) {
      return;
    }
    long fall = pendingAt - early;
    if (writtenAt != UNKNOWN) {
      long earliest = writtenAt + cycleNs;
      fall = Math.max(fall, Math.min(pendingAt, earliest - delay));
      delay += Math.max(0, earliest - delay - fall);
    }
    write(fall - highNs - setupNs, pendingStrobe & ~ENABLES);
    write(fall - highNs, pendingStrobe);
    write(fall, pendingStrobe & ~ENABLES);
    pendingStrobe = 0;
  }

  @Override
  public void backlight(long now, boolean on) {
    setSteady(now, ParallelBus.DARK, !on);
  }

  private void setSteady(long now, int wire, boolean high) {
    drawPending(0);
    steady = high ? steady | wire : steady & ~wire;
    if (writtenAt != UNKNOWN) {
      emit(Math.max(writtenAt, now + delay), written & ~wire);
    }
  }

  private void write(long time, int levels) {
    if (writtenAt == UNKNOWN) {
      delay = Math.max(0, -time);
    } else if (((levels | steady) & wires) == written) {
      return;
    }
    // Calls of one instant keep their order.
    delay += Math.max(0, writtenAt + 1 - (time + delay));
    emit(time + delay, levels);
  }

  private void emit(long time, int levels) {
    int word = (levels | steady) & wires;
    if (failure != null) {
      return;
    }
    try {
      if (writtenAt == UNKNOWN) {
        header();
      }
      if (time != writtenAt) {
        out.append('#').append(Long.toString(time)).append('\n');
      }
      for (int changed = writtenAt == UNKNOWN ? wires : word ^ written;
          changed != 0;
          changed &= changed - 1) {
        int wire = Integer.numberOfTrailingZeros(changed);
        out.append((char) ('0' + ((word >> wire) & 1))).append(code(wire)).append('\n');
      }
    } catch (IOException e) {
      failure = e;
    }
    writtenAt = time;
    written = word;
  }

  private static char code(int wire) {
    return (char) ('a' + wire);
  }

  private void header() throws IOException {
    out.write("$version charlcd $end\n");
    out.write(
        "$comment "
            + RecordingKeys.MARK
            + " "
            + settings
            + " "
            + RecordingKeys.ORIGIN
            + "="
            + -delay
            + "ns $end\n");
    out.write("$timescale 1 ns $end\n$scope module lcd $end\n");
    for (int wire = 0; wire <= ParallelBus.WIRES.size(); wire++) {
      if ((wires & (1 << wire)) != 0) {
        String name = 1 << wire == VDD ? "VDD" : ParallelBus.WIRES.get(wire);
        out.write("$var wire 1 " + code(wire) + " " + name + " $end\n");
      }
    }
    out.write("$upscope $end\n$enddefinitions $end\n");
  }

  /** Ends the file with a last time, without which viewers hide the last change. */
  public void finish() throws IOException {
    drawPending(0);
    if (writtenAt == UNKNOWN) {
      write(0, 0);
    }
    emit(writtenAt + TAIL_NS, written);
    try {
      out.flush();
    } catch (IOException e) {
      failure = failure == null ? e : failure;
    }
    if (failure != null) {
      throw failure;
    }
  }
}
