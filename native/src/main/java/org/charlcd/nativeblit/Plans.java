package org.charlcd.nativeblit;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import org.charlcd.api.Blitter;
import org.charlcd.api.Frame;
import org.charlcd.api.Raster;
import org.charlcd.nativeblit.bindings.Blit;
import org.charlcd.nativeblit.bindings.charlcd_plan;

/** Lays out a raster and its colours as the C side's {@code charlcd_plan}. */
final class Plans {
  private static final int PATTERN_STRIDE = 8;
  private static final int CACHE_LINE = 64;

  private Plans() {}

  /** Returns a plan. What it points to has the same scope, and so lives as long as it does. */
  static MemorySegment of(int path, Raster raster, int gap, int[] shades) {
    Arena arena = Arena.ofAuto();
    MemorySegment plan = arena.allocate(charlcd_plan.sizeof(), CACHE_LINE);
    charlcd_plan.path(plan, path);
    charlcd_plan.columns(plan, raster.columns());
    charlcd_plan.dot_rows(plan, raster.dotRows());
    charlcd_plan.dot_height(plan, raster.dotHeight());
    charlcd_plan.pitch_y(plan, raster.pitchY());
    charlcd_plan.cell_width(plan, raster.cellWidth());
    charlcd_plan.cell_height(plan, raster.cellHeight());
    charlcd_plan.gap(plan, gap);
    charlcd_plan.shades(plan, MemorySegment.ofArray(shades));
    charlcd_plan.patterns(plan, MemorySegment.ofArray(patterns(shades)));
    charlcd_plan.map(plan, arena.allocateFrom(ValueLayout.JAVA_INT, map(raster)));
    long pitch = (long) raster.columns() * Frame.DOT_COLUMNS + Blit.CHARLCD_PADDING();
    charlcd_plan.colours(plan, arena.allocate(ValueLayout.JAVA_INT, raster.dotRows() * pitch));
    return plan;
  }

  private static int[] patterns(int[] shades) {
    int[] patterns = new int[PATTERN_STRIDE << Frame.DOT_COLUMNS];
    for (int bits = 0; bits < 1 << Frame.DOT_COLUMNS; bits++) {
      for (int x = 0; x < Frame.DOT_COLUMNS; x++) {
        boolean driven = ((bits >> (Frame.DOT_COLUMNS - 1 - x)) & 1) != 0;
        patterns[bits * PATTERN_STRIDE + x] = shades[driven ? Blitter.SHADES - 1 : 0];
      }
    }
    return patterns;
  }

  private static int[] map(Raster raster) {
    int[] map = new int[raster.width()];
    for (int x = 0; x < map.length; x++) {
      int within = x % raster.cellWidth();
      int dot = Math.min(within / raster.pitchX(), Frame.DOT_COLUMNS - 1);
      boolean inDot = within - dot * raster.pitchX() < raster.dotWidth();
      map[x] =
          (x / raster.cellWidth() * Frame.DOT_COLUMNS + dot) | (inDot ? 0 : Blit.CHARLCD_GAP());
    }
    return map;
  }
}
