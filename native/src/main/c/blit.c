/*
 * Walks the rows of a raster. The colours of a row of cells are worked out first, one entry a dot;
 * a kernel then spreads each dot row over its pixels, and writes every pixel once.
 */
#include "kernels.h"

int32_t charlcd_best_path(void) {
#if defined(__x86_64__)
  __builtin_cpu_init();
  return __builtin_cpu_supports("avx2") ? CHARLCD_AVX2 : CHARLCD_PORTABLE;
#elif defined(__aarch64__)
  return CHARLCD_NEON;
#else
  return CHARLCD_PORTABLE;
#endif
}

static const kernels *kernels_of(int32_t path) {
#if defined(__x86_64__)
  return path == CHARLCD_AVX2 ? &avx2_kernels : &portable_kernels;
#elif defined(__aarch64__)
  return path == CHARLCD_NEON ? &neon_kernels : &portable_kernels;
#else
  (void)path;
  return &portable_kernels;
#endif
}

static int min(int a, int b) { return a < b ? a : b; }

static int max(int a, int b) { return a > b ? a : b; }

/* Entries from one dot row of the scratch to the next. */
static ptrdiff_t pitch_of(int cells) { return cells * DOT_COLUMNS + CHARLCD_PADDING; }

/* Paints what lies from top up to bottom of a row of cells, both counted from that row's top. */
static void paint_cells(const charlcd_plan *plan, int cells, uint32_t *corner, ptrdiff_t stride,
                        int top, int bottom, int with_gaps) {
  const kernels *k = kernels_of(plan->path);
  for (int y = 0; y < plan->dot_rows; y++) {
    int start = y * plan->pitch_y;
    int dots_end = start + plan->dot_height;
    int next = y + 1 < plan->dot_rows ? start + plan->pitch_y : plan->cell_height;
    int from = max(start, top);
    int to = min(with_gaps ? next : dots_end, bottom);
    if (from < to) {
      int dot_lines = max(0, min(dots_end, to) - from);
      band b = {corner + from * stride,   stride,
                cells * plan->cell_width, dot_lines,
                to - from - dot_lines,    plan->colours + y * pitch_of(cells)};
      k->paint(plan, &b);
    }
  }
}

static void paint_row(const charlcd_plan *plan, int row, uint32_t *pixels, ptrdiff_t stride,
                      int top, int bottom) {
  int y = row * plan->cell_height;
  paint_cells(plan, plan->columns, pixels + y * stride, stride, top - y, bottom - y, 1);
}

void charlcd_draw(const charlcd_plan *plan, const uint64_t *cells, uint32_t *pixels, int32_t offset,
                  int32_t stride, int32_t top, int32_t bottom) {
  for (int row = top / plan->cell_height; row * plan->cell_height < bottom; row++) {
    kernels_of(plan->path)
        ->expand(plan, cells + row * plan->columns, plan->columns, pitch_of(plan->columns));
    paint_row(plan, row, pixels + offset, stride, top, bottom);
  }
}

void charlcd_shade(const charlcd_plan *plan, const uint16_t *levels, uint32_t *pixels,
                   int32_t offset, int32_t stride, int32_t top, int32_t bottom) {
  int across = plan->columns * DOT_COLUMNS;
  for (int row = top / plan->cell_height; row * plan->cell_height < bottom; row++) {
    for (int y = 0; y < plan->dot_rows; y++) {
      const uint16_t *restrict from = levels + (ptrdiff_t)(row * plan->dot_rows + y) * across;
      uint32_t *restrict to = plan->colours + y * pitch_of(plan->columns);
      for (int dot = 0; dot < across; dot += DOT_COLUMNS) {
        for (int x = 0; x < DOT_COLUMNS; x++) {
          to[dot + x] = plan->shades[from[dot + x] >> 8];
        }
      }
    }
    paint_row(plan, row, pixels + offset, stride, top, bottom);
  }
}

void charlcd_draw_cell(const charlcd_plan *plan, uint64_t dots, uint32_t *pixels, int32_t offset,
                       int32_t stride, int32_t top, int32_t bottom) {
  kernels_of(plan->path)->expand(plan, &dots, 1, pitch_of(1));
  paint_cells(plan, 1, pixels + offset, stride, top, bottom, 0);
}

int32_t charlcd_step(int32_t path, uint16_t *levels, const uint8_t *targets, int32_t first,
                     int32_t end, int32_t rise, int32_t fall) {
  return kernels_of(path)->step(levels + first, targets + first, end - first, rise, fall);
}
