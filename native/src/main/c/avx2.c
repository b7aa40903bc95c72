/* The path for x86-64 with AVX2. Only these functions are compiled for it, so the library loads
 * anywhere. */
#include "kernels.h"

#if defined(__x86_64__)
#include <immintrin.h>

#define AVX2 __attribute__((target("avx2")))
#define INLINE AVX2 static inline __attribute__((always_inline))
#define LANES 8

INLINE __m256i load(const void *from) { return _mm256_loadu_si256(from); }

INLINE void store(void *to, __m256i value) { _mm256_storeu_si256(to, value); }

/* Each cell writes eight entries, of which the next cell overwrites three. */
AVX2 static void expand(const charlcd_plan *plan, const uint64_t *cells, int count,
                        ptrdiff_t pitch) {
  const uint32_t *patterns = plan->patterns;
  uint32_t *colours = plan->colours;
  for (int y = 0, rows = plan->dot_rows; y < rows; y++) {
    uint32_t *to = colours + y * pitch;
    for (int cell = 0; cell < count; cell++, to += DOT_COLUMNS) {
      store(to, load(patterns + ((cells[cell] >> (y * DOT_COLUMNS)) & 31) * PATTERN_STRIDE));
    }
  }
}

/* Eight pixels span at most eight dots, so one load and one permutation give their colours. */
INLINE __m256i pixels_at(const int32_t *map, const uint32_t *colours, __m256i gap) {
  __m256i dots = load(map);
  __m256i near = load(colours + (*map & ~CHARLCD_GAP));
  __m256i picked =
      _mm256_permutevar8x32_epi32(near, _mm256_sub_epi32(dots, _mm256_set1_epi32(*map)));
  return _mm256_castps_si256(_mm256_blendv_ps(_mm256_castsi256_ps(picked), _mm256_castsi256_ps(gap),
                                              _mm256_castsi256_ps(dots)));
}

/* Returns the start of the second vector: aligned, and overlapping the first. */
INLINE int second_vector(const uint32_t *out) {
  return LANES - (int)((uintptr_t)out / sizeof *out % LANES);
}

INLINE void paint_at(const int32_t *map, const uint32_t *colours, __m256i gap, uint32_t *out,
                     ptrdiff_t stride, int x, int lines) {
  __m256i pixels = pixels_at(map + x, colours, gap);
  for (int line = 0; line < lines; line++) {
    store(out + line * stride + x, pixels);
  }
}

/* Inlined with a constant number of lines, so that the stores are unrolled. */
INLINE void paint_lines(const charlcd_plan *plan, const band *b, uint32_t *out, int lines) {
  const int32_t *map = plan->map;
  const uint32_t *colours = b->colours;
  __m256i gap = _mm256_set1_epi32((int)plan->gap);
  ptrdiff_t stride = b->stride;
  int last = b->width - LANES;
  paint_at(map, colours, gap, out, stride, 0, lines);
  for (int x = second_vector(out); x < last; x += LANES) {
    paint_at(map, colours, gap, out, stride, x, lines);
  }
  paint_at(map, colours, gap, out, stride, last, lines);
}

INLINE void fill_line(uint32_t *out, int width, __m256i gap) {
  store(out, gap);
#pragma GCC unroll 4
  for (int x = second_vector(out); x < width - LANES; x += LANES) {
    store(out + x, gap);
  }
  store(out + width - LANES, gap);
}

AVX2 static void paint(const charlcd_plan *plan, const band *b) {
  if (b->width < LANES) {
    portable_kernels.paint(plan, b);
    return;
  }
  /* More than four rows at once are more streams than the cache keeps up with. */
  for (int line = 0; line < b->dot_lines; line += 4) {
    uint32_t *out = b->out + line * b->stride;
    switch (b->dot_lines - line) {
    case 1:
      paint_lines(plan, b, out, 1);
      break;
    case 2:
      paint_lines(plan, b, out, 2);
      break;
    case 3:
      paint_lines(plan, b, out, 3);
      break;
    default:
      paint_lines(plan, b, out, 4);
    }
  }
  for (int line = b->dot_lines; line < b->dot_lines + b->gap_lines; line++) {
    fill_line(b->out + line * b->stride, b->width, _mm256_set1_epi32((int)plan->gap));
  }
}

/* Returns what is kept of a distance. A step of 0 keeps 65536, which 16 bits cannot hold. */
INLINE __m256i kept(__m256i distance, int step) {
  __m256i share = _mm256_mulhi_epu16(distance, _mm256_set1_epi16((short)(WHOLE_STEP - step)));
  return step == 0 ? distance : share;
}

AVX2 static int step(uint16_t *levels, const uint8_t *targets, int count, int rise, int fall) {
  __m256i moving = _mm256_setzero_si256();
  int i = 0;
  for (; i + 16 <= count; i += 16) {
    __m256i goal =
        _mm256_slli_epi16(_mm256_cvtepu8_epi16(_mm_loadu_si128((const void *)(targets + i))), 8);
    __m256i level = load(levels + i);
    __m256i below = kept(_mm256_subs_epu16(goal, level), rise);
    __m256i above = kept(_mm256_subs_epu16(level, goal), fall);
    store(levels + i, _mm256_add_epi16(_mm256_sub_epi16(goal, below), above));
    moving = _mm256_or_si256(moving, _mm256_or_si256(below, above));
  }
  int any = !_mm256_testz_si256(moving, moving);
  return portable_kernels.step(levels + i, targets + i, count - i, rise, fall) | any;
}

const kernels avx2_kernels = {expand, paint, step};
#endif
