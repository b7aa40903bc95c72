package org.charlcd.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.charlcd.core.Display;
import org.charlcd.core.Replay;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** A whole VCD from memory, beside counting its words. */
@State(Scope.Thread)
public class ReplayBenchmark {
  @Param({"1", "10"})
  public int megabytes;

  private byte[] vcd;

  @Setup
  public void setUp() throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    write(out, megabytes * 1_000_000L);
    vcd = out.toByteArray();
  }

  /** Writes rows of text on four data lines, one change at a time, as a simulated Arduino does. */
  static void write(OutputStream stream, long size) throws IOException {
    StringBuilder text = new StringBuilder("$timescale 100ps $end\n$scope module lcd $end\n");
    String[] names = {"D4", "D5", "D6", "D7", "RS", "E"};
    for (int wire = 0; wire < names.length; wire++) {
      text.append("$var wire 1 ")
          .append((char) ('!' + wire))
          .append(' ')
          .append(names[wire])
          .append(" $end\n");
    }
    text.append("$upscope $end\n$enddefinitions $end\n#0\n0!\n0\"\n0#\n0$\n0%\n0&\n");
    Random random = Workloads.random();
    long time = 0;
    int levels = 0;
    for (long written = 0, index = 0; written < size; index++) {
      boolean data = index % (Workloads.ROW + 1) != 0;
      int value = data ? random.nextInt(0x21, 0x7F) : 0x80 | (int) ((index & 1) << 6);
      for (int nibble : new int[] {value >> 4, value & 15}) {
        int wanted = nibble | (data ? 16 : 0);
        for (int next : new int[] {wanted, wanted | 32, wanted}) {
          for (; levels != next; levels ^= Integer.lowestOneBit(levels ^ next)) {
            int wire = Integer.numberOfTrailingZeros(levels ^ next);
            time += 45_000 + 625 * random.nextInt(4);
            text.append('#')
                .append(time)
                .append('\n')
                .append((next >> wire) & 1)
                .append((char) ('!' + wire))
                .append('\n');
          }
        }
        time += 1_000_000;
      }
      stream.write(text.toString().getBytes(UTF_8));
      written += text.length();
      text.setLength(0);
    }
  }

  /** Writes such a file, of a size in megabytes, for timing the whole command. */
  public static void main(String[] args) throws IOException {
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(Path.of(args[1])))) {
      write(out, Long.parseLong(args[0]) * 1_000_000);
    }
  }

  @Benchmark
  public Display replay() throws IOException {
    return new Replay(Display.builder(Workloads.STANDARD))
        .play(new ByteArrayInputStream(vcd), "benchmark");
  }

  @Benchmark
  public int countWords() {
    int words = 0;
    boolean inWord = false;
    for (byte b : vcd) {
      words += b > ' ' && !inWord ? 1 : 0;
      inWord = b > ' ';
    }
    return words;
  }
}
