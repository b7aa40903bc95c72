package org.charlcd.core.trace.vcd;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.Map;
import org.charlcd.api.Nullable;
import org.charlcd.core.trace.WantedBits;

/** Finds the wires of a VCD's identifier code from its bytes, without making a string of them. */
final class SignalTable {
  private final byte[][] codes;
  private final long[][] wires;

  SignalTable(Map<String, Integer> ids, WantedBits taps) {
    int size = Integer.highestOneBit(ids.size() + 1) * 4;
    codes = new byte[size][];
    wires = new long[size][];
    ids.forEach(
        (code, id) -> {
          byte[] bytes = code.getBytes(UTF_8);
          int slot = slot(bytes, 0, bytes.length);
          codes[slot] = bytes;
          wires[slot] = taps.bits(id);
        });
  }

  /** Returns the wires of each bit of a signal, or null if it is not declared. */
  long @Nullable [] find(byte[] bytes, int from, int to) {
    return wires[slot(bytes, from, to)];
  }

  private int slot(byte[] bytes, int from, int to) {
    int hash = 0;
    for (int i = from; i < to; i++) {
      hash = (hash + bytes[i]) * 0x9E37_79B1;
    }
    int slot = (hash >>> 12) & (codes.length - 1);
    while (codes[slot] != null
        && !Arrays.equals(codes[slot], 0, codes[slot].length, bytes, from, to)) {
      slot = (slot + 1) & (codes.length - 1);
    }
    return slot;
  }
}
