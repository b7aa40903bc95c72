package org.charlcd.core.trace.log;

import java.io.IOException;
import java.util.BitSet;
import java.util.HexFormat;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.charlcd.api.InputException;
import org.charlcd.api.Nullable;
import org.charlcd.core.text.Texts;
import org.charlcd.core.trace.Certainty;
import org.charlcd.core.trace.I2cEvents;
import org.charlcd.core.trace.I2cTransaction;
import org.charlcd.core.trace.Lines;
import org.charlcd.core.trace.Source;
import org.charlcd.core.trace.Timebase;

/**
 * Reads the I2C transfers in a log of ESPHome. A write is logged before it is tried, so only the
 * next line tells whether it failed.
 *
 * <pre>
 *  [VV][i2c.arduino:121]: 0x27 TX 383C         and RX likewise, since 2021.10
 *  [VV][i2c.arduino:145]: TX failed: not acknowledged
 *  [V][i2c.idf:151]: 0x27 TX 38.3C             later versions; more than four end as in 38 (5)
 *  [V][i2c.idf:190]: TX to 27 failed: not acked
 * </pre>
 */
public final class EspHomeReader {
  /** Compiled only for a text that may be such a log. */
  private static final class Patterns {
    static final Pattern ENTRY =
        Pattern.compile("(?i)\\[(?:VV|[VDCIWE])]\\[([\\w.]{1,60}):\\d{1,5}](?:\\[[^]]{1,30}])?:");
    static final Pattern TRANSFER = Pattern.compile("0x([0-7][\\da-f]) +(tx|rx|bus probe)\\b(.*)");
    static final Pattern FAILURE = Pattern.compile("tx (?:to ([\\da-f]{2}) .*)?failed.*");
    static final Pattern BETWEEN_BYTES = Pattern.compile("\\(\\d+\\)$|[ .:]");
  }

  private final Lines lines;
  private final Source source;
  private final BitSet answered = new BitSet();
  private @Nullable I2cEvents events;
  private long time;

  // The last transfer, until the log shows how it ended.
  private int address = -1;
  private boolean read;
  private byte[] bytes = new byte[0];

  private EspHomeReader(Lines lines, Source source) {
    this.lines = lines;
    this.source = source;
  }

  public static Certainty claim(String line) {
    return Certainty.sureIf(
        line.contains("][") && Patterns.ENTRY.matcher(TerminalText.of(line)).find());
  }

  /** Reads from the current line to the end. */
  public static void read(Lines lines, Source source) throws IOException {
    EspHomeReader reader = new EspHomeReader(lines, source);
    source.whenIdle(() -> reader.play(true));
    try {
      do {
        reader.line(TerminalText.of(lines.line()).toLowerCase(Locale.ROOT));
      } while (lines.advance());
    } catch (InputException e) {
      lines.failOrWarn(e, source::notice);
    }
    reader.play(true);
    if (reader.events == null) {
      throw source.error(
          "this log of ESPHome shows no I2C bytes; give its logger 'level: VERY_VERBOSE', in"
              + " version 2021.10 or later, and save the log from the serial port");
    }
  }

  private void line(String line) {
    Matcher entry = Patterns.ENTRY.matcher(line);
    if (!entry.find() || !entry.group(1).startsWith("i2c")) {
      return;
    }
    String message = line.substring(entry.end()).strip();
    Matcher transfer = Patterns.TRANSFER.matcher(message);
    Matcher failure = Patterns.FAILURE.matcher(message);
    if (transfer.matches()) {
      // A read that is announced by its length alone belongs to the write before it.
      if (!transfer.group(3).startsWith(" bytes")) {
        play(true);
        bytes = bytes(transfer.group(3).strip());
        read = transfer.group(2).equals("rx");
        address = Integer.parseInt(transfer.group(1), 16);
      }
    } else if (failure.matches()
        && address >= 0
        && !read
        && (failure.group(1) == null || Integer.parseInt(failure.group(1), 16) == address)) {
      fail(message);
    }
  }

  private byte[] bytes(String text) {
    try {
      return HexFormat.of().parseHex(Patterns.BETWEEN_BYTES.matcher(text).replaceAll(""));
    } catch (IllegalArgumentException e) {
      throw lines.error(Texts.quote(text) + " is not bytes in hex, as ESPHome logs them");
    }
  }

  private void fail(String message) {
    if (message.contains("not ack") || bytes.length == 0) {
      play(false);
    } else {
      address = -1;
      source.gap(lines.place(), "where a write failed");
      events().event(time, I2cEvents.GAP);
    }
  }

  private void play(boolean acknowledged) {
    if (address < 0) {
      return;
    }
    I2cTransaction transaction = new I2cTransaction(events());
    transaction.begin(time += Timebase.UNTIMED_BYTE_NS, address, read, acknowledged);
    // A device that is there has missed these bytes, and the driver may send them again.
    if (acknowledged || !answered.get(address)) {
      for (byte value : bytes) {
        transaction.data(time += Timebase.UNTIMED_BYTE_NS, value & 0xFF);
      }
    }
    answered.set(address, acknowledged || answered.get(address));
    address = -1;
    transaction.end(time);
  }

  private I2cEvents events() {
    if (events == null) {
      source.notice(
          source.name
              + ": ESPHome's log does not time the bus, so no timing is judged; a log that came"
              + " over the network may lack lines");
      events = source.receiver.i2c(Timebase.UNTIMED, true);
    }
    return events;
  }
}
