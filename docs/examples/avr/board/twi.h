/*
 * The AVR's TWI as a master, with a display on its bus. It takes the place of simavr's, whose
 * clock is 1 MHz whatever the firmware sets, so that a sound driver would outrun the chip.
 *
 *   firmware -> put T ADDRESS BYTE, stop T -> charlcd serve
 *            <- probe ADDRESS, acked, get T ADDRESS
 *
 * Not emulated: a slave, a second master, clock stretching, and the levels of SCL and SDA.
 */
#ifndef TWI_H
#define TWI_H

#include "mcu.h"
#include "server.h"

#include <avr_twi.h>

enum twi_phase { TWI_IDLE, TWI_ADDRESSING, TWI_WRITING, TWI_READING };

struct twi {
  const struct mcu *mcu;
  /* NULL if the chip has no TWI. */
  avr_twi_t *unit;
  /* NULL while nothing is on the bus. */
  struct server *server;
  enum twi_phase phase;
  /* What is on its way: the bits of TWCR that began it, and its byte. */
  uint8_t command;
  uint8_t byte;
  /* Of the open transaction. */
  int address;
  bool acknowledged;
  /* That of a read, from its address until it is sent; otherwise -1. */
  int first_byte;
  /* For each address, how often it was called, and whether it has ever answered. */
  unsigned long calls[I2C_ADDRESSES];
  bool answers[I2C_ADDRESSES];
};

/* From here on the structure must stay where it is. `server` may be NULL. */
void twi_connect(struct twi *twi, const struct mcu *mcu, struct server *server);

/* If no call was ever answered, the most called of the bus's addresses; otherwise -1. */
int twi_missed_address(const struct twi *twi, const struct bus *bus);

#endif
