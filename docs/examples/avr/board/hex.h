/* Reads Intel HEX, as avr-objcopy and the Arduino IDE write it. */
#ifndef HEX_H
#define HEX_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

/* Takes one byte of the file. Returns false if there is no such address. */
typedef bool hex_store(void *target, uint32_t address, uint8_t value);

/* Whether the file begins like one. Leaves it at its start. */
bool is_hex(FILE *file);

/* Fails on a bad line. `no_room` says why `store` would refuse an address. */
void hex_read(FILE *file, const char *name, hex_store *store, void *target, const char *no_room);

#endif
