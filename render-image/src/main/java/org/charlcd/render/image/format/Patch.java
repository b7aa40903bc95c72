package org.charlcd.render.image.format;

import org.charlcd.api.Nullable;
import org.charlcd.render.image.glass.Palette;
import org.charlcd.render.image.glass.Runs;

/** A rectangle within a picture, as rows of {@link Runs} that count from its left edge. */
@SuppressWarnings("ArrayRecordComponent") // Patches are never compared.
record Patch(int left, int top, int[][] rows) {
  int width() {
    return Runs.end(rows[0][rows[0].length - 1]);
  }

  int height() {
    return rows.length;
  }

  /** Returns the least patch from one picture to another, clear where they agree; null if equal. */
  static @Nullable Patch between(int[][] before, int[][] after) {
    int width = new Patch(0, 0, after).width();
    Runs runs = new Runs();
    int[] unchanged = Runs.clear(width);
    int[][] changes = new int[after.length][];
    int left = width;
    int right = 0;
    int top = -1;
    int bottom = 0;
    for (int y = 0; y < after.length; y++) {
      boolean repeats = y > 0 && before[y] == before[y - 1] && after[y] == after[y - 1];
      int[] row =
          before[y] == after[y]
              ? unchanged
              : repeats ? changes[y - 1] : difference(before[y], after[y], runs);
      changes[y] = row;
      int last = row.length - 1;
      if (last > 0 || !isClear(row[0])) {
        left = Math.min(left, isClear(row[0]) ? Runs.end(row[0]) : 0);
        right = Math.max(right, isClear(row[last]) ? Runs.end(row[last - 1]) : width);
        top = top < 0 ? y : top;
        bottom = y + 1;
      }
    }
    if (top < 0) {
      return null;
    }
    int[][] rows = new int[bottom - top][];
    for (int y = top; y < bottom; y++) {
      if (y > top && changes[y] == changes[y - 1]) {
        rows[y - top] = rows[y - top - 1];
      } else {
        runs.extend(right - left, changes[y], left);
        rows[y - top] = runs.take();
      }
    }
    return new Patch(left, top, rows);
  }

  private static boolean isClear(int run) {
    return Runs.number(run) == Palette.TRANSPARENT;
  }

  private static int[] difference(int[] before, int[] after, Runs runs) {
    for (int old = 0, now = 0; now < after.length; ) {
      int end = Math.min(Runs.end(before[old]), Runs.end(after[now]));
      int number = Runs.number(after[now]);
      runs.extend(end, number == Runs.number(before[old]) ? Palette.TRANSPARENT : number);
      old += Runs.end(before[old]) == end ? 1 : 0;
      now += Runs.end(after[now]) == end ? 1 : 0;
    }
    return runs.take();
  }
}
