#ifndef PROGRAM_H
#define PROGRAM_H

#include <sim_avr.h>

/* Puts an ELF or Intel HEX file into the chip's flash and EEPROM, or fails. */
void program_load(avr_t *avr, const char *name);

#endif
