package org.teavm.classlib.java.lang.invoke;

import java.nio.ByteOrder;

/**
 * The one {@link java.lang.invoke.VarHandle} that charlcd uses: eight bytes of an array as a long,
 * the lowest first. TeaVM finds it by its name.
 */
public final class TVarHandle {
  public TVarHandle(ByteOrder order) {
    if (!order.equals(ByteOrder.LITTLE_ENDIAN)) {
      throw new UnsupportedOperationException("only with the lowest byte first");
    }
  }

  public long get(byte[] bytes, int at) {
    return (long) fourBytes(bytes, at + 4) << 32 | (fourBytes(bytes, at) & 0xFFFF_FFFFL);
  }

  /** A long is a BigInt in JavaScript, so as much as can be is done in an int. */
  private static int fourBytes(byte[] bytes, int at) {
    return (bytes[at] & 0xFF)
        | (bytes[at + 1] & 0xFF) << 8
        | (bytes[at + 2] & 0xFF) << 16
        | bytes[at + 3] << 24;
  }
}
