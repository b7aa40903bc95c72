package org.charlcd.core.analysis.infer;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import org.charlcd.api.Bus;
import org.charlcd.api.Frame;
import org.charlcd.api.Pins;
import org.charlcd.core.analysis.infer.Candidates.Preview;
import org.charlcd.core.analysis.score.FirstStrobes;
import org.charlcd.core.analysis.strobe.Events;
import org.charlcd.core.analysis.strobe.Waveform;
import org.charlcd.core.engine.InstructionEngine;
import org.charlcd.core.engine.RunConditions;
import org.charlcd.core.trace.I2cEvents;

/**
 * Judges backpacks with a processor of their own. They make up transfers and pass any byte on as
 * text, so the sense of their transfers alone would make a display of every serial line, and would
 * not tell a firmware from its {@link Bus#successorOf successor}.
 */
final class FirmwareTrial {

  private static final int WHITE = 0xFF_FFFF;

  /** What a command costs that the firmware does not know, in bits. */
  private static final double UNKNOWN_COMMAND_COST = 8;

  /** The share of printable ASCII below which bytes are taken for pulses of something else. */
  private static final double LEGIBLE_SHARE = 1 / 3.0;

  private FirmwareTrial() {}

  /**
   * Returns the part of some sense that comes from the host's bytes. That is none unless the text
   * is legible and, except at the device's own I2C address, one real command comes.
   *
   * @param log what the events made, whose strobes are {@code traffic}
   */
  static double senseFromHost(
      double sense, Device device, PinLog log, FirstStrobes traffic, Waveform events) {
    FirstStrobes own = device.traffic(firstEvent(device, events));
    double share = sense - own.sense() - UNKNOWN_COMMAND_COST * log.unknownCommands;
    boolean addressed =
        device.bus().i2cAddresses().contains(device.address())
            || log.settings > 0
            || commands(traffic) > commands(own);
    return addressed && isLegible(traffic) ? share : Math.min(share, 0);
  }

  /** Returns the first level or the first byte written, at which the firmware starts the chip. */
  private static Waveform firstEvent(Device device, Waveform events) {
    int noByte = device.framing().i2c() ? I2cEvents.STOP | I2cEvents.READ | I2cEvents.NO_DATA : 0;
    Waveform first = new Waveform(1);
    for (int i = 0; i < events.count() && !first.isFull(); i++) {
      if ((events.word(i) & noByte) == 0) {
        first.add(events.time(i), events.word(i));
      }
    }
    return first;
  }

  /**
   * Pulses that are no serial bytes read as codes with a run of zeros or ones, and seldom as
   * letters. The rows of a glyph are no text.
   */
  private static boolean isLegible(FirstStrobes traffic) {
    int characters = 0;
    int printable = 0;
    boolean inCgram = false;
    for (int write : traffic.writesFromCold()) {
      if (write < Pins.RS) {
        inCgram = InstructionEngine.opcode(write) == InstructionEngine.SET_CGRAM;
      } else if (!inCgram || write >= (Pins.RS | ' ')) {
        characters++;
        printable += write >= (Pins.RS | ' ') && write <= (Pins.RS | '~') ? 1 : 0;
      }
    }
    return printable >= LEGIBLE_SHARE * characters;
  }

  /** Leaves out addresses, which a firmware sends by itself where text wraps. */
  private static long commands(FirstStrobes traffic) {
    return traffic.writesFromCold().stream()
        .filter(write -> write > 0 && write < InstructionEngine.SET_DDRAM)
        .count();
  }

  /** Returns whether two devices differ in nothing but the version of their firmware. */
  private static boolean areVersions(Device one, Device other) {
    return one.options().equals(other.options())
        && (succeeds(one.bus(), other.bus()) || succeeds(other.bus(), one.bus()));
  }

  private static boolean succeeds(Bus later, Bus earlier) {
    return later.successorOf().filter(earlier.name()::equalsIgnoreCase).isPresent();
  }

  /** Keeps, of each two versions, the one that knows more of the commands, or else the first. */
  static void keepLikelierVersions(List<DeviceSearch.Fit> fits) {
    List<DeviceSearch.Fit> all = List.copyOf(fits);
    for (int first = 0; first < all.size(); first++) {
      DeviceSearch.Fit one = all.get(first);
      for (DeviceSearch.Fit other : all.subList(first + 1, all.size())) {
        if (areVersions(one.device(), other.device())) {
          fits.remove(other.unknownCommands() < one.unknownCommands() ? one : other);
        }
      }
    }
  }

  /** Returns another version that can have a device's options, and knows as many commands. */
  static Optional<Device> equallyLikelyVersion(
      Device chosen, List<Bus> buses, Map<String, String> given, Waveform events) {
    ToIntFunction<Device> unknown = device -> device.play(events, true).unknownCommands;
    return buses.stream()
        .flatMap(bus -> new Device(bus, given, chosen.framing()).variants(given).stream())
        .filter(other -> areVersions(chosen, other))
        .filter(other -> unknown.applyAsInt(other) == unknown.applyAsInt(chosen))
        .findFirst();
  }

  /** Returns whether two devices show the same all through some events. */
  static boolean showTheSame(
      Device one, Device other, Waveform events, Setup setup, Function<Setup, Preview> previews) {
    Setup untimed = setup.withClock(false, RunConditions.LONG_AGO);
    Preview first = previews.apply(untimed.withBus(one.bus(), one.options()));
    Preview second = previews.apply(untimed.withBus(other.bus(), other.options()));
    Events toFirst = new PortFeed(first.port(), one.framing(), time -> {});
    Events toSecond = new PortFeed(second.port(), other.framing(), time -> {});
    long changes = 0;
    for (int i = 0; i < events.count(); i++) {
      toFirst.event(events.time(i), events.word(i));
      toSecond.event(events.time(i), events.word(i));
      long before = changes;
      changes = first.changes().getAsLong() + second.changes().getAsLong();
      if (changes != before && !lookAlike(first.frame().get(), second.frame().get())) {
        return false;
      }
    }
    finish(first.port());
    finish(second.port());
    return lookAlike(first.frame().get(), second.frame().get());
  }

  /** The last byte of a serial line is complete only after its last edge. */
  private static void finish(Bus.Port port) {
    if (port.dueAt() != Long.MAX_VALUE) {
      port.advance(port.dueAt());
    }
  }

  private static boolean lookAlike(Frame one, Frame other) {
    long[] dots = new long[one.glass().rows() * one.glass().columns()];
    long[] otherDots = dots.clone();
    one.copyDots(dots);
    other.copyDots(otherDots);
    return Arrays.equals(dots, otherDots)
        && one.backlightLevel() == other.backlightLevel()
        && one.backlightRgb().orElse(WHITE) == other.backlightRgb().orElse(WHITE);
  }
}
