package org.charlcd.render.image.format;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;

/** Writes the pixels of one GIF image: LZW codes of 9 to 12 bits, in blocks of up to 255 bytes. */
final class Lzw {
  private static final int PIXEL_BITS = 8;
  private static final int CLEAR = 1 << PIXEL_BITS;
  private static final int END = CLEAR + 1;
  private static final int MOST_CODES = 1 << 12;
  private static final int SLOTS = 4 * MOST_CODES;

  private final OutputStream out;

  /** A hash table whose entries are a string's prefix code, its last pixel, and its own code. */
  private final int[] strings = new int[SLOTS];

  private final byte[] block = new byte[256];
  private int blockLength;
  private int nextCode = END + 1;
  private int codeBits = PIXEL_BITS + 1;
  private int pending;
  private int pendingBits;

  Lzw(OutputStream out) {
    this.out = out;
  }

  void write(int[] pixels) throws IOException {
    out.write(PIXEL_BITS);
    emit(CLEAR);
    int prefix = pixels[0];
    for (int i = 1; i < pixels.length; i++) {
      int key = (prefix << PIXEL_BITS) | pixels[i];
      int slot = (key * 0x9E37_79B1) >>> 18;
      while (strings[slot] != 0 && strings[slot] >>> 12 != key) {
        slot = (slot + 1) % SLOTS;
      }
      if (strings[slot] != 0) {
        prefix = strings[slot] & (MOST_CODES - 1);
        continue;
      }
      emit(prefix);
      prefix = pixels[i];
      if (nextCode < MOST_CODES) {
        strings[slot] = (key << 12) | nextCode++;
      } else {
        emit(CLEAR);
        Arrays.fill(strings, 0);
        nextCode = END + 1;
        codeBits = PIXEL_BITS + 1;
      }
    }
    emit(prefix);
    emit(END);
    if (pendingBits > 0) {
      put(pending);
    }
    flush();
    out.write(0);
  }

  private void emit(int code) throws IOException {
    pending |= code << pendingBits;
    for (pendingBits += codeBits; pendingBits >= Byte.SIZE; pendingBits -= Byte.SIZE) {
      put(pending);
      pending >>>= Byte.SIZE;
    }
    // The reader widens its codes once the next one it would define no longer fits.
    if (nextCode == 1 << codeBits && nextCode < MOST_CODES) {
      codeBits++;
    }
  }

  private void put(int value) throws IOException {
    block[++blockLength] = (byte) value;
    if (blockLength == block.length - 1) {
      flush();
    }
  }

  private void flush() throws IOException {
    if (blockLength > 0) {
      block[0] = (byte) blockLength;
      out.write(block, 0, blockLength + 1);
      blockLength = 0;
    }
  }
}
