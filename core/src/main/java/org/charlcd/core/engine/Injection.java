package org.charlcd.core.engine;

import static org.charlcd.core.engine.Board.ENABLES;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.charlcd.api.InputException;
import org.charlcd.api.Pins;
import org.charlcd.core.bus.GroveBus;
import org.charlcd.core.bus.NativeI2cBus;
import org.charlcd.core.bus.ParallelBus;
import org.charlcd.core.text.Texts;
import org.charlcd.core.text.Units;

/**
 * One fault on purpose, and its spelling.
 *
 * @param line the line that it is about, as a bit of {@link Pins}; or 0
 * @param other the second line; for one that is stuck high, the line itself; or 0
 * @param from when it begins, or {@link #UNSAID} for at once
 * @param spanNs how long it lasts, or {@link #UNSAID}
 */
public record Injection(Kind kind, int line, int other, long from, long spanNs) {
  /** Each with what follows its name, as a pattern and as an example. */
  public enum Kind {
    STUCK(":(\\w+)=(LOW|HIGH)", ":D6=low"),
    OPEN(":(\\w+)", ":RW"),
    CROSSED(":(\\w+),(\\w+)", ":D4,D7"),
    BRIDGED(":(\\w+),(\\w+)", ":D5,D6"),
    GLITCH("", ""),
    LOST_PULSE("", ""),
    POWER_OFF("", ""),
    NAK("", "");

    private final String pattern;
    private final String example;

    Kind(String pattern, String example) {
      this.pattern = pattern;
      this.example = example;
    }
  }

  public static final long UNSAID = Long.MIN_VALUE;

  private static final List<String> LINES = ParallelBus.WIRES.subList(0, 12);

  /**
   * Reads a spelling such as {@code power-off@2s+300ms}.
   *
   * @throws InputException with the good spellings, if it is none
   */
  public static Injection parse(String spelling) {
    Matcher parts = Pattern.compile("([^@+]*)(?:@([^@+]+))?(?:\\+([^@+]+))?").matcher(spelling);
    try {
      if (parts.matches()) {
        String what = parts.group(1).toUpperCase(Locale.ROOT).replaceAll("[ /]", "");
        for (Kind kind : Kind.values()) {
          Matcher lines =
              Pattern.compile(kind.name().replace('_', '-') + kind.pattern).matcher(what);
          if (lines.matches()) {
            Injection fault = of(kind, lines);
            fault = parts.group(2) == null ? fault : fault.at(Units.parseTime(parts.group(2)));
            return parts.group(3) == null ? fault : fault.lasting(Units.parseTime(parts.group(3)));
          }
        }
      }
    } catch (InputException e) {
      throw misspelt(spelling, e.getMessage() + ". ");
    }
    throw misspelt(spelling, "there is no such fault. ");
  }

  private static Injection of(Kind kind, Matcher lines) {
    int line = lines.groupCount() == 0 ? 0 : line(lines.group(1));
    if (lines.groupCount() < 2 || kind == Kind.STUCK) {
      boolean high = kind == Kind.STUCK && lines.group(2).equals("HIGH");
      return new Injection(kind, line, high ? line : 0, UNSAID, UNSAID);
    }
    if (line == line(lines.group(2))) {
      throw new InputException("it needs two different lines");
    }
    return new Injection(kind, line, line(lines.group(2)), UNSAID, UNSAID);
  }

  private static int line(String name) {
    int index = LINES.indexOf(name.replace("DB", "D"));
    if (index < 0) {
      throw new InputException("the lines are D0 to D7, RS, RW, E and E2");
    }
    return 1 << index;
  }

  private static InputException misspelt(String spelling, String why) {
    List<String> good =
        Arrays.stream(Kind.values()).map(kind -> Texts.typed(kind) + kind.example).toList();
    return new InputException(
        "fault "
            + Texts.quote(spelling)
            + ": "
            + why
            + "Write one such as "
            + String.join(", ", good)
            + ". Add @TIME for when it begins and +TIME for how long it lasts, as in power-off@2s+300ms");
  }

  public Injection at(long time) {
    if (time < -Units.LONGEST_NS || time > Units.LONGEST_NS) {
      throw new InputException("a fault begins within 73 years");
    }
    return new Injection(kind, line, other, time, spanNs);
  }

  public Injection lasting(long ns) {
    if (ns < 0 || ns > Units.LONGEST_NS) {
      throw new InputException("a fault lasts from no time to 73 years");
    }
    return new Injection(kind, line, other, from, ns);
  }

  boolean silencesTheBus() {
    return kind == Kind.NAK || kind == Kind.POWER_OFF;
  }

  long until() {
    return spanNs == UNSAID ? Long.MAX_VALUE : from + spanNs;
  }

  /** Returns why it makes no sense for a display, or nothing if it does. */
  public String misfit(DisplayParts parts) {
    String bus = "bus " + parts.bus().name();
    if (kind == Kind.NAK) {
      return parts.bus().i2cAddresses().isEmpty() ? bus + " has no I2C address" : "";
    } else if (kind != Kind.POWER_OFF
        && (parts.bus() instanceof NativeI2cBus || parts.bus() instanceof GroveBus)) {
      return "on " + bus + " the chip itself takes I2C, and has no lines or E";
    }
    return ((line | other) & Pins.E2) != 0 && parts.layout().controllers() == 1
        ? "this module has no E2"
        : "";
  }

  /** Returns what it makes of the levels of the lines. */
  int effect(int levels) {
    return switch (kind) {
      case STUCK -> LineEffects.stuck(levels, line, other);
      // The module pulls up all its lines but the enables.
      case OPEN -> LineEffects.stuck(levels, line, line & ~ENABLES);
      case CROSSED -> LineEffects.swapped(levels, line, other);
      case BRIDGED -> LineEffects.Join.AND.apply(levels, line, other);
      case GLITCH -> levels ^ Pins.E;
      case LOST_PULSE, POWER_OFF, NAK -> levels;
    };
  }

  /**
   * Returns what the host gets of the data lines, and their {@link Pins#DRIVEN} bits, in a read.
   */
  int effectOnARead(int answer) {
    if (line == 0 || (line | other) > Pins.DATA) {
      return answer;
    }
    int driven = (answer & Pins.DRIVEN) >> Pins.DRIVEN_SHIFT;
    driven = kind == Kind.CROSSED ? effect(driven) : kind == Kind.OPEN ? driven & ~line : driven;
    return (driven << Pins.DRIVEN_SHIFT) | effect(answer & Pins.DATA);
  }

  @Override
  public String toString() {
    String lines =
        switch (kind) {
          case STUCK -> ":" + name(line) + (other == 0 ? "=low" : "=high");
          case OPEN -> ":" + name(line);
          case CROSSED, BRIDGED -> ":" + name(line) + "," + name(other);
          default -> "";
        };
    return Texts.typed(kind) + lines + time("@", from) + time("+", spanNs);
  }

  private static String name(int line) {
    return LINES.get(Integer.numberOfTrailingZeros(line));
  }

  /** Writes every digit, so that the spelling gives the same fault again. */
  private static String time(String mark, long ns) {
    boolean seconds = Math.abs(ns) >= 1_000_000_000;
    String digits = BigDecimal.valueOf(ns, seconds ? 9 : 6).stripTrailingZeros().toPlainString();
    return ns == UNSAID ? "" : mark + digits + (seconds ? "s" : "ms");
  }
}
