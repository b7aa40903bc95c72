package org.charlcd.core.trace.vcd;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.charlcd.core.text.Units;
import org.charlcd.core.trace.LevelEvents;
import org.charlcd.core.trace.Levels;
import org.charlcd.core.trace.Lines;

/**
 * Takes the common words of a VCD straight from the buffer: times of up to 15 digits, and changes
 * to 0 or 1 of signals that are driven already. It stops before any other word and any error.
 *
 * <p>Most times are as long as the one before and differ from it in the last eight digits only;
 * here those are a run. One loop gathers a run's digits as bytes, and another adds them up. A
 * single loop for both has more values than the processor has registers.
 */
final class FastScanner {
  /** Stands for a time that does not fit a long, or for none yet. */
  static final long NO_TICKS = Long.MIN_VALUE;

  private static final VarHandle EIGHT_BYTES =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long ZEROS = 0x3030_3030_3030_3030L;
  private static final long EIGHT_DIGITS = 100_000_000;
  private static final int UNDECLARED = -1;
  private static final int BLOCK = LevelEvents.BLOCK;

  private final Lines lines;
  private final Levels levels;
  private final SignalTable signals;

  /** The wires of each one-character code. */
  private final long[] shortCodes = new long[256];

  // A tick is multiplier / divisor nanoseconds, where that fits a long.
  private final long multiplier;
  private final long divisor;
  private final long mostTicks;
  private final long origin;

  /** The current time. */
  private long ticks = NO_TICKS;

  // The instants that have not been passed on: the levels at the end of each, and the next time.
  private final long[] highs = new long[BLOCK];
  private final long[] times = new long[BLOCK];
  private int count;
  private long high;

  // The run: the length of its times with the #, and their prefix before the last eight digits.
  private int length;
  private int prefixLength;
  private long prefixMask;
  private long prefix;
  private long prefixTicks;

  /** The shift that pads a time of fewer than eight digits with zeros. */
  private int paddingBits;

  /** The last digits of the run's latest time, the first of them highest, so that they compare. */
  private long latest;

  FastScanner(Lines lines, Levels levels, VcdHeader header, SignalTable signals, long origin) {
    this.lines = lines;
    this.levels = levels;
    this.signals = signals;
    this.origin = origin;
    Arrays.fill(shortCodes, UNDECLARED);
    header.ids.forEach(
        (code, id) -> {
          if (code.length() == 1 && code.charAt(0) < 128) {
            shortCodes[code.charAt(0)] = levels.taps.scalar(id);
          }
        });
    BigDecimal tick = header.tickNs.stripTrailingZeros();
    int decimals = Math.max(0, tick.scale());
    divisor = BigInteger.TEN.pow(decimals).longValueExact();
    multiplier = tick.movePointRight(decimals).longValueExact();
    mostTicks = Units.LONGEST_NS / multiplier;
    endRun();
  }

  long ticks() {
    return ticks;
  }

  /** Takes a time that was read elsewhere, which ends the run. */
  void ticks(long now) {
    ticks = now;
    endRun();
  }

  /** Reads a block, and returns whether more such words may follow. */
  boolean read() {
    high = levels.high();
    count = 0;
    do {
      int first = count;
      gather();
      addUp(first);
    } while (count < BLOCK && lines.next < lines.limit && beginRun());
    levels.nextEach(highs, times, count);
    levels.driveEach(~levels.open(), high);
    return count == BLOCK;
  }

  /** Takes changes, and the times of the run. */
  private void gather() {
    byte[] bytes = lines.bytes;
    long open = levels.open();
    long word = high;
    int at = lines.next;
    int breaks = 0;
    while (at < lines.limit) {
      long head = eightBytes(bytes, at);
      int end;
      if ((head & prefixMask) == prefix) {
        end = at + length;
        long digits = lastDigits(bytes, at);
        long ordered = Long.reverseBytes(digits);
        if (nonDigits(digits) != 0
            || !VcdTokens.isSpace(bytes[end])
            || ordered <= latest
            || count == BLOCK) {
          break;
        }
        latest = ordered;
        highs[count] = word;
        times[count++] = digits;
      } else if ((head & 0xFE) == '0') {
        end = at + 2;
        long wires = shortCodes[(int) (head >>> Byte.SIZE) & 0xFF];
        if (wires == UNDECLARED || !VcdTokens.isSpace(bytes[end])) {
          for (end = at + 1; !VcdTokens.isSpace(bytes[end]); ) {
            end++;
          }
          long[] bits = signals.find(bytes, at + 1, end);
          if (bits == null) {
            break;
          }
          wires = bits.length == 0 ? 0 : bits[0];
        }
        if ((wires & open) != 0) {
          break;
        }
        word = (word & ~wires) | (wires & -(head & 1));
      } else if (VcdTokens.isSpace((byte) head)) {
        end = at;
      } else {
        break;
      }
      breaks += bytes[end] == '\n' ? 1 : 0;
      at = end + 1;
    }
    high = word;
    lines.next = at;
    lines.number += breaks;
  }

