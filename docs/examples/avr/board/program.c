#include "program.h"

#include "fail.h"
#include "hex.h"

#include <avr_eeprom.h>
#include <elf.h>
#include <errno.h>
#include <sim_elf.h>
#include <stddef.h>
#include <string.h>

/* Where avr-gcc links the EEPROM, and then the fuses, the lock bits and the signature. */
enum { EEPROM_BASE = 0x810000, FUSES_BASE = 0x820000, SIGNATURE_END = 0x850000 };

enum { ERASED = 0xFF };

/* simavr crashes on the ELF file of another machine. */
static bool is_avr_elf(FILE *file) {
  unsigned char head[offsetof(Elf32_Ehdr, e_machine) + 1];
  return fread(head, sizeof head, 1, file) == 1 && memcmp(head, ELFMAG, SELFMAG) == 0 &&
         head[sizeof head - 1] == EM_AVR;
}

static bool store(void *chip, uint32_t address, uint8_t value) {
  avr_t *avr = chip;
  if (address <= avr->flashend) {
    avr->flash[address] = value;
    return true;
  }
  if (address >= EEPROM_BASE && address - EEPROM_BASE <= avr->e2end) {
    avr_eeprom_desc_t byte = {.ee = &value, .offset = (uint16_t)address, .size = 1};
    avr_ioctl(avr, AVR_IOCTL_EEPROM_SET, &byte);
    return true;
  }
  return address >= FUSES_BASE && address < SIGNATURE_END;
}

void program_load(avr_t *avr, const char *name) {
  FILE *file = fopen(name, "rb");
  if (!file) {
    fail("%s: %s", name, strerror(errno));
  }
  char no_room[100];
  snprintf(no_room, sizeof no_room, "beyond the flash of the %s; name the chip with -m", avr->mmcu);
  elf_firmware_t elf = {0};
  if (is_hex(file)) {
    hex_read(file, name, store, avr, no_room);
  } else if (is_avr_elf(file) && elf_read_firmware(name, &elf) == 0) {
    if (elf.flashbase + elf.flashsize > avr->flashend + 1) {
      fail("%s: its end is %s", name, no_room);
    }
    avr_load_firmware(avr, &elf);
  } else {
    fail("%s cannot be read as a .hex or the ELF file of an AVR; in the Arduino IDE, "
         "choose Sketch > Export Compiled Binary",
         name);
  }
  fclose(file);
  uint32_t first = 0;
  while (first <= avr->flashend && avr->flash[first] == ERASED) {
    first++;
  }
  if (first > avr->flashend) {
    fail("%s holds no program", name);
  }
}
