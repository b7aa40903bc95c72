package org.charlcd.core;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.charlcd.api.Pins;
import org.charlcd.core.text.Texts;

/** Writes captures from bytes in hex and 'text in quotes', as in {@code 38 0C 'Hello' d00}. */
final class Captures {
  private static final Pattern STEP = Pattern.compile("'([^']*)'|([dn]?)(\\p{XDigit}+)");

  /** Marks a nibble that is sent alone, written as n3. */
  private static final int LONE = 0x1000;

  private Captures() {}

  /** Returns the bytes, with {@link Pins#RS} set for text and for those written as d00. */
  private static List<Integer> writes(String steps) {
    List<Integer> writes = new ArrayList<>();
    for (Matcher step = STEP.matcher(steps); step.find(); ) {
      if (step.group(1) != null) {
        step.group(1).chars().forEach(code -> writes.add(Pins.RS | code));
      } else {
        int value = Integer.parseInt(step.group(3), 16);
        writes.add(
            switch (step.group(2)) {
              case "d" -> Pins.RS | value;
              case "n" -> LONE | (value << 4);
              default -> value;
            });
      }
    }
    return writes;
  }

  static byte[] bytes(String steps) {
    List<Integer> writes = writes(steps);
    byte[] bytes = new byte[writes.size()];
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = writes.get(i).byteValue();
    }
    return bytes;
  }

  /** Returns a table of the module's pins, with 7 ms for each byte. */
  static String parallel(boolean wide, String steps) {
    int lowest = wide ? 0 : 4;
    StringBuilder csv = new StringBuilder("Time [us],E,RS");
    for (int line = lowest; line < 8; line++) {
      csv.append(",DB").append(line);
    }
    csv.append("\n0,0,0").append(",0".repeat(8 - lowest));
    long micros = 0;
    for (int write : writes(steps)) {
      micros += 7000;
      for (int part = 0; part < (wide || write >= LONE ? 1 : 2); part++) {
        for (int edge = 0; edge < 3; edge++) {
          csv.append(
              "\n" + (micros += 2) + "," + edge % 2 + "," + ((write & Pins.RS) != 0 ? 1 : 0));
          for (int line = lowest; line < 8; line++) {
            csv.append(',').append(((write << (4 * part)) >> line) & 1);
          }
        }
      }
    }
    return csv + "\n";
  }

  /** Returns a log of a chip's own I2C interface, with a transaction for each byte. */
  static String nativeI2c(int address, String steps) {
    List<String> transactions = new ArrayList<>();
    for (int write : writes(steps)) {
      transactions.add(
          (write >= Pins.RS ? "40 " : "00 ")
              + Integer.toHexString(write & 0xFF).toUpperCase(java.util.Locale.ROOT));
    }
    return i2c(address, transactions);
  }

  /** Returns a log of I2C transactions that are 3 ms apart. */
  static String i2c(int address, List<String> transactions) {
    StringBuilder log = new StringBuilder("time_s,address,rw,data\n");
    long micros = 0;
    for (String transaction : transactions) {
      micros += 3000;
      for (byte value : bytes(transaction)) {
        log.append(
            Wave.seconds(micros += 90)
                + ","
                + Texts.hex(address)
                + ",W,"
                + Texts.hex(value)
                + "\n");
      }
    }
    return log.toString();
  }

  /** Returns a VCD of a serial wire. */
  static String serial(String wire, long baud, String steps) {
    StringBuilder vcd =
        new StringBuilder(
            "$timescale 1ns $end $var wire 1 a " + wire + " $end $enddefinitions $end\n#0 1a\n");
    long bit = 100;
    for (byte value : bytes(steps)) {
      for (int frame = 0xE00 | ((value & 0xFF) << 1); frame > 1; frame >>= 1) {
        vcd.append("#" + bit++ * 1_000_000_000 / baud + " " + (frame & 1) + "a\n");
      }
    }
    return vcd.toString();
  }
}