  /** Returns the last eight digits of a time, a byte each, with zeros before a shorter one. */
  private long lastDigits(byte[] bytes, int at) {
    return (eightBytes(bytes, at + prefixLength) ^ ZEROS) << paddingBits;
  }

  /** Turns the digits that have been gathered into nanoseconds. */
  private void addUp(int first) {
    if (count > first) {
      ticks = prefixTicks + value(times[count - 1]);
    }
    for (int i = first; i < count; i++) {
      times[i] = divided((prefixTicks + value(times[i])) * multiplier) + origin;
    }
  }

  /** A division by a constant is compiled to a multiplication, so the usual ones are spelt out. */
  private long divided(long value) {
    if (divisor == 1) {
      return value;
    }
    if (divisor == 10) {
      return value / 10;
    }
    return divisor == 1000 ? value / 1000 : value / divisor;
  }

  /** Begins a run with the next word, if that is a later time, and returns whether it is. */
  private boolean beginRun() {
    byte[] bytes = lines.bytes;
    int at = lines.next;
    if (bytes[at] != '#' || ticks == NO_TICKS) {
      return false;
    }
    long first = eightBytes(bytes, at + 1) ^ ZEROS;
    int digits = digits(first);
    if (digits == Long.BYTES) {
      digits += digits(eightBytes(bytes, at + 1 + Long.BYTES) ^ ZEROS);
    }
    if (digits == 0 || digits == 2 * Long.BYTES || !VcdTokens.isSpace(bytes[at + 1 + digits])) {
      return false;
    }
    int leading = Math.max(0, digits - Long.BYTES);
    length = 1 + digits;
    prefixLength = 1 + leading;
    paddingBits = Byte.SIZE * (Long.BYTES + leading - digits);
    prefixTicks =
        leading == 0 ? 0 : value(first << (Long.SIZE - Byte.SIZE * leading)) * EIGHT_DIGITS;
    if (prefixTicks + value(lastDigits(bytes, at)) <= ticks
        || prefixTicks + EIGHT_DIGITS > mostTicks) {
      endRun();
      return false;
    }
    prefixMask = -1L >>> (Long.SIZE - Byte.SIZE * prefixLength);
    prefix = eightBytes(bytes, at) & prefixMask;
    latest = -1;
    return true;
  }

  /** Sets a prefix that no word matches. */
  private void endRun() {
    prefixMask = 0;
    prefix = -1;
  }

  /** Returns eight bytes, the first one lowest. */
  private static long eightBytes(byte[] bytes, int at) {
    return (long) EIGHT_BYTES.get(bytes, at);
  }

  /** Counts the leading bytes that are below 10. */
  private static int digits(long bytes) {
    return Long.numberOfTrailingZeros(nonDigits(bytes)) >> 3;
  }

  /** Returns the top bit of each byte that is not below 10, at least up to the first. */
  private static long nonDigits(long bytes) {
    return ((bytes + 0x7676_7676_7676_7676L) | bytes) & 0x8080_8080_8080_8080L;
  }

  /** Adds up eight digits in pairs, fours and then all, with one multiplication for each step. */
  private static long value(long digits) {
    long pairs = ((digits * ((10 << 8) + 1)) >>> 8) & 0x00FF_00FF_00FF_00FFL;
    long fours = ((pairs * ((100 << 16) + 1)) >>> 16) & 0x0000_FFFF_0000_FFFFL;
    return (fours * ((10_000L << 32) + 1)) >>> 32;
  }
}
