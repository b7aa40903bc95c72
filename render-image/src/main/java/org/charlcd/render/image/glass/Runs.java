package org.charlcd.render.image.glass;

import java.util.Arrays;

/**
 * Builds rows of pixels as runs of one palette number. A row is an {@code int[]} that never
 * changes, with an entry for each run: the position after its last pixel, and its number.
 * Neighbouring runs differ, so equal rows have equal entries.
 */
public final class Runs {
  private int[] runs = new int[32];
  private int count;
  private int end;

  public static int end(int run) {
    return run >>> Byte.SIZE;
  }

  public static int number(int run) {
    return run & 0xFF;
  }

  /** Returns a transparent row. */
  public static int[] clear(int width) {
    return new int[] {width << Byte.SIZE | Palette.TRANSPARENT};
  }

  /** Continues the row up to a position, unless it is there already. */
  public void extend(int to, int number) {
    if (to <= end) {
      return;
    }
    if (count > 0 && number(runs[count - 1]) == number) {
      count--;
    } else if (count == runs.length) {
      runs = Arrays.copyOf(runs, 2 * count);
    }
    runs[count++] = to << Byte.SIZE | number;
    end = to;
  }

  /** Continues the row up to a position with the pixels of another, from {@code left} on. */
  public void extend(int to, int[] row, int left) {
    for (int i = 0; end < to; i++) {
      extend(Math.min(to, end(row[i]) - left), number(row[i]));
    }
  }

  /** Returns the row, and starts another. */
  public int[] take() {
    int[] row = Arrays.copyOf(runs, count);
    count = 0;
    end = 0;
    return row;
  }
}
