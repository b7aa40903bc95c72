/* The simulated chip, its clock and its serial output. Of simavr's own words, none gets out. */
#ifndef MCU_H
#define MCU_H

#include <sim_avr.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

enum { NS_A_MS = 1000000 };

struct mcu {
  avr_t *avr;
  /* When its first instruction runs. */
  uint64_t start_ns;
};

/* Call it first. Returns standard output, on which simavr would print too. */
FILE *mcu_silence_simavr(void);

struct mcu mcu_create(const char *name, uint32_t hertz, const char *program, uint64_t start_ns);

/* Copies what every UART sends. */
void mcu_connect_serial(const struct mcu *mcu, FILE *out);

/* Returns simavr's next part of a kind, such as "port", or NULL. `after` is NULL for the first. */
avr_io_t *mcu_part(const struct mcu *mcu, const char *kind, const avr_io_t *after);

uint64_t mcu_now(const struct mcu *mcu);

/* The cycles in a span of time. */
uint64_t mcu_cycles(const struct mcu *mcu, uint32_t milliseconds);

/* Runs one instruction. Returns false once the firmware sleeps for good or has crashed. */
bool mcu_step(const struct mcu *mcu);

void mcu_fail_if_crashed(const struct mcu *mcu);

#endif
