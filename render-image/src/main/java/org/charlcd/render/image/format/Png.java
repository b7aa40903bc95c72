package org.charlcd.render.image.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.zip.CRC32;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;
import org.charlcd.render.image.glass.Palette;
import org.charlcd.render.image.glass.Picture;
import org.charlcd.render.image.glass.Runs;

/** Writes the chunks of a palette PNG directly, at the fewest bits that hold its colours. */
final class Png {
  private static final byte[] SIGNATURE = {(byte) 0x89, 'P', 'N', 'G', '\r', '\n', 0x1A, '\n'};
  private static final byte PALETTE_COLOUR = 3;
  private static final byte COLOUR_AND_ALPHA = 6;
  private static final byte FILTER_NONE = 0;
  private static final byte FILTER_UP = 2;

  /** Repeated rows are all zeros after their filter, so that harder searching gains little. */
  private static final int EFFORT = 4;

  /** For each palette number, its entry in this file. */
  private final int[] entries = new int[Palette.SIZE];

  private final int[] colours;
  private final int depth;

  /** Prepares for pictures of the used numbers of a palette. */
  Png(Palette palette, boolean[] used) {
    int[] all = new int[Palette.SIZE];
    int count = 0;
    for (int number = 0; number < used.length; number++) {
      if (used[number]) {
        entries[number] = count;
        all[count++] = palette.colour(number);
      }
    }
    colours = Arrays.copyOf(all, count);
    depth = count <= 2 ? 1 : count <= 4 ? 2 : count <= 16 ? 4 : 8;
  }

  /** Writes one picture as a whole file. */
  static void write(Picture picture, OutputStream out) throws IOException {
    Patch patch = new Patch(0, 0, picture.rows());
    boolean[] used = new boolean[Palette.SIZE];
    for (int y = 0; y < patch.height(); y++) {
      if (!repeats(patch, y)) {
        for (int run : patch.rows()[y]) {
          used[Runs.number(run)] = true;
        }
      }
    }
    Png png = new Png(picture.palette(), used);
    png.head(out, patch.width(), patch.height());
    chunk(out, "IDAT", png.compress(patch));
    chunk(out, "IEND", new byte[0]);
  }

  private static boolean repeats(Patch patch, int y) {
    return y > 0 && Arrays.equals(patch.rows()[y - 1], patch.rows()[y]);
  }

  private static void header(OutputStream out, int width, int height, int depth, byte type)
      throws IOException {
    out.write(SIGNATURE);
    ByteBuffer fields = ByteBuffer.allocate(13).putInt(width).putInt(height);
    chunk(out, "IHDR", fields.put((byte) depth).put(type).array());
  }

  /** Starts a file whose pixels are those of {@link #inTrueColour}. */
  static void trueColourHead(OutputStream out, int width, int height) throws IOException {
    header(out, width, height, Byte.SIZE, COLOUR_AND_ALPHA);
  }

  /** Turns what {@link #compress} gave for all the numbers of a palette into their colours. */
  static byte[] inTrueColour(byte[] compressed, int width, int[] colours) throws IOException {
    byte[] numbers;
    try (InputStream in = new InflaterInputStream(new ByteArrayInputStream(compressed))) {
      numbers = in.readAllBytes();
    }
    ByteBuffer rows =
        ByteBuffer.allocate(numbers.length / (1 + width) * (1 + Integer.BYTES * width));
    for (int start = 0; start < numbers.length; start += 1 + width) {
      rows.put(numbers[start]);
      for (int x = 1; x <= width; x++) {
        int argb = numbers[start] == FILTER_UP ? 0 : colours[numbers[start + x] & 0xFF];
        rows.putInt(Integer.rotateLeft(argb, Byte.SIZE));
      }
    }
    return deflate(rows.array());
  }

  void head(OutputStream out, int width, int height) throws IOException {
    header(out, width, height, depth, PALETTE_COLOUR);
    ByteBuffer table = ByteBuffer.allocate(colours.length * 3);
    for (int colour : colours) {
      table.put((byte) (colour >> 16)).putShort((short) colour);
    }
    chunk(out, "PLTE", table.array());
    if (colours[0] == 0) {
      chunk(out, "tRNS", new byte[1]);
    }
  }

  byte[] compress(Patch patch) {
    int length = (patch.width() * depth + 7) / 8;
    RunDeflater deflater = new RunDeflater();
    for (int y = 0; y < patch.height(); y++) {
      if (repeats(patch, y)) {
        deflater.add(FILTER_UP, 1);
        deflater.add(0, length);
      } else {
        deflater.add(FILTER_NONE, 1);
        pack(patch.rows()[y], deflater);
      }
    }
    return deflater.finish();
  }

  private static byte[] deflate(byte[] rows) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    Deflater deflater = new Deflater(EFFORT);
    try (OutputStream out = new DeflaterOutputStream(packed, deflater)) {
      out.write(rows);
    } finally {
      deflater.end();
    }
    return packed.toByteArray();
  }

  /** Turns a row into bytes, with its first pixel in the highest bits. */
  private void pack(int[] row, RunDeflater bytes) {
    int everyPixel = 0xFF / ((1 << depth) - 1);
    int from = 0;
    int begun = 0;
    for (int run : row) {
      int to = Runs.end(run) * depth;
      int pattern = entries[Runs.number(run)] * everyPixel;
      begun |= pattern & (0xFF >> (from & 7));
      if (to >> 3 > from >> 3) {
        bytes.add(begun, 1);
        bytes.add(pattern, (to >> 3) - (from >> 3) - 1);
        begun = pattern;
      }
      begun &= ~(0xFF >> (to & 7));
      from = to;
    }
    bytes.add(begun, (from & 7) == 0 ? 0 : 1);
  }

  static void chunk(OutputStream out, String type, byte[] data) throws IOException {
    ByteBuffer chunk = ByteBuffer.allocate(data.length + 12);
    chunk.putInt(data.length).put(type.getBytes(ISO_8859_1)).put(data);
    CRC32 crc = new CRC32();
    crc.update(chunk.array(), Integer.BYTES, Integer.BYTES + data.length);
    out.write(chunk.putInt((int) crc.getValue()).array());
  }
}
