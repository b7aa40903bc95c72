package org.charlcd.core.trace.table;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.charlcd.core.trace.Source;

/**
 * The columns of a table of I2C traffic, each -1 if it is absent, and how their bytes are spelt.
 */
final class I2cColumns {
  final int time;
  final int power;
  final int name;
  final int type;
  final int duration;
  final int packet;
  final int address;
  final int direction;
  final int data;
  final int ack;

  private final int width;

  /** Whether bytes are in Saleae's ASCII radix, where 8 is 0x38. */
  private boolean ascii;

  private int dataLength;

  I2cColumns(List<String> titles, CsvRow row, Source source) throws IOException {
    List<String> keys = keys(titles);
    width = keys.size();
    time = timeColumn(keys);
    String unit = keys.get(time);
    power = unit.matches(".*[mun]s") ? RowClock.power(unit.substring(unit.length() - 2)) : 9;
    name = keys.indexOf("name");
    type = hasFrames(keys) ? keys.indexOf("type") : -1;
    duration = keys.indexOf("duration");
    packet = keys.indexOf("packetid");
    address = keys.indexOf("address");
    direction =
        Math.max(keys.indexOf("rw"), Math.max(keys.indexOf("readwrite"), keys.indexOf("read")));
    data = keys.indexOf("data");
    ack = Math.max(keys.indexOf("ack"), keys.indexOf("acknak"));
    if (address < 0 || data < 0) {
      throw source.error(
          "this table of Logic 2 has no address and data columns; export the I2C analyser's");
    }
    if (packet >= 0 || type >= 0) {
      row.peek(() -> !learnRadix(row));
    }
  }

  private static List<String> keys(List<String> titles) {
    return titles.stream()
        .map(
            title ->
                title.toLowerCase(Locale.ROOT).replaceAll("[µμ]", "u").replaceAll("[^a-z]", ""))
        .toList();
  }

  private static int timeColumn(List<String> keys) {
    return IntStream.range(0, keys.size())
        .filter(i -> keys.get(i).matches("(start)?time[mun]?s?"))
        .findFirst()
        .orElse(-1);
  }

  private static boolean hasFrames(List<String> keys) {
    return keys.containsAll(List.of("type", "starttime"));
  }

  /** Returns whether titles are those of I2C traffic. */
  static boolean fit(List<String> titles) {
    List<String> keys = keys(titles);
    return hasFrames(keys)
        || (keys.containsAll(List.of("address", "data")) && timeColumn(keys) >= 0);
  }

  /**
   * An address tells the radix. One of a single digit leaves it open, but is likelier 0x38 or 0x39
   * than 8 or 9.
   */
  private boolean learnRadix(CsvRow row) {
    undoBareQuote(row);
    if (!hasAddress(row)) {
      return false;
    }
    boolean digit = row.length(address) == 1 && row.octet(address) >= 0;
    if (digit && row.length(data) > 1 && row.octet(data) >= 0) {
      ascii = false;
      return true;
    }
    ascii = digit || row.octet(address) < 0;
    return !digit;
  }

  boolean hasAddress(CsvRow row) {
    return !row.raw(address).isEmpty() && (type < 0 || row.text(type).equalsIgnoreCase("address"));
  }

  /** The analyser's export writes the byte 0x22 as a bare quote, which swallows separators. */
  void undoBareQuote(CsvRow row) {
    if (row.width < width) {
      row.splitUnquoted();
    }
  }

  boolean hasData(CsvRow row) {
    return row.length(data) > 0
        || (ascii && row.raw(data).contains("\"") && character(row, data) >= 0);
  }

  int address(CsvRow row) {
    return octet(row, address);
  }

  int data(CsvRow row) {
    // 0x3C that is cut to 0x3 still reads as a byte.
    if (row.lines.unterminated()
        && !ascii
        && data == row.count - 1
        && row.length(data) < dataLength
        && row.first(data) == '0') {
      throw row.badField(data, "a whole byte");
    }
    dataLength = row.length(data);
    return octet(row, data);
  }

  private int octet(CsvRow row, int field) {
    int value = ascii ? character(row, field) : row.octet(field);
    if (value < 0) {
      throw row.badField(
          field,
          (ascii ? "a byte in the ASCII radix" : "a byte such as 0x3C")
              + "; export the numbers in hexadecimal");
    }
    return value;
  }

  /** Reads a byte in the ASCII radix, or returns -1. */
  private static int character(CsvRow row, int field) {
    String raw = row.raw(field);
    String cell = raw.length() > 1 && !raw.isBlank() ? raw.strip() : raw;
    if (cell.length() > 1 && cell.startsWith("\"") && cell.endsWith("\"")) {
      cell = cell.substring(1, cell.length() - 1).replace("\"\"", "\"");
    }
    if (cell.length() == 1) {
      return cell.charAt(0) <= '~' ? cell.charAt(0) : -1;
    }
    // A spreadsheet takes a leading apostrophe for a mark of its own, and drops it.
    if (cell.matches("'?\\d{1,3}'")) {
      int value = Integer.parseInt(cell.replace("'", ""));
      return value <= 0xFF ? value : -1;
    }
    if (cell.matches("\\\\x\\p{XDigit}{2}")) {
      return Integer.parseInt(cell.substring(2), 16);
    }
    return switch (cell) {
      case "COMMA" -> ',';
      case "' '" -> ' ';
      case "\\0" -> 0;
      case "\\t" -> '\t';
      case "\\n" -> '\n';
      case "\\r" -> '\r';
      case "\\\\" -> '\\';
      default -> -1;
    };
  }

  /** Returns whether a row's byte was not acknowledged. A missing bit says neither. */
  boolean refused(CsvRow row) {
    return "nf0".indexOf(row.first(ack)) >= 0;
  }
}
