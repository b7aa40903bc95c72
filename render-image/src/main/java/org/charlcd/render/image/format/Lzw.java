package org.charlcd.render.image.format;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import org.charlcd.render.image.glass.Runs;

/**
 * Writes the pixels of one GIF image: LZW codes of 9 to 12 bits, in blocks of up to 255 bytes.
 *
 * <p>A string is known by its stem, the code of the part up to its last change of pixel, and by how
 * often that pixel then repeats. So a run takes one step, and not one for each of its pixels.
 */
final class Lzw {
  private static final int PIXEL_BITS = 8;
  private static final int CLEAR = 1 << PIXEL_BITS;
  private static final int END = CLEAR + 1;
  private static final int MOST_CODES = 1 << 12;
  private static final int SLOTS = 4 * MOST_CODES;
  private static final int BLOCK = 255;

  /** A list of codes starts with this much room, and moves to twice as much whenever it is full. */
  private static final int FIRST_ROOM = 8;

  private final OutputStream out;

  /** A hash table of the stems, with 0 for none. */
  private final char[] stems = new char[SLOTS];

  // For each stem: the string that it continues with the pixel that it adds, the most repeats that
  // have a code, and where in the lists the codes of its strings are, by their repeats.
  private final int[] keys = new int[MOST_CODES + 1];
  private final char[] mostRepeats = new char[MOST_CODES + 1];
  private final char[] listStarts = new char[MOST_CODES + 1];

  private char[] lists = new char[MOST_CODES];
  private int listsEnd;

  /** The length, the bytes, and room for one of a code that passes the end. */
  private final byte[] block = new byte[1 + BLOCK + 1];

  private int blockLength;
  private int nextCode;
  private int codeBits = PIXEL_BITS + 1;
  private int pending;
  private int pendingBits;

  // The string that is not written yet.
  private int openStem;
  private int openRepeats = -1;
  private int lastPixel;

  Lzw(OutputStream out) {
    this.out = out;
  }

  /** Writes rows of {@link Runs}. */
  void write(int[][] rows) throws IOException {
    out.write(PIXEL_BITS);
    clear();
    lastPixel = Runs.number(rows[0][0]);
    openStem = lastPixel;
    for (int[] row : rows) {
      take(row);
    }
    emit(lists[listStarts[openStem] + openRepeats]);
    emit(END);
    block[1 + blockLength] = (byte) pending;
    int rest = blockLength + (pendingBits > 0 ? 1 : 0);
    block[0] = (byte) rest;
    out.write(block, 0, rest > 0 ? 1 + rest : 0);
    out.write(0);
  }

  private void take(int[] row) throws IOException {
    int stem = openStem;
    int repeats = openRepeats;
    int from = 0;
    for (int run : row) {
      int pixel = Runs.number(run);
      if (from > 0 || pixel != lastPixel) {
        stem = turn(stem, repeats, pixel);
        repeats = -1;
      }
      repeats += Runs.end(run) - from;
      from = Runs.end(run);
      while (repeats > mostRepeats[stem]) {
        repeats -= mostRepeats[stem] + 1;
        lengthen(stem);
        stem = pixel;
      }
    }
    openStem = stem;
    openRepeats = repeats;
    lastPixel = Runs.number(row[row.length - 1]);
  }

  /** Takes a pixel that differs from the last, and returns the new stem. */
  private int turn(int stem, int repeats, int pixel) throws IOException {
    int rest = repeats << PIXEL_BITS | pixel;
    int key = stem << 20 | rest;
    // Each stem comes from the search before, so it is kept out of the slow multiplication.
    int slot = (4 * stem + ((rest * 0x9E37_79B1) >>> 18)) & (SLOTS - 1);
    for (; stems[slot] != 0; slot = (slot + 1) & (SLOTS - 1)) {
      if (keys[stems[slot]] == key) {
        return stems[slot];
      }
    }
    stems[slot] = (char) nextCode;
    keys[nextCode] = key;
    addStem(nextCode);
    endString(lists[listStarts[stem] + repeats]);
    return pixel;
  }

  /** Writes the longest string of a stem, and gives a code to that with one more repeat. */
  private void lengthen(int stem) throws IOException {
    int repeats = ++mostRepeats[stem];
    int start = listStarts[stem];
    int longest = lists[start + repeats - 1];
    if ((repeats & ((repeats - 1) | (FIRST_ROOM - 1))) == 0) {
      makeRoom(stem, 2 * repeats);
      System.arraycopy(lists, start, lists, listStarts[stem], repeats);
    }
    lists[listStarts[stem] + repeats] = (char) nextCode;
    endString(longest);
  }

  private void addStem(int code) {
    makeRoom(code, FIRST_ROOM);
    lists[listStarts[code]] = (char) code;
    mostRepeats[code] = 0;
  }

  private void makeRoom(int stem, int room) {
    listStarts[stem] = (char) listsEnd;
    listsEnd += room;
    if (listsEnd > lists.length) {
      lists = Arrays.copyOf(lists, 2 * listsEnd);
    }
  }

  private void endString(int code) throws IOException {
    emit(code);
    if (nextCode++ == MOST_CODES) {
      Arrays.fill(stems, (char) 0);
      clear();
    }
  }

  private void clear() throws IOException {
    emit(CLEAR);
    listsEnd = 0;
    for (int pixel = 0; pixel < CLEAR; pixel++) {
      addStem(pixel);
    }
    nextCode = END + 1;
    codeBits = PIXEL_BITS + 1;
  }

  private void emit(int code) throws IOException {
    // A code completes one byte or two. Storing both is quicker than asking which.
    int bits = pending | code << pendingBits;
    int count = pendingBits + codeBits;
    block[blockLength + 1] = (byte) bits;
    block[blockLength + 2] = (byte) (bits >> Byte.SIZE);
    blockLength += count >> 3;
    pending = bits >>> (count & ~7);
    pendingBits = count & 7;
    if (blockLength >= BLOCK) {
      block[0] = (byte) BLOCK;
      out.write(block, 0, 1 + BLOCK);
      block[1] = block[1 + BLOCK];
      blockLength -= BLOCK;
    }
    // The reader widens its codes once the next one it would define no longer fits.
    if (nextCode == 1 << codeBits && nextCode < MOST_CODES) {
      codeBits++;
    }
  }
}
