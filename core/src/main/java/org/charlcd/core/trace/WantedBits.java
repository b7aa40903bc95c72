package org.charlcd.core.trace;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** Which bits of which channels a reader is to deliver, and as which bits of a word of levels. */
public final class WantedBits {
  private static final long[] NONE = new long[0];

  /** For each tapped signal, the word's bits for each of its own, from its last bit up. */
  private final Map<Integer, long[]> signals = new HashMap<>();

  /** Delivers a channel's bit, counted from its last, as a bit of the word. */
  public void tap(Channel channel, int bit, int place) {
    long[] bits = bits(channel.id());
    bits = Arrays.copyOf(bits, Math.max(bits.length, bit + 1));
    bits[bit] |= 1L << place;
    signals.put(channel.id(), bits);
  }

  public boolean uses(Channel channel) {
    return signals.containsKey(channel.id());
  }

  /** Returns the word's bits for each bit of a signal; none for a signal that is not used. */
  public long[] bits(int id) {
    return signals.getOrDefault(id, NONE);
  }

  /** Returns the word's bits for a one-bit signal. */
  public long scalar(int id) {
    long[] bits = bits(id);
    return bits.length == 0 ? 0 : bits[0];
  }
}
