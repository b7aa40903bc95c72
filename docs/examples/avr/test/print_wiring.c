/* print_wiring MCU WIRING... prints, a line for each, the port pins of D0 to D7, RS, RW, E, E2. */
#include "../board/wiring.h"

#include <stdio.h>

int main(int argc, char **argv) {
  for (int i = 2; i < argc; i++) {
    struct wiring wiring = wiring_parse(argv[i], argv[1]);
    for (int pin = 0; pin < PINS; pin++) {
      struct port_pin to = wiring.pins[pin];
      printf(to.letter ? "%c%d" : "-", to.letter, to.bit);
      putchar(pin == PINS - 1 ? '\n' : ' ');
    }
  }
}
