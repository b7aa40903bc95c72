package org.charlcd.core.analysis.fault;

import java.util.List;
import java.util.Optional;
import org.charlcd.api.Pins;
import org.charlcd.core.Finding;
import org.charlcd.core.Rule;
import org.charlcd.core.analysis.strobe.LineHistory;
import org.charlcd.core.analysis.strobe.Strobes;
import org.charlcd.core.analysis.strobe.Waveform;
import org.charlcd.core.analysis.strobe.WireMap;
import org.charlcd.core.engine.LineEffects;
import org.charlcd.core.text.Units;

/**
 * Lines that stay at one level although the driver moves them: always, from some time on, or for a
 * spell.
 *
 * @param lines those, as bits of {@link Pins}
 * @param high the ones among them that stay high
 */
public record StuckLine(int lines, int high, long from, long until, Pattern pattern)
    implements StrobeFault {
  /** How the lines fail, which points to the culprit. */
  public enum Pattern {
    ALWAYS,
    /** They do move, but fall whenever E rises. */
    CLEARED_BY_E,
    /** They stop after a good start. */
    LATER,
    /** They stop at a read. */
    AFTER_A_READ
  }

  static final FaultKind KIND = new StuckLineSearch();

  private static final int JTAG_PINS = 4;

  /** SCL or SDA, which rests while the other moves. */
  public record OnI2c(long from, String wire) implements Fault {
    @Override
    public Finding finding() {
      return Tally.finding(
          Rule.STUCK_LINE,
          from,
          wire + " never moves" + Wires.OR_PROBE + ", although the other line of the I2C bus does.",
          "Check its wire and its pull-up.");
    }

    @Override
    public List<String> wires() {
      return List.of(wire);
    }

    @Override
    public boolean explains(Rule rule) {
      return true;
    }
  }

  /** Returns the fault of lines that never move. */
  public static StuckLine always(int lines, int high, long from) {
    return new StuckLine(lines, high & lines, from, NEVER, Pattern.ALWAYS);
  }

  int damage(int strobe) {
    return LineEffects.stuck(strobe, lines, high);
  }

  @Override
  public Waveform apply(Waveform strobes) {
    return (lines & Strobes.ENABLES) != 0
        ? strobes.without(from, until)
        : strobes.changed(from, until, this::damage);
  }

  @Override
  public List<String> wires() {
    return Wires.names(lines);
  }

  /** Returns words such as "D4 stays low". */
  String summary() {
    return high == 0 || high == lines
        ? stay(lines, high != 0)
        : stay(high, true) + " and " + stay(lines & ~high, false);
  }

  private static String stay(int some, boolean high) {
    return Wires.list(Wires.names(some))
        + (Integer.bitCount(some) == 1 ? " stays " : " stay ")
        + (high ? "high" : "low");
  }

  @Override
  public Finding finding() {
    return Tally.finding(Rule.STUCK_LINE, from, problem(), cure());
  }

  private String problem() {
    boolean one = Integer.bitCount(lines) == 1;
    String names = Wires.list(wires());
    String when =
        pattern == Pattern.ALWAYS
            ? ""
            : until == NEVER ? " from here on" : " for " + Units.span(until - from);
    if ((lines & Strobes.ENABLES) != 0) {
      return names
          + " never falls: it stays "
          + (high != 0 ? "high" : "low")
          + when
          + Wires.OR_PROBE
          + ", while the other lines move. Nothing reaches the controller.";
    }
    if (lines == Pins.RW) {
      return summary() + when + Wires.OR_PROBE + ", so every write is taken as a read.";
    }
    if (pattern == Pattern.CLEARED_BY_E) {
      return names
          + (one ? " falls" : " fall")
          + " as E rises, so every pulse finds "
          + (one ? "it" : "them")
          + " low.";
    }
    return (pattern == Pattern.ALWAYS && one
            ? names + " never moves: it stays " + (high != 0 ? "high" : "low")
            : summary())
        + when
        + Wires.OR_PROBE
        + ", although the traffic needs "
        + (one ? "it." : "them.");
  }

  private String cure() {
    int count = Integer.bitCount(lines);
    if ((lines & Strobes.ENABLES) != 0) {
      return "Check that E is connected, and to the pin that the driver pulses.";
    }
    if (lines == Pins.RW) {
      return "Connect it to ground or to the driver's pin: left open, it is pulled up.";
    }
    String wire =
        "a loose wire, a solder bridge, or a pin that is no output or not the one the driver uses.";
    return switch (pattern) {
      case CLEARED_BY_E ->
          "Raising E is a read-modify-write of the port, which reads such a pin as 0. Make the pin digital, or write the port's latch.";
      case AFTER_A_READ ->
          "The driver leaves its data pins as inputs after a read; make them outputs again.";
      case ALWAYS ->
          count >= JTAG_PINS - 1 && count <= JTAG_PINS && high != 0
              ? "JTAG holds four pins of some ports until it is switched off. Otherwise look for "
                  + wire
              : "Look for " + wire;
      case LATER ->
          until != NEVER
              ? "Look for a loose wire or a cracked joint."
              : "Look at what the program switches on at this moment: "
                  + (count == 1 ? "a UART, SPI or a timer" : "SPI or a UART")
                  + " takes its pins over. Otherwise look for a wire that has come loose.";
    };
  }

  @Override
  public Optional<Undo> undo() {
    // The levels of any other line are lost.
    return lines == Pins.RW && pattern == Pattern.ALWAYS
        ? Optional.of(new Undo.Rewire("With R/W low", new WireMap(Wires.withoutRw(), 0)))
        : Optional.empty();
  }

  @Override
  public boolean explains(Rule rule) {
    return FaultKinds.comesOfWiring(rule, lines);
  }

  @Override
  public boolean isRefutedBy(LineHistory history) {
    return lines == Pins.RW ? history.hasWrites() : (lines & history.moved()) != 0;
  }
}
