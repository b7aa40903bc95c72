package org.charlcd.core;

import static org.charlcd.api.Pins.E;
import static org.charlcd.api.Pins.RS;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import org.charlcd.api.Pins;

/** A seeded driver for any built-in bus, as a list of calls that can be made on many displays. */
final class SeededHost {
  /** What is wrong with the driver, or happens to its display. */
  enum Flaw {
    NONE,
    NO_START,
    ONE_LINE,
    NO_WAITS,
    STRAY_PULSE,
    HALF_BYTE,
    CROSSED_LINES,
    WRONG_ADDRESS,
    UNDEFINED_GLYPH,
    STALE_DIGIT,
    NO_BACKLIGHT,
    POWER_CYCLE,
    CLEARED_FINDINGS
  }

  /** A display that is being driven. */
  static final class Run {
    final Display lcd;
    final I2cMaster master;

    /** The host's time of the latest call. */
    long now;

    Run(Display lcd) {
      this.lcd = lcd;
      boolean i2c = !lcd.bus().i2cAddresses().isEmpty();
      master = i2c ? new I2cMaster(400_000, lcd) : new I2cMaster(400_000);
    }
  }

  /** The outputs of RS, E, the backlight and D4 to D7, on each expander. */
  private static final Map<String, int[]> OUTPUTS =
      Map.of(
          "pcf8574", new int[] {0, 2, 3, 4, 5, 6, 7},
          "mcp23008", new int[] {1, 2, 7, 3, 4, 5, 6},
          "mcp23017", new int[] {7, 5, 0, 4, 3, 2, 1},
          "74hc595", new int[] {1, 2, 7, 6, 5, 4, 3});

  private static final long MS = 1_000_000;

  final List<Consumer<Run>> calls = new ArrayList<>();

  private final String bus;
  private final Flaw flaw;
  private final Random random;
  private final int address;
  private final boolean byMaster;
  private final boolean nibbles;

  SeededHost(Display like, Flaw flaw, long seed) {
    bus = like.bus().name();
    this.flaw = flaw;
    random = new Random(seed);
    List<Integer> addresses = like.bus().i2cAddresses();
    int own = addresses.isEmpty() ? 0 : usualAddress(like);
    address = flaw == Flaw.WRONG_ADDRESS ? own ^ 0x48 : own;
    byMaster = !addresses.isEmpty() && seed % 2 == 0;
    nibbles = OUTPUTS.containsKey(bus) || (bus.equals("parallel") && seed % 3 != 0);
    start();
    work();
  }

  private static int usualAddress(Display like) {
    return like.bus().options().stream()
        .filter(option -> option.name().equals("address"))
        .map(option -> Integer.decode(option.defaultValue()))
        .findFirst()
        .orElse(like.bus().i2cAddresses().get(0));
  }

  private void start() {
    pause(50 * MS);
    if (bus.startsWith("mcp")) {
      transaction(bus.equals("mcp23008") ? 0x00 : 0x01, 0x00);
    }
    if (flaw == Flaw.NO_START) {
      send(0x0F);
      return;
    }
    for (int nibble : new int[] {3, 3, 3, 2}) {
      if (nibbles) {
        nibble(0, nibble);
      } else if (nibble == 3) {
        send(0x38);
      }
      pause(5 * MS);
    }
    send((nibbles ? 0x20 : 0x30) | (flaw == Flaw.ONE_LINE ? 0 : 0x08));
    for (int code : new int[] {0x0F, 0x01, 0x06}) {
      send(code);
    }
  }

  private void work() {
    print(0x00, "Level " + random.nextInt(100, 1000));
    switch (flaw) {
      case STRAY_PULSE -> nibble(RS, 4);
      case STALE_DIGIT -> print(0x06, "99");
      case UNDEFINED_GLYPH -> print(0x0F, "\3");
      case POWER_CYCLE -> {
        calls.add(
            run -> {
              run.now = Math.max(run.now, run.master.now());
              run.lcd.powerCycle(run.now);
            });
        start();
      }
      case CLEARED_FINDINGS -> {
        send(0x00);
        calls.add(run -> run.lcd.clearFindings());
      }
      default -> {}
    }
    pause(random.nextLong(900 * MS));
    print(0x40, "Second line");
    send(0x1C);
    pause(600 * MS);
    if (flaw == Flaw.HALF_BYTE) {
      nibble(RS, 4);
    }
  }

