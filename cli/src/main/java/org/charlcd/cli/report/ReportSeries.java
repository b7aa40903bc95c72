package org.charlcd.cli.report;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.Writer;
import java.util.Base64;
import java.util.zip.Deflater;

/**
 * Timed entries of numbers, packed for the report's page: each time is the distance from the one
 * before, each number takes seven bits a byte, and the whole is deflated as it grows.
 */
final class ReportSeries {
  private static final int BUFFER_BYTES = 8192;

  private final Deflater deflater = new Deflater(Deflater.BEST_SPEED);
  private final ByteArrayOutputStream packed = new ByteArrayOutputStream();
  private final byte[] plain = new byte[BUFFER_BYTES];
  private final byte[] chunk = new byte[BUFFER_BYTES];
  private int pending;
  private long time;
  private int count;

  /** Begins an entry, at a time since the start of the run. */
  void add(long sinceStart, long value) {
    long elapsed = Math.max(0, sinceStart - time);
    time += elapsed;
    count++;
    append(elapsed);
    append(value);
  }

  /** Adds a number, which is not negative, to the latest entry. */
  void append(long number) {
    long rest = number;
    do {
      if (pending == plain.length) {
        deflate();
      }
      plain[pending++] = (byte) ((rest & 0x7F) | (rest >>> 7 == 0 ? 0 : 0x80));
      rest >>>= 7;
    } while (rest != 0);
  }

  private void deflate() {
    deflater.setInput(plain, 0, pending);
    pending = 0;
    while (!deflater.needsInput()) {
      packed.write(chunk, 0, deflater.deflate(chunk));
    }
  }

  int count() {
    return count;
  }

  /** Returns the bytes that the page has to unpack. */
  long plainBytes() {
    return deflater.getBytesRead() + pending;
  }

  /** Writes it, after which it takes nothing more. */
  void writeJson(Writer out) throws IOException {
    deflate();
    deflater.finish();
    while (!deflater.finished()) {
      packed.write(chunk, 0, deflater.deflate(chunk));
    }
    deflater.end();
    out.append("{\"count\":" + count + ",\"packed\":\"")
        .append(Base64.getEncoder().encodeToString(packed.toByteArray()))
        .append("\"}");
  }
}
