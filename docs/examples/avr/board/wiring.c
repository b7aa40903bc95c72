#include "wiring.h"

#include "fail.h"

#include <ctype.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

static const char *const PIN_NAMES[PINS] = {"D0", "D1", "D2", "D3", "D4", "D5",
                                            "D6", "D7", "RS", "RW", "E",  "E2"};

enum { PIN_WIDTH = sizeof "B4 " - 1 };

static const struct arduino {
  const char *name;
  /* The chips, each with a space on both sides. */
  const char *mcus;
  int number_of_a0;
  /* A port's letter and a bit for each pin, from pin 0 on. */
  const char *pins;
} ARDUINOS[] = {
    {"an Uno or a Nano", " atmega328p atmega328 atmega168p atmega168 atmega8 ", 14,
     "D0 D1 D2 D3 D4 D5 D6 D7 B0 B1 B2 B3 B4 B5 C0 C1 C2 C3 C4 C5 "},
    {"a Mega", " atmega2560 atmega1280 ", 54,
     "E0 E1 E4 E5 G5 E3 H3 H4 H5 H6 B4 B5 B6 B7 J1 J0 H1 H0 D3 D2 D1 D0 A0 A1 A2 A3 A4 A5 A6 A7 "
     "C7 C6 C5 C4 C3 C2 C1 C0 D7 G2 G1 G0 L7 L6 L5 L4 L3 L2 L1 L0 B3 B2 B1 B0 F0 F1 F2 F3 F4 F5 "
     "F6 F7 K0 K1 K2 K3 K4 K5 K6 K7 "},
    {"a Leonardo or a Micro", " atmega32u4 ", 18,
     "D2 D3 D1 D0 D4 C6 D7 E6 B4 B5 B6 B7 D6 C7 B3 B1 B2 B0 F7 F6 F5 F4 F1 F0 D4 D7 B4 B5 B6 D6 "
     "D5 "},
};

static const struct arduino *arduino_with(const char *mcu, const char *pin) {
  char word[32];
  snprintf(word, sizeof word, " %s ", mcu);
  for (size_t i = 0; i < sizeof ARDUINOS / sizeof *ARDUINOS; i++) {
    if (strstr(ARDUINOS[i].mcus, word)) {
      return &ARDUINOS[i];
    }
  }
  fail("-w: '%s': no Arduino's numbers are known for the %s; give a port pin, such as PB4", pin,
       mcu);
}

static struct port_pin parse_pin(const char *text, const char *mcu) {
  int prefix = toupper((unsigned char)text[0]);
  if (prefix == 'P' && strlen(text) == 3 && isalpha((unsigned char)text[1]) &&
      strchr("01234567", text[2])) {
    return (struct port_pin){(char)toupper(text[1]), text[2] - '0'};
  }
  const char *digits = text + (prefix == 'A' || prefix == 'D');
  if (!*digits || digits[strspn(digits, "0123456789")]) {
    fail("-w: '%s' is not a pin such as 12, A0 or PB4", text);
  }
  const struct arduino *arduino = arduino_with(mcu, text);
  size_t first = prefix == 'A' ? (size_t)arduino->number_of_a0 : 0;
  unsigned long number = strtoul(digits, NULL, 10);
  if (number >= strlen(arduino->pins) / PIN_WIDTH - first) {
    fail("-w: %s has no digital pin %s; for another board, name its chip with -m", arduino->name,
         text);
  }
  const char *pin = arduino->pins + (first + number) * PIN_WIDTH;
  return (struct port_pin){pin[0], pin[1] - '0'};
}

static void connect_pairs(struct wiring *wiring, char **words, int count, const char *mcu) {
  for (int i = 0; i < count; i++) {
    size_t length = strcspn(words[i], "=");
    int pin = 0;
    while (pin < PINS &&
           (strlen(PIN_NAMES[pin]) != length || strncasecmp(words[i], PIN_NAMES[pin], length))) {
      pin++;
    }
    if (pin == PINS || !words[i][length]) {
      fail("-w: '%s' is not like RS=12 or RS=PB0; the pins are RS, RW, E, E2 and D0 to D7",
           words[i]);
    }
    wiring->pins[pin] = parse_pin(words[i] + length + 1, mcu);
  }
}

/* RS, perhaps R/W, E, and then the upper four data lines or all eight. */
static void connect_in_order(struct wiring *wiring, char **words, int count, const char *mcu) {
  bool has_rw = count % 2 == 1;
  int data_lines = count - 2 - has_rw;
  if (data_lines != DATA_LINES / 2 && data_lines != DATA_LINES) {
    fail("-w: LiquidCrystal takes 6, 7, 10 or 11 pins, not %d: RS, perhaps RW, E and the data",
         count);
  }
  wiring->pins[RS] = parse_pin(*words++, mcu);
  if (has_rw) {
    wiring->pins[RW] = parse_pin(*words++, mcu);
  }
  wiring->pins[E] = parse_pin(*words++, mcu);
  for (int pin = DATA_LINES - data_lines; pin < DATA_LINES; pin++) {
    wiring->pins[pin] = parse_pin(*words++, mcu);
  }
}

struct wiring wiring_parse(const char *text, const char *mcu) {
  char *copy = allocate(strlen(text) + 1, 1), *end = copy;
  char **words = allocate(strlen(text) + 1, sizeof *words);
  for (; *text; text++) {
    if (!isspace((unsigned char)*text)) {
      *end++ = *text;
    }
  }
  bool has_names = strchr(copy, '=') != NULL;
  int count = 0;
  for (char *word = strtok(copy, ","); word; word = strtok(NULL, ",")) {
    words[count++] = word;
  }
  struct wiring wiring = {0};
  (has_names ? connect_pairs : connect_in_order)(&wiring, words, count, mcu);
  free(words);
  free(copy);
  return wiring;
}