  private void print(int at, String text) {
    send(0x80 | at);
    text.chars().forEach(code -> send(RS | code));
  }

  /** Sends a byte, with RS set for data. */
  private void send(int word) {
    int rs = word & RS;
    int value = word & 0xFF;
    if (flaw == Flaw.CROSSED_LINES && !nibbles) {
      value = (value & 0xFC) | ((value & 1) << 1) | ((value & 2) >> 1);
    }
    int sent = value;
    if (nibbles) {
      nibble(rs, value >> 4);
      nibble(rs, value & 0x0F);
    } else if (bus.equals("parallel")) {
      after(1_000, run -> transfer(run, rs, sent));
    } else if (bus.equals("memory")) {
      after(1_000, run -> run.lcd.port().write(run.now, rs == 0 ? 0 : 1, sent));
    } else if (bus.equals("i2c") || bus.equals("grove")) {
      transaction(rs == 0 ? 0x80 : 0x40, value);
    } else if (bus.contains("lcd")) {
      for (int each : rs == 0 ? new int[] {0xFE, value} : new int[] {value}) {
        serial(each);
      }
    } else {
      throw new IllegalArgumentException("no driver for bus " + bus);
    }
    boolean slow = word == 0x01 && flaw != Flaw.NO_WAITS;
    pause(slow ? 8 * MS : random.nextLong(50_000, 90_000));
  }

  private static void transfer(Run run, int rs, int value) {
    if (rs == 0) {
      run.lcd.instruction(run.now, value);
    } else {
      run.lcd.data(run.now, value);
    }
  }

  private void serial(int value) {
    if (address != 0) {
      transaction(value);
    } else {
      after(10_000, run -> run.lcd.port().receive(run.now, value));
    }
  }

  private void nibble(int rs, int value) {
    if (!nibbles) {
      return;
    }
    boolean crossed = flaw == Flaw.CROSSED_LINES;
    int lines = crossed ? (value & 0xC) | ((value & 1) << 1) | ((value & 2) >> 1) : value;
    for (int enable : new int[] {0, E, 0}) {
      if (bus.equals("parallel")) {
        int levels = rs | enable | (lines << 4) | (Pins.DATA >> 4);
        after(random.nextLong(700, 3_000), run -> run.lcd.port().wires(run.now, levels));
      } else {
        expander(rs != 0, enable != 0, lines);
      }
    }
  }

  private void expander(boolean rs, boolean enable, int lines) {
    int bits = (rs ? 1 : 0) | (enable ? 2 : 0) | (flaw == Flaw.NO_BACKLIGHT ? 0 : 4) | (lines << 3);
    int[] outputs = OUTPUTS.get(bus);
    int port = 0;
    for (int i = 0; i < outputs.length; i++) {
      port |= ((bits >> i) & 1) << outputs[i];
    }
    int value = port;
    switch (bus) {
      case "pcf8574" -> transaction(value);
      case "mcp23008" -> transaction(0x09, value);
      case "mcp23017" -> transaction(0x13, value);
      default -> after(8_000, run -> run.lcd.port().write(run.now, 0, value));
    }
  }

  private void transaction(int... values) {
    byte[] bytes = new byte[values.length];
    for (int i = 0; i < bytes.length; i++) {
      int value = values[i];
      bytes[i] = (byte) value;
      if (!byMaster) {
        after(45_000, run -> run.lcd.port().write(run.now, address, value));
      }
    }
    if (byMaster) {
      calls.add(run -> run.master.write(address, bytes));
    } else {
      after(2_500, run -> run.lcd.port().stop(run.now));
    }
  }

  private void pause(long ns) {
    if (byMaster) {
      calls.add(run -> run.master.sleep(Duration.ofNanos(ns)));
    } else {
      after(ns, run -> run.lcd.runUntil(run.now));
    }
  }

  private void after(long ns, Consumer<Run> call) {
    calls.add(
        run -> {
          run.now += ns;
          call.accept(run);
        });
  }
}
