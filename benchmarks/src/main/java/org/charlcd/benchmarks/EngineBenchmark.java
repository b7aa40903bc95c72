package org.charlcd.benchmarks;

import org.charlcd.api.Bus;
import org.charlcd.api.Pins;
import org.charlcd.api.Provider;
import org.charlcd.core.Catalog;
import org.charlcd.core.Display;
import org.charlcd.core.DisplayBuilder;
import org.charlcd.core.Start;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The time of one transfer on a 40x2, at each depth of the API. */
@State(Scope.Thread)
public class EngineBenchmark {
  private static final int PER_ROW = Workloads.ROW + 1;

  @Param({"off", "on", "listener"})
  public String checks = "off";

  /** Which chips have run in this JVM before: {@link Workloads#FIRST_CHIPS}, or {@code all}. */
  @Param("first")
  public String chips = "first";

  private final byte[] text = Workloads.text(Workloads.random(), 1 << 12);
  private final char[] mixed = Workloads.mixed();
  private Display lcd;
  private Display narrow;
  private Bus.Port backpack;
  private long now;
  private int row;

  @Setup
  public void setUp() {
    Workloads.useControllers(
        chips.equals("all")
            ? Catalog.standard().controllers().stream().map(Provider::name).toList()
            : Workloads.FIRST_CHIPS);
    DisplayBuilder builder = Display.builder(Workloads.STANDARD);
    if (checks.equals("on")) {
      builder.checked();
    } else if (checks.equals("listener")) {
      builder.findingListener(finding -> {});
    }
    lcd = builder.start(Start.WARM_8BIT).build();
    narrow = builder.start(Start.WARM_4BIT).build();
    backpack = builder.bus("pcf8574").build().port();
    backpack.write(0, 0x27, 0x08);
  }

  private int nextRow() {
    row = (row + 1) & 63;
    return row;
  }

  private static int address(int row) {
    return 0x80 | ((row & 1) << 6);
  }

  /** Sets a row's address and writes 40 characters, a call a byte. */
  @Benchmark
  @OperationsPerInvocation(PER_ROW)
  public void text() {
    Display display = lcd;
    byte[] bytes = text;
    int first = nextRow() * Workloads.ROW;
    long time = now;
    display.instruction(time += Workloads.STEP_NS, address(row));
    for (int i = first; i < first + Workloads.ROW; i++) {
      display.data(time += Workloads.STEP_NS, bytes[i]);
    }
    now = time;
  }

  /** The same through the bulk call. */
  @Benchmark
  @OperationsPerInvocation(PER_ROW)
  public void bulk() {
    lcd.instruction(now, address(nextRow()));
    now = lcd.data(now, text, row * Workloads.ROW, Workloads.ROW);
  }

  @Benchmark
  @OperationsPerInvocation(Workloads.MIXED_LENGTH)
  public void mixed() {
    Display display = lcd;
    long time = now;
    for (char transfer : mixed) {
      time += Workloads.STEP_NS;
      if (transfer >= Pins.RS) {
        display.data(time, transfer);
      } else {
        display.instruction(time, transfer);
      }
    }
    now = time;
  }

  /** The same text on four data lines, six calls a byte; the time is that of one call. */
  @Benchmark
  @OperationsPerInvocation(Workloads.ROW * 6)
  public int pins() {
    int first = nextRow() * Workloads.ROW;
    int driven = 0;
    for (int i = 0; i < 2 * Workloads.ROW; i++) {
      int levels = Pins.RS | nibble(first, i);
      driven |= narrow.pins(now += Workloads.STEP_NS, levels);
      driven |= narrow.pins(now += Workloads.STEP_NS, levels | Pins.E);
      driven |= narrow.pins(now += Workloads.STEP_NS, levels);
    }
    return driven;
  }

  /** The same through a PCF8574; the time is that of one I2C byte. */
  @Benchmark
  @OperationsPerInvocation(Workloads.ROW * 6)
  public void pcf8574() {
    int first = nextRow() * Workloads.ROW;
    for (int i = 0; i < 2 * Workloads.ROW; i++) {
      int port = nibble(first, i) | 0x09;
      backpack.write(now += Workloads.STEP_NS, 0x27, port);
      backpack.write(now += Workloads.STEP_NS, 0x27, port | 0x04);
      backpack.write(now += Workloads.STEP_NS, 0x27, port);
    }
  }

  private int nibble(int first, int index) {
    return (text[first + index / 2] << (index % 2 * 4)) & 0xF0;
  }
}
