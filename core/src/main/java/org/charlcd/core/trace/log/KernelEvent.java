package org.charlcd.core.trace.log;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.charlcd.api.InputException;
import org.charlcd.api.Nullable;
import org.charlcd.core.text.Texts;
import org.charlcd.core.trace.Lines;

/**
 * A line of one of Linux's i2c and smbus trace events, as the messages that it stands for.
 *
 * <pre>
 *  i2c_write: i2c-1 #0 a=027 f=0000 l=2 [80-38]      so is i2c_reply, and i2c_read without bytes
 *  i2c_result: i2c-1 n=1 ret=1
 *  smbus_write: i2c-1 a=027 f=0000 c=80 BYTE_DATA l=1 [38]             likewise for reply and read
 *  smbus_result: i2c-1 a=027 f=0000 c=80 BYTE_DATA wr res=0
 * </pre>
 *
 * @param time its stamp in nanoseconds, or {@link #UNSTAMPED}
 * @param number the place of an i2c message in its transfer, or a result's value
 */
record KernelEvent(
    long time, int adapter, boolean smbus, Kind kind, int number, List<Message> messages) {
  static final long UNSTAMPED = -1;

  enum Kind {
    REQUEST,
    REPLY,
    RESULT
  }

  /**
   * What passes between two STARTs.
   *
   * @param length how many bytes it has on the wire
   * @param hex the first of them, as far as the trace shows them, in two digits each
   */
  record Message(int address, int flags, boolean read, int length, String hex) {}

  /** The prefixes of tracefs, trace-cmd, perf script and dmesg all end with the stamp. */
  private static final Pattern HEAD =
      Pattern.compile(
          "(?:(?<![\\d.])(\\d{1,9}[.,]\\d{1,9})[:\\]]\\s+)?(?:\\b(?:i2c|smbus):)?"
              + "\\b(i2c|smbus)_(write|read|reply|result):\\s+i2c-(\\d{1,5})\\s+");

  private static final String BYTES = "(?:\\s+\\[(?<bytes>[-\\da-f ]*)])?";
  private static final String TARGET = "a=(?<a>[\\da-f]{1,4})\\s+f=(?<f>[\\da-f]{1,4})\\s+";
  private static final Pattern I2C =
      Pattern.compile("#(?<n>\\d{1,4})\\s+" + TARGET + "l=(?<l>\\d{1,5})" + BYTES);
  private static final Pattern SMBUS =
      Pattern.compile(TARGET + "c=(?<c>[\\da-f]{1,2})\\s+(?<p>\\w+)(?:\\s+l=\\d{1,3})?" + BYTES);
  private static final Pattern RESULT = Pattern.compile(".*\\bre[st]=(-?\\d{1,5})");

  static boolean isIn(String line) {
    String plain = plain(line);
    return !plain.startsWith("#") && plain.contains("i2c-") && HEAD.matcher(plain).find();
  }

  private static String plain(String line) {
    return line.replace('\u00A0', ' ').strip().toLowerCase(Locale.ROOT);
  }

  /** Returns the event of the current line, or null if it holds none of these. */
  static @Nullable KernelEvent of(Lines lines) {
    String line = plain(lines.line());
    Matcher head = HEAD.matcher(line);
    if (line.startsWith("#") || !line.contains("i2c-") || !head.find()) {
      return null;
    }
    long time =
        head.group(1) == null
            ? UNSTAMPED
            : new BigDecimal(head.group(1).replace(',', '.')).movePointRight(9).longValue();
    int adapter = Integer.parseInt(head.group(4));
    boolean smbus = head.group(2).equals("smbus");
    String step = head.group(3);
    String rest = line.substring(head.end());
    Matcher fields = (step.equals("result") ? RESULT : smbus ? SMBUS : I2C).matcher(rest);
    if (!fields.matches()) {
      throw malformed(lines, rest);
    }
    if (step.equals("result")) {
      return new KernelEvent(
          time, adapter, smbus, Kind.RESULT, Integer.parseInt(fields.group(1)), List.of());
    }
    String hex =
        fields.group("bytes") == null ? null : fields.group("bytes").replaceAll("[- ]", "");
    if (hex == null ? !step.equals("read") : hex.length() % 2 != 0) {
      throw malformed(lines, rest);
    }
    hex = hex == null ? "" : hex;
    int address = Integer.parseInt(fields.group("a"), 16);
    int flags = Integer.parseInt(fields.group("f"), 16);
    Kind kind = step.equals("reply") ? Kind.REPLY : Kind.REQUEST;
    if (smbus) {
      return new KernelEvent(
          time, adapter, true, kind, 0, smbus(fields, step, address, flags, hex));
    }
    int length = Math.max(Integer.parseInt(fields.group("l")), hex.length() / 2);
    Message message = new Message(address, flags, !step.equals("write"), length, hex);
    return new KernelEvent(
        time, adapter, false, kind, Integer.parseInt(fields.group("n")), List.of(message));
  }

  private static InputException malformed(Lines lines, String fields) {
    return lines.error(
        Texts.quote(fields)
            + " is not an event as the kernel prints it; give the text of /sys/kernel/tracing/trace");
  }

  /** Spells out an SMBus protocol. */
  private static List<Message> smbus(
      Matcher fields, String step, int address, int flags, String buffer) {
    String protocol = fields.group("p");
    String command = HexFormat.of().toHexDigits((byte) Integer.parseInt(fields.group("c"), 16));
    // The count before an I2C block is only for the driver; that of an SMBus block is sent.
    String hex =
        protocol.startsWith("i2c_block") && !buffer.isEmpty() ? buffer.substring(2) : buffer;
    boolean write = step.equals("write");
    boolean commanded =
        !protocol.equals("quick") && (write || (step.equals("read") && !protocol.equals("byte")));
    List<Message> messages = new ArrayList<>();
    if (write || commanded) {
      String sent = commanded ? command + hex : "";
      messages.add(new Message(address, flags, false, sent.length() / 2, sent));
    }
    if (!write) {
      messages.add(new Message(address, flags, true, hex.length() / 2, hex));
    }
    return messages;
  }
}
