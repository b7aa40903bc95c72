#include "options.h"

#include "fail.h"
#include "server.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* An ATmega's fuses hold it in reset this long after power-up, on an Arduino and as it is sold. */
enum { USUAL_START_UP_MS = 65 };

static const char USAGE[] =
    "usage: board [-m MCU] [-f HERTZ] [-t MS] [-s MS] [-w WIRING] FIRMWARE [FLAG...]\n"
    "FIRMWARE is a .hex or an ELF file. Its serial output goes to standard output.\n"
    "  -m  atmega328p by default, as on an Uno; a Mega has an atmega2560\n"
    "  -f  16000000 by default\n"
    "  -t  the most simulated time, 2000 by default\n"
    "  -s  the time before the first instruction: 65 with --power-on, as the usual fuses\n"
    "      give, and otherwise 0\n"
    "  -w  the pins of LiquidCrystal's constructor, such as 12,11,5,4,3,2, or pairs, such as\n"
    "      RS=12,E=A0,D4=PD5. Without it, firmware that calls a backpack gets one, and other\n"
    "      firmware " USUAL_WIRING "\n"
    "Each FLAG goes to charlcd serve. CHARLCD names that command if it is not on the PATH.";

static uint32_t at_least(uint32_t least, int option, const char *text) {
  char *end;
  long long value = strtoll(text, &end, 10);
  if (!*text || *end || value < least || value > UINT32_MAX) {
    fail("-%c: '%s' is not a whole number from %u to %u", option, text, least, UINT32_MAX);
  }
  return (uint32_t)value;
}

struct options options_parse(int argc, char **argv) {
  struct options options = {.mcu = "atmega328p", .hertz = 16000000, .run_ms = 2000};
  const char *wiring = NULL, *start_up = NULL;
  for (int option; (option = getopt(argc, argv, "m:f:t:s:w:")) != -1;) {
    switch (option) {
    case 'm':
      options.mcu = optarg;
      break;
    case 'f':
      options.hertz = at_least(1, option, optarg);
      break;
    case 't':
      options.run_ms = at_least(1, option, optarg);
      break;
    case 's':
      start_up = optarg;
      break;
    case 'w':
      wiring = optarg;
      break;
    default:
      fail("%s", USAGE);
    }
  }
  if (optind == argc) {
    fail("%s", USAGE);
  }
  options.program = argv[optind];
  options.flags = argv + optind + 1;
  for (char *const *flag = options.flags; *flag; flag++) {
    /* A value of --ignore, in whichever way it is written. */
    options.may_stay_blank |= strstr(*flag, "no-traffic") != NULL;
  }
  options.wiring_is_given = wiring != NULL;
  options.wiring = wiring_parse(wiring ? wiring : USUAL_WIRING, options.mcu);
  if (start_up) {
    options.start_up_ms = at_least(0, 's', start_up);
  } else if (has_flag(options.flags, "--power-on")) {
    options.start_up_ms = USUAL_START_UP_MS;
  }
  return options;
}
