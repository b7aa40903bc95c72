/* What each processor's path supplies. Every path gives the same result. */
#ifndef CHARLCD_KERNELS_H
#define CHARLCD_KERNELS_H

#include <stddef.h>

#include "charlcd_blit.h"

#define DOT_COLUMNS 5
#define PATTERN_STRIDE 8
#define WHOLE_STEP 65536

/* The pixel rows of one dot row: some that show its dots, then some of gap. */
typedef struct band {
  uint32_t *out;
  ptrdiff_t stride;
  int width;
  int dot_lines;
  int gap_lines;
  /* The colour of each dot. */
  const uint32_t *colours;
} band;

typedef struct kernels {
  /* Writes the colours of the dots of `count` cells, one dot row every `pitch` entries. */
  void (*expand)(const charlcd_plan *plan, const uint64_t *cells, int count, ptrdiff_t pitch);
  void (*paint)(const charlcd_plan *plan, const band *b);
  int (*step)(uint16_t *levels, const uint8_t *targets, int count, int rise, int fall);
} kernels;

#define INTERNAL __attribute__((visibility("hidden")))

INTERNAL extern const kernels portable_kernels;
INTERNAL extern const kernels avx2_kernels;
INTERNAL extern const kernels neon_kernels;

#endif
