package org.charlcd.core.sheet;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.charlcd.api.Bus;
import org.charlcd.api.Pins;
import org.charlcd.core.Display;
import org.charlcd.core.DisplayBuilder;
import org.charlcd.core.Start;
import org.charlcd.core.Transfer;

/**
 * Builds a display and drives it, by steps with their numbers in hex.
 *
 * <pre>
 *  anywhere      model=20x4 chip=KS0073 rom=A00 start=COLD power-on=0 bus=i2c
 *                any other key=value is an option of the bus; the last of a key counts
 *  to the chip   C38 instruction   D41 data   n3 lone nibble   S status   R read
 *  to the bus    &#64;27 ends a transaction, and begins one with that address
 *                41 a byte: written if there is an address, else received from a serial line
 *                r read   w0A levels of the wires   i0A their levels from the start
 *                9600bd sends the bytes after it as levels of RX
 *  to either     'text' is data, or bytes if there is a bus
 *                41*80 repeats a step; 2ms is the time from one step to the next
 * </pre>
 *
 * <p>Unless a time is given, the chip gets a step when it is ready, and a bus every 100 µs.
 * Received bytes all come at one time.
 */
final class Host {
  private static final Pattern STEP = Pattern.compile("'[^']*'|\\S+");
  private static final long SECOND_NS = 1_000_000_000;
  private static final long BUS_PACE_NS = 100_000;
  private static final int NONE = -1;

  final List<Transfer> transfers = new ArrayList<>();

  /** The bytes that were read, or {@link Bus.Port#NO_ANSWER}. */
  final List<Integer> reads = new ArrayList<>();

  /** For each write to the bus, whether it was acknowledged. */
  final List<Boolean> acks = new ArrayList<>();

  Display lcd;

  /** The latest levels of the module's pins. */
  int pins;

  private final DisplayBuilder builder;
  private final boolean hasBus;
  private final List<String> steps = new ArrayList<>();
  private long now;
  private long wait = NONE;
  private int address = NONE;
  private int baud = NONE;

  private Host(String script) {
    Map<String, String> settings = new HashMap<>(Map.of("model", "16x2", "start", "WARM_8BIT"));
    for (String step : STEP.matcher(script).results().map(MatchResult::group).toList()) {
      int equals = step.startsWith("'") ? NONE : step.indexOf('=');
      if (equals > 0) {
        settings.put(step.substring(0, equals), step.substring(equals + 1));
      } else {
        steps.add(step);
      }
    }
    hasBus = settings.containsKey("bus");
    builder = configured(settings).listener(transfers::add);
    builder.pinListener((time, levels) -> pins = levels);
  }

  private static DisplayBuilder configured(Map<String, String> settings) {
    DisplayBuilder builder = Display.builder(settings.remove("model"));
    Map<String, String> options = new HashMap<>();
    settings.forEach(
        (key, value) -> {
          switch (key) {
            case "chip" -> builder.controller(value);
            case "rom" -> builder.rom(value);
            case "start" -> builder.start(Start.valueOf(value));
            case "power-on" -> builder.powerOnAt(Long.parseLong(value));
            default -> options.put(key, value);
          }
        });
    return options.isEmpty() ? builder : builder.bus(options.remove("bus"), options);
  }

  static Host run(String script, boolean checked) {
    Host host = new Host(script);
    host.lcd = (checked ? host.builder.checked() : host.builder).build();
    host.steps.forEach(host::step);
    return host.finished();
  }

  static Host runMovingState(String script) {
    Host host = new Host(script);
    host.lcd = host.builder.build();
    for (String step : host.steps) {
      host.step(step);
      int pins = host.pins;
      byte[] state = host.lcd.save();
      host.lcd = host.builder.build();
      host.lcd.restore(state);
      host.pins = pins;
    }
    return host.finished();
  }

  private Host finished() {
    if (lcd.port().dueAt() != Long.MAX_VALUE) {
      lcd.runUntil(now + SECOND_NS);
    }
    return this;
  }

  private void step(String step) {
    int star = step.indexOf('*');
    if (step.startsWith("'")) {
      step.substring(1, step.length() - 1).chars().forEach(hasBus ? this::send : this::data);
    } else if (star > 0) {
      for (int i = Integer.parseInt(step.substring(star + 1)); i > 0; i--) {
        step(step.substring(0, star));
      }
    } else if (step.endsWith("bd")) {
      baud = Integer.parseInt(step.substring(0, step.length() - 2));
    } else if (step.endsWith("s")) {
      long unit = Map.of('n', 1L, 'u', 1_000L, 'm', 1_000_000L).get(step.charAt(step.length() - 2));
      wait = unit * Long.parseLong(step.substring(0, step.length() - 2));
    } else if (step.length() == 2 && Character.digit(step.charAt(0), 16) >= 0) {
      send(Integer.parseInt(step, 16));
    } else {
      act(step.charAt(0), step.length() > 1 ? Integer.parseInt(step.substring(1), 16) : 0);
    }
  }

  private void act(char letter, int value) {
    switch (letter) {
      case 'C' -> lcd.instruction(whenReady(), value);
      case 'D' -> data(value);
      case 'n' -> lcd.strobe(whenReady(), Pins.E | (value << 4));
      case 'S' -> reads.add(lcd.status(whenReady()));
      case 'R' -> reads.add(lcd.read(whenReady()));
      case 'r' -> reads.add(lcd.port().read(after(BUS_PACE_NS), address));
      case 'w' -> lcd.port().wires(after(BUS_PACE_NS), value);
      case 'i' -> lcd.port().initialWires(after(0), value);
      case '@' -> {
        lcd.port().stop(now);
        address = value;
      }
      default -> throw new IllegalArgumentException("no step begins with " + letter);
    }
  }

  private void data(int value) {
    lcd.data(whenReady(), value);
  }

  private void send(int value) {
    if (address != NONE) {
      acks.add(lcd.port().write(after(BUS_PACE_NS), address, value));
    } else if (baud == NONE) {
      lcd.port().receive(after(0), value);
    } else {
      // An idle bit, the start bit, eight of data and the stop bit.
      for (int bits = 0xC01 | (value << 2); bits > 1; bits >>= 1) {
        lcd.port().wires(after(SECOND_NS / baud), bits & 1);
      }
    }
  }

  private long whenReady() {
    return after(Math.max(0, lcd.readyAt() - now) + 10_000);
  }

  private long after(long usualNs) {
    now += wait == NONE ? usualNs : wait;
    wait = NONE;
    return now;
  }
}
