package org.charlcd.benchmarks;

import java.time.Duration;
import org.charlcd.core.Display;
import org.charlcd.core.FaultSweep;
import org.charlcd.core.I2cMaster;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;

/** The time of one run in a sweep of a start and two rows through a PCF8574. */
public class SweepBenchmark {
  /** Four kinds of fault at each of 42 transfers, and two runs without. */
  private static final int RUNS = 4 * 42 + 2;

  @Benchmark
  @OperationsPerInvocation(RUNS)
  public FaultSweep run() {
    return FaultSweep.run(Display.builder("16x2").bus("pcf8574"), SweepBenchmark::drive);
  }

  private static void drive(Display lcd) {
    I2cMaster bus = new I2cMaster(100_000, lcd);
    for (int nibble : new int[] {0x30, 0x30, 0x30, 0x20}) {
      pulse(bus, nibble);
      bus.sleep(Duration.ofMillis(5));
    }
    write(bus, 0, 0x28, 0x0C, 0x06, 0x01);
    bus.sleep(Duration.ofMillis(2));
    write(bus, 0, 0x80);
    write(bus, 1, "The first row of".chars().toArray());
    write(bus, 0, 0xC0);
    write(bus, 1, "two, in 16 cells".chars().toArray());
  }

  private static void write(I2cMaster bus, int select, int... codes) {
    for (int code : codes) {
      pulse(bus, select | (code & 0xF0));
      pulse(bus, select | ((code << 4) & 0xF0));
    }
  }

  private static void pulse(I2cMaster bus, int lines) {
    bus.write(0x27, (byte) (lines | 0x08), (byte) (lines | 0x0C), (byte) (lines | 0x08));
  }
}
