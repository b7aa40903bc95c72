package org.charlcd.benchmarks;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.List;
import java.util.Random;
import org.charlcd.api.Pins;
import org.charlcd.core.Display;
import org.charlcd.core.Finding;
import org.charlcd.core.Start;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** What a debugger pays for asking a 40x2 for its findings at each frame. */
@State(Scope.Thread)
public class DebuggerBenchmark {
  private static final int ROWS = 64;

  /** Readings leave lines at rest for long, which gives the diagnosis more to weigh. */
  @Param({"random", "readings"})
  public String text = "random";

  private final byte[][] rows = new byte[ROWS][];
  private final Display lcd =
      Display.builder(Workloads.STANDARD).start(Start.WARM_4BIT).checked().build();
  private long now;
  private int row;

  /** Runs past the opening, which is searched for a miswiring anew until it is complete. */
  @Setup
  public void setUp() {
    Random random = Workloads.random();
    for (int i = 0; i < ROWS; i++) {
      String reading =
          "Sensor "
              + i % 2
              + ": "
              + random.nextInt(200, 260) / 10.0
              + " C, humidity "
              + random.nextInt(40, 60)
              + " %";
      rows[i] =
          text.equals("random")
              ? Workloads.text(random, Workloads.ROW)
              : (reading + " ".repeat(Workloads.ROW - reading.length())).getBytes(US_ASCII);
    }
    for (int i = 0; i < ROWS; i++) {
      writeRow();
    }
  }

  private void writeRow() {
    row = (row + 1) % ROWS;
    write(0, 0x80 | (row % 2 * 0x40));
    for (byte code : rows[row]) {
      write(Pins.RS, code);
    }
  }

  private void write(int select, int value) {
    for (int shift = 0; shift <= 4; shift += 4) {
      int levels = select | ((value << shift) & 0xF0);
      lcd.pins(now += Workloads.STEP_NS, levels);
      lcd.pins(now += Workloads.STEP_NS, levels | Pins.E);
      lcd.pins(now += Workloads.STEP_NS, levels);
    }
  }

  /** Writes a row on four data lines, and asks. */
  @Benchmark
  public List<Finding> afterARow() {
    writeRow();
    return lcd.findings();
  }

  /** Asks when only time has passed. */
  @Benchmark
  public List<Finding> idle() {
    lcd.runUntil(now += Workloads.FRAME_NS);
    return lcd.findings();
  }
}
