/* The path in plain C. The vector paths use it for what is too short for them. */
#include <string.h>

#include "kernels.h"

static void expand(const charlcd_plan *plan, const uint64_t *cells, int count, ptrdiff_t pitch) {
  for (int y = 0; y < plan->dot_rows; y++) {
    uint32_t *to = plan->colours + y * pitch;
    for (int cell = 0; cell < count; cell++) {
      size_t bits = (cells[cell] >> (y * DOT_COLUMNS)) & 31;
      memcpy(to + cell * DOT_COLUMNS, plan->patterns + bits * PATTERN_STRIDE,
             DOT_COLUMNS * sizeof *to);
    }
  }
}

static void paint(const charlcd_plan *plan, const band *b) {
  const int32_t *map = plan->map;
  uint32_t gap = plan->gap;
  for (int line = 0; line < b->dot_lines + b->gap_lines; line++) {
    uint32_t *restrict out = b->out + line * b->stride;
    if (line >= b->dot_lines) {
      for (int x = 0; x < b->width; x++) {
        out[x] = gap;
      }
    } else if (line > 0) {
      memcpy(out, b->out, (size_t)b->width * sizeof *out);
    } else {
      for (int x = 0; x < b->width; x++) {
        out[x] = map[x] < 0 ? gap : b->colours[map[x]];
      }
    }
  }
}

/* Rounding the move up is rounding down what is kept of the distance. */
static int step(uint16_t *levels, const uint8_t *targets, int count, int rise, int fall) {
  uint32_t moving = 0;
  for (int i = 0; i < count; i++) {
    uint32_t goal = (uint32_t)targets[i] << 8;
    uint32_t level = levels[i];
    uint32_t below = level < goal ? ((goal - level) * (uint32_t)(WHOLE_STEP - rise)) >> 16 : 0;
    uint32_t above = level > goal ? ((level - goal) * (uint32_t)(WHOLE_STEP - fall)) >> 16 : 0;
    levels[i] = (uint16_t)(goal - below + above);
    moving |= below | above;
  }
  return moving != 0;
}

const kernels portable_kernels = {expand, paint, step};
