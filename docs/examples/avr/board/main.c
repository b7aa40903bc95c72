/* Runs AVR firmware under libsimavr, with a display of `charlcd serve` on its pins or its TWI. */
#include "fail.h"
#include "mcu.h"
#include "options.h"
#include "parallel.h"
#include "server.h"
#include "twi.h"

#include <inttypes.h>

enum { LOOK_EVERY_MS = 10 };

/* As many pulses of E as the shortest start has. */
enum { PULSES_OF_A_START = 3 };

#define USUAL_BACKPACK "pcf8574"

static struct mcu create_mcu(const struct options *options) {
  return mcu_create(options->mcu, options->hertz, options->program,
                    (uint64_t)options->start_up_ms * NS_A_MS);
}

/* The addresses of a PCF8574 and a PCF8574A, among which are those of most other displays. */
static bool is_backpack_address(int address) {
  return (address >= 0x20 && address <= 0x27) || (address >= 0x38 && address <= 0x3F);
}

static void skip_sleep(avr_t *avr, avr_cycle_count_t cycles) {
  (void)avr;
  (void)cycles;
}

/* Runs the firmware with no display, until it calls a backpack or begins a start on the pins. */
static bool calls_backpack(const struct options *options) {
  struct mcu mcu = create_mcu(options);
  mcu.avr->sleep = skip_sleep;
  struct parallel parallel = parallel_wire(&mcu, &options->wiring);
  struct twi twi;
  twi_connect(&twi, &mcu, NULL);
  uint64_t end = mcu_cycles(&mcu, options->run_ms);
  int pulses = 0;
  bool was_high = false;
  while (!is_backpack_address(twi.address) && pulses < PULSES_OF_A_START && mcu.avr->cycle < end &&
         mcu_step(&mcu)) {
    bool high = parallel_levels(&parallel) >> E & 1;
    pulses += was_high && !high;
    was_high = high;
  }
  avr_terminate(mcu.avr);
  return is_backpack_address(twi.address);
}

/* Returns NULL if the flags or the module choose the bus. */
static const char *choose_bus(const struct options *options) {
  if (options->wiring_is_given || has_flag(options->flags, "--bus") ||
      module_has_bus(options->flags) || !calls_backpack(options)) {
    return NULL;
  }
  tell("the firmware calls an I2C backpack, so it gets one: --bus " USUAL_BACKPACK);
  return USUAL_BACKPACK;
}

/* Returns whether the display ever showed something. `parallel` is NULL if no pins are wired. */
static bool run(const struct mcu *mcu, uint32_t run_ms, struct server *server,
                struct parallel *parallel, FILE *serial) {
  uint64_t end = mcu_cycles(mcu, run_ms);
  bool running = true, shown = false;
  while (running && mcu->avr->cycle < end && !ferror(server->to)) {
    uint64_t next_look = mcu->avr->cycle + mcu_cycles(mcu, LOOK_EVERY_MS);
    do {
      running = mcu_step(mcu);
      if (parallel) {
        parallel_update(parallel);
      }
    } while (running && mcu->avr->cycle < next_look && mcu->avr->cycle < end);
    /* For a live view, and its blinking cursor. */
    fprintf(server->to, "time %" PRIu64 "\n", mcu_now(mcu));
    fflush(server->to);
    fflush(serial);
    shown = shown || server_shows_something(server);
  }
  return shown;
}

static void tell_why_blank(const struct options *options, const struct bus *bus,
                           const struct twi *twi) {
  int missed = twi_missed_address(twi, bus);
  if (missed >= 0) {
    tell("the firmware calls 0x%02X, where nothing answers. To put the display there, give "
         "--bus %s --bus-option address=0x%02X",
         missed, bus->name, missed);
  } else if (bus->is_i2c || options->wiring_is_given) {
    tell("the display showed nothing in %" PRIu32 " ms. Check %s, or give more time with -t",
         options->run_ms, bus->is_i2c ? "--bus and --bus-option" : "the pins of -w");
  } else {
    tell("the display showed nothing on the pins " USUAL_WIRING ". Give the firmware's own: for "
         "LiquidCrystal lcd(12, 11, 5, 4, 3, 2), that is -w 12,11,5,4,3,2");
  }
}

int main(int argc, char **argv) {
  struct options options = options_parse(argc, argv);
  FILE *serial = mcu_silence_simavr();
  const char *chosen_bus = choose_bus(&options);
  struct mcu mcu = create_mcu(&options);
  mcu_connect_serial(&mcu, serial);

  struct server server = server_start(options.flags, chosen_bus);
  struct bus bus = server_bus(&server);
  struct twi twi;
  twi_connect(&twi, &mcu, bus.is_i2c ? &server : NULL);
  bool on_pins = options.wiring_is_given || !bus.is_i2c;
  struct parallel parallel;
  if (on_pins) {
    parallel = parallel_wire(&mcu, &options.wiring);
    parallel_connect(&parallel, &server);
  }

  bool shown = run(&mcu, options.run_ms, &server, on_pins ? &parallel : NULL, serial);
  fputs("report\n", server.to);
  int verdict = server_number(&server);
  bool dead = !shown && !options.may_stay_blank;
  if (dead && mcu.avr->state != cpu_Crashed) {
    tell_why_blank(&options, &bus, &twi);
  }
  bool served = server_end(&server);
  mcu_fail_if_crashed(&mcu);
  return served ? verdict || dead : BAD_USAGE;
}
