package org.charlcd.render.image.format;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.Random;
import java.util.zip.InflaterInputStream;
import org.junit.jupiter.api.Test;

class RunDeflaterTest {
  private static void assertInflates(byte[] data) throws IOException {
    RunDeflater deflater = new RunDeflater();
    for (byte value : data) {
      deflater.add(value & 0xFF, 1);
      deflater.add(7, 0);
    }
    try (InflaterInputStream in =
        new InflaterInputStream(new ByteArrayInputStream(deflater.finish()))) {
      assertArrayEquals(data, in.readAllBytes());
    }
  }

  @Test
  void zlibReadsRunsOfEveryLength() throws IOException {
    for (int length = 0; length < 800; length++) {
      assertInflates(new byte[length]);
    }
  }

  @Test
  void zlibReadsAnyMixOfNoiseRunsAndCopies() throws IOException {
    Random random = new Random(1951);
    for (int round = 0; round < 300; round++) {
      byte[] data = new byte[1 + random.nextInt(round % 5 == 0 ? 200_000 : 2000)];
      int values = 1 << random.nextInt(1, 9);
      int longest = 1 << random.nextInt(11);
      for (int at = 0; at < data.length; ) {
        int end = Math.min(data.length, at + 1 + random.nextInt(longest));
        int kind = random.nextInt(4);
        int back = kind == 0 ? 1 : kind == 1 ? 32_766 + random.nextInt(5) : random.nextInt(at + 1);
        for (; at < end; at++) {
          data[at] = kind == 3 || back > at ? (byte) random.nextInt(values) : data[at - back];
        }
      }
      assertInflates(data);
    }
  }

  /** Unreduced, the sums of so many high bytes would overflow; zlib refuses a wrong checksum. */
  @Test
  void theChecksumHoldsForAHugePicture() throws IOException {
    RunDeflater deflater = new RunDeflater();
    for (int run = 0; run < 4096; run++) {
      deflater.add(0xFF - run % 2, 1 << 17);
    }
    try (InflaterInputStream in =
        new InflaterInputStream(new ByteArrayInputStream(deflater.finish()))) {
      assertEquals(1 << 29, in.transferTo(OutputStream.nullOutputStream()));
    }
  }

  @Test
  void aCodeIsCompleteWithinItsLimit() {
    int[] fibonacci = new int[30];
    Arrays.setAll(fibonacci, i -> i < 2 ? 1 : fibonacci[i - 1] + fibonacci[i - 2]);
    for (int limit : new int[] {7, 15}) {
      int[] lengths = new Huffman(fibonacci, limit).lengths;
      assertTrue(Arrays.stream(lengths).allMatch(bits -> bits >= 1 && bits <= limit));
      assertEquals(1 << limit, Arrays.stream(lengths).map(bits -> 1 << (limit - bits)).sum());
    }
  }
}
