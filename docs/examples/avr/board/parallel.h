/*
 * A display on the AVR's port pins.
 *
 *   firmware -> simavr -> pins T LEVELS -> charlcd serve
 *                      <- sense T, when the firmware reads a port with data lines on it
 */
#ifndef PARALLEL_H
#define PARALLEL_H

#include "mcu.h"
#include "server.h"
#include "wiring.h"

#include <avr_ioport.h>

/* Where a pin of the display goes. It is not connected if port is NULL. */
struct wire {
  const avr_ioport_t *port;
  int bit;
  avr_irq_t *input;
};

/* simavr's own handler of a PIN register. */
struct tap {
  const struct parallel *parallel;
  avr_io_read_t read;
  void *param;
};

struct parallel {
  const struct mcu *mcu;
  struct server *server;
  struct wire wires[PINS];
  struct tap taps[DATA_LINES];
  uint32_t levels;
};

/* Finds the ports, or fails. */
struct parallel parallel_wire(const struct mcu *mcu, const struct wiring *wiring);

/* The word of serve's `pins`. */
uint32_t parallel_levels(const struct parallel *parallel);

/* From here on the structure must stay where it is. */
void parallel_connect(struct parallel *parallel, struct server *server);

/* Sends the levels if they have changed. */
void parallel_update(struct parallel *parallel);

#endif
