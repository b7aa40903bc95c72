#include "mcu.h"

#include "fail.h"
#include "program.h"

#include <avr_uart.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdarg.h>
#include <string.h>
#include <unistd.h>

enum { MS_A_SECOND = 1000, NS_A_SECOND = MS_A_SECOND * NS_A_MS };

/* Only what the firmware writes to simavr's console register is kept. */
static void log_console(avr_t *avr, const int level, const char *format, va_list values) {
  if (avr && level == LOG_OUTPUT && avr->io_console_buffer.len > 0) {
    vfprintf(stderr, format, values);
  }
}

FILE *mcu_silence_simavr(void) {
  avr_global_logger_set(log_console);
  FILE *out = fdopen(fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, STDERR_FILENO + 1), "w");
  if (!out || !freopen("/dev/null", "w", stdout)) {
    fail("standard output cannot be used");
  }
  return out;
}

avr_io_t *mcu_part(const struct mcu *mcu, const char *kind, const avr_io_t *after) {
  avr_io_t *io = after ? after->next : mcu->avr->io_port;
  while (io && !(io->kind && strcmp(io->kind, kind) == 0)) {
    io = io->next;
  }
  return io;
}

struct mcu mcu_create(const char *name, uint32_t hertz, const char *program, uint64_t start_ns) {
  struct mcu mcu = {avr_make_mcu_by_name(name), start_ns};
  if (!mcu.avr) {
    fail("-m: simavr does not know '%s'; an Uno has an atmega328p, and a Mega an atmega2560", name);
  }
  avr_init(mcu.avr);
  /* simavr's own name is that of the family. */
  mcu.avr->mmcu = name;
  program_load(mcu.avr, program);
  mcu.avr->frequency = hertz;
  for (avr_io_t *uart = NULL; (uart = mcu_part(&mcu, "uart", uart));) {
    /* Otherwise simavr prints in colours, and really sleeps whenever the firmware polls. */
    ((avr_uart_t *)uart)->flags = 0;
  }
  return mcu;
}

static void copy_byte(avr_irq_t *irq, uint32_t value, void *out) {
  (void)irq;
  putc((int)value, out);
}

void mcu_connect_serial(const struct mcu *mcu, FILE *out) {
  for (avr_io_t *uart = NULL; (uart = mcu_part(mcu, "uart", uart));) {
    avr_irq_register_notify(uart->irq + UART_IRQ_OUTPUT, copy_byte, out);
  }
}

/* From the whole count of cycles, so that nothing drifts. */
uint64_t mcu_now(const struct mcu *mcu) {
  const avr_t *avr = mcu->avr;
  return mcu->start_ns + avr->cycle / avr->frequency * NS_A_SECOND +
         avr->cycle % avr->frequency * NS_A_SECOND / avr->frequency;
}

uint64_t mcu_cycles(const struct mcu *mcu, uint32_t milliseconds) {
  return (uint64_t)milliseconds * mcu->avr->frequency / MS_A_SECOND;
}

bool mcu_step(const struct mcu *mcu) {
  int state = avr_run(mcu->avr);
  return state != cpu_Done && state != cpu_Crashed;
}

void mcu_fail_if_crashed(const struct mcu *mcu) {
  if (mcu->avr->state == cpu_Crashed) {
    fail("the firmware crashed after %" PRIu64 " cycles; if it is not for the %s, name its chip "
         "with -m",
         (uint64_t)mcu->avr->cycle, mcu->avr->mmcu);
  }
}
