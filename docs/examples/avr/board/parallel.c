#include "parallel.h"

#include "fail.h"

#include <inttypes.h>

/* From this bit on, serve's word says which data lines the host drives. */
enum { DRIVEN = 16 };

static const avr_ioport_t *find_port(const struct mcu *mcu, char letter) {
  for (const avr_io_t *io = NULL; (io = mcu_part(mcu, "port", io));) {
    if (((const avr_ioport_t *)io)->name == letter) {
      return (const avr_ioport_t *)io;
    }
  }
  fail("the %s has no port %c", mcu->avr->mmcu, letter);
}

struct parallel parallel_wire(const struct mcu *mcu, const struct wiring *wiring) {
  struct parallel parallel = {.mcu = mcu};
  for (int pin = 0; pin < PINS; pin++) {
    struct port_pin to = wiring->pins[pin];
    if (to.letter) {
      parallel.wires[pin] =
          (struct wire){find_port(mcu, to.letter), to.bit,
                        avr_io_getirq(mcu->avr, AVR_IOCTL_IOPORT_GETIRQ(to.letter), to.bit)};
    }
  }
  return parallel;
}

/* The chip pulls every line up but E. An R/W that is not wired is tied to ground. */
uint32_t parallel_levels(const struct parallel *parallel) {
  const uint8_t *registers = parallel->mcu->avr->data;
  uint32_t levels = 0;
  for (int pin = 0; pin < PINS; pin++) {
    const struct wire *wire = &parallel->wires[pin];
    uint32_t output = wire->port && (registers[wire->port->r_ddr] >> wire->bit & 1);
    uint32_t latch = wire->port && (registers[wire->port->r_port] >> wire->bit & 1);
    uint32_t pulled_up = pin < RW || (pin == RW && wire->port);
    levels |= (latch || (!output && pulled_up) ? 1u : 0u) << pin;
    levels |= (pin < DATA_LINES ? output : 0u) << (DRIVEN + pin);
  }
  return levels;
}

/* Stands in front of simavr's handler of a PIN register, and first sets the pins. */
static uint8_t read_pins(avr_t *avr, avr_io_addr_t address, void *param) {
  const struct tap *tap = param;
  const struct parallel *parallel = tap->parallel;
  if (parallel->levels & 1u << RW) {
    fprintf(parallel->server->to, "sense %" PRIu64 "\n", mcu_now(parallel->mcu));
    int lines = server_number(parallel->server);
    for (int pin = 0; pin < DATA_LINES; pin++) {
      if (parallel->wires[pin].port && !(parallel->levels >> (DRIVEN + pin) & 1)) {
        avr_raise_irq(parallel->wires[pin].input, lines >> pin & 1);
      }
    }
  }
  return tap->read(avr, address, tap->param);
}

/* simavr tells of a read only afterwards, and refuses to register a second handler. */
void parallel_connect(struct parallel *parallel, struct server *server) {
  avr_t *avr = parallel->mcu->avr;
  parallel->server = server;
  for (int pin = 0; pin < DATA_LINES; pin++) {
    const avr_ioport_t *port = parallel->wires[pin].port;
    int io = port ? AVR_DATA_TO_IO(port->r_pin) : 0;
    if (port && avr->io[io].r.c != read_pins) {
      parallel->taps[pin] = (struct tap){parallel, avr->io[io].r.c, avr->io[io].r.param};
      avr->io[io].r.c = read_pins;
      avr->io[io].r.param = &parallel->taps[pin];
    }
  }
}

void parallel_update(struct parallel *parallel) {
  uint32_t levels = parallel_levels(parallel);
  if (levels != parallel->levels) {
    fprintf(parallel->server->to, "pins %" PRIu64 " %" PRIu32 "\n", mcu_now(parallel->mcu), levels);
    parallel->levels = levels;
  }
}
