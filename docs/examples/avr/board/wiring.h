/* Which pin of the display goes to which pin of the AVR, as the user writes it. */
#ifndef WIRING_H
#define WIRING_H

/* The display's pins, in the order of serve's word. */
enum { DATA_LINES = 8, RS = 8, RW = 9, E = 10, E2 = 11, PINS = 12 };

/* A port's letter and a bit of it. Nothing is connected if the letter is 0. */
struct port_pin {
  char letter;
  int bit;
};

struct wiring {
  struct port_pin pins[PINS];
};

/*
 * Reads pairs, as in RS=PB4,E=11,D4=A0, or just the arguments of LiquidCrystal's constructor, as in
 * 12,11,5,4,3,2. Numbers are those of the Arduino that has this chip. Fails on anything else.
 */
struct wiring wiring_parse(const char *text, const char *mcu);

#endif
