package org.charlcd.core.sheet;

import java.io.ByteArrayInputStream;
import java.io.DataInput;
import java.io.DataInputStream;
import java.util.HexFormat;

/** Bytes as the tables write them. */
public final class Bytes {
  private Bytes() {}

  /** Reads hex such as {@code 01 0203 FF*16}, where the star repeats. */
  public static byte[] parse(String text) {
    StringBuilder hex = new StringBuilder();
    for (String word : text.split(" +", -1)) {
      String[] parts = word.split("\\*", -1);
      hex.append(parts[0].repeat(parts.length > 1 ? Integer.parseInt(parts[1]) : 1));
    }
    return HexFormat.of().parseHex(hex);
  }

  public static DataInput input(byte[] bytes) {
    return new DataInputStream(new ByteArrayInputStream(bytes));
  }
}
