#ifndef OPTIONS_H
#define OPTIONS_H

#include "wiring.h"

#include <stdbool.h>
#include <stdint.h>

#define USUAL_WIRING "RS=PB0,RW=PB1,E=PB2,D4=PD4,D5=PD5,D6=PD6,D7=PD7"

struct options {
  const char *mcu;
  uint32_t hertz;
  uint32_t run_ms;
  uint32_t start_up_ms;
  bool may_stay_blank;
  bool wiring_is_given;
  struct wiring wiring;
  const char *program;
  /* Those of serve, with NULL after the last. */
  char *const *flags;
};

/* Fails on bad usage. */
struct options options_parse(int argc, char **argv);

#endif
