package org.charlcd.core.trace;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** Which bits of which channels are which wires of a bus. A wire is one bit of a word of levels. */
final class Wiring {
  /** For each connected signal, the wires of each of its bits, from its last bit up. */
  private final Map<Integer, int[]> signals = new HashMap<>();

  private int connected;

  /** The level of each wire when it is undriven or not connected. */
  int resting;

  void connect(Channel channel, int bit, int wire) {
    int[] bits = signals.getOrDefault(channel.id(), new int[0]);
    bits = Arrays.copyOf(bits, Math.max(bits.length, bit + 1));
    bits[bit] |= 1 << wire;
    signals.put(channel.id(), bits);
    connected |= 1 << wire;
  }

  void tie(int wire, boolean high) {
    connected |= 1 << wire;
    resting = high ? resting | (1 << wire) : resting & ~(1 << wire);
  }

  int connected() {
    return connected;
  }

  boolean uses(Channel channel) {
    return signals.containsKey(channel.id());
  }

  /** Returns the wires of each bit of a signal; none for a signal that is not used. */
  int[] bits(int id) {
    return signals.getOrDefault(id, new int[0]);
  }

  /** Returns the wires of a one-bit signal. */
  int scalar(int id) {
    int[] bits = bits(id);
    return bits.length == 0 ? 0 : bits[0];
  }
}
