#include "twi.h"

#include <inttypes.h>
#include <sim_cycle_timers.h>

/* The bits of TWCR. */
enum { TWINT = 0x80, TWEA = 0x40, TWSTA = 0x20, TWSTO = 0x10, TWWC = 0x08, TWEN = 0x04, TWIE = 1 };

/* The codes of TWSR. Without an acknowledge, that of an address or a byte is NACK higher. */
enum {
  STARTED = 0x08,
  RESTARTED = 0x10,
  CALLED_TO_WRITE = 0x18,
  WRITTEN = 0x28,
  CALLED_TO_READ = 0x40,
  RECEIVED = 0x50,
  NO_STATE = 0xF8,
  NACK = 0x08,
};

enum { CONDITION_CLOCKS = 1, BYTE_CLOCKS = 9, PULLED_UP = 0xFF, NO_BYTE = -1 };

static avr_cycle_count_t finish(avr_t *avr, avr_cycle_count_t when, void *param);

static uint8_t *control(const struct twi *twi) { return &twi->mcu->avr->data[twi->unit->twen.reg]; }

/* The datasheet's period of SCL: 16 + 2 * TWBR * 4^TWPS cycles. */
static avr_cycle_count_t clock_cycles(const struct twi *twi) {
  avr_t *avr = twi->mcu->avr;
  return 16 + (2u * avr->data[twi->unit->r_twbr] << 2 * avr_regbit_get(avr, twi->unit->twps));
}

static void end_transaction(struct twi *twi) {
  if (twi->acknowledged) {
    fprintf(twi->server->to, "stop %" PRIu64 "\n", mcu_now(twi->mcu));
  }
  twi->acknowledged = false;
}

static void release_bus(struct twi *twi) {
  end_transaction(twi);
  twi->phase = TWI_IDLE;
  avr_regbit_setto_raw(twi->mcu->avr, twi->unit->twsr, NO_STATE);
}

static int get(const struct twi *twi) {
  fprintf(twi->server->to, "get %" PRIu64 " %d\n", mcu_now(twi->mcu), twi->address);
  return server_number(twi->server);
}

static bool probe(const struct twi *twi) {
  fprintf(twi->server->to, "time %" PRIu64 "\nprobe %d\n", mcu_now(twi->mcu), twi->address);
  return server_number(twi->server);
}

/* A device that cannot be read shows it by having no first byte. */
static bool call(struct twi *twi, int address, bool reads) {
  twi->calls[address]++;
  twi->address = address;
  twi->first_byte = twi->server && reads ? get(twi) : NO_BYTE;
  twi->acknowledged = reads ? twi->first_byte != NO_BYTE : twi->server && probe(twi);
  twi->answers[address] |= twi->acknowledged;
  return twi->acknowledged;
}

static uint8_t receive(struct twi *twi) {
  int value = twi->acknowledged && twi->first_byte == NO_BYTE ? get(twi) : twi->first_byte;
  twi->first_byte = NO_BYTE;
  return value == NO_BYTE ? PULLED_UP : (uint8_t)value;
}

/* Begins what TWCR asks for. A device chooses the byte that it sends before its first clock. */
static void begin(struct twi *twi) {
  avr_t *avr = twi->mcu->avr;
  twi->command = *control(twi);
  bool is_condition = twi->command & (TWSTA | TWSTO);
  if (!is_condition) {
    if (twi->phase == TWI_IDLE) {
      return;
    }
    twi->byte = twi->phase == TWI_READING ? receive(twi) : avr->data[twi->unit->r_twdr];
  }
  avr_cycle_timer_register(avr, (is_condition ? CONDITION_CLOCKS : BYTE_CLOCKS) * clock_cycles(twi),
                           finish, twi);
}

/* Returns the status after a START or a byte. */
static uint8_t complete(struct twi *twi) {
  if (twi->command & TWSTA) {
    uint8_t status = twi->phase == TWI_IDLE ? STARTED : RESTARTED;
    end_transaction(twi);
    twi->phase = TWI_ADDRESSING;
    return status;
  }
  if (twi->phase == TWI_ADDRESSING) {
    bool reads = twi->byte & 1;
    twi->phase = reads ? TWI_READING : TWI_WRITING;
    bool heard = call(twi, twi->byte >> 1, reads);
    return (reads ? CALLED_TO_READ : CALLED_TO_WRITE) + (heard ? 0 : NACK);
  }
  if (twi->phase == TWI_READING) {
    twi->mcu->avr->data[twi->unit->r_twdr] = twi->byte;
    return RECEIVED + (twi->command & TWEA ? 0 : NACK);
  }
  if (!twi->acknowledged) {
    return WRITTEN + NACK;
  }
  fprintf(twi->server->to, "put %" PRIu64 " %d %d\nacked\n", mcu_now(twi->mcu), twi->address,
          twi->byte);
  return WRITTEN + (server_number(twi->server) ? 0 : NACK);
}

static avr_cycle_count_t finish(avr_t *avr, avr_cycle_count_t when, void *param) {
  (void)when;
  struct twi *twi = param;
  if (twi->command & TWSTO) {
    release_bus(twi);
    *control(twi) &= ~TWSTO;
    /* A START may have been asked for with the STOP, or while it was on its way. */
    begin(twi);
  } else {
    avr_regbit_setto_raw(avr, twi->unit->twsr, complete(twi));
    avr_raise_interrupt(avr, &twi->unit->twi);
  }
  return 0;
}

/* Writing 1 to TWINT clears it, and so lets the next step begin. */
static void write_control(avr_t *avr, avr_io_addr_t address, uint8_t value, void *param) {
  struct twi *twi = param;
  bool was_on = avr->data[address] & TWEN;
  uint8_t flag = avr->data[address] & ~value & TWINT;
  if (!flag || !(value & TWIE)) {
    avr_clear_interrupt(avr, &twi->unit->twi);
  }
  avr->data[address] = (value & ~(TWINT | TWWC)) | flag;
  if (!was_on || !(value & TWEN)) {
    avr_cycle_timer_cancel(avr, finish, twi);
    release_bus(twi);
  }
  if (flag && value & TWIE) {
    avr_raise_interrupt(avr, &twi->unit->twi);
  } else if (!flag && value & TWEN && !avr_cycle_timer_status(avr, finish, twi)) {
    begin(twi);
  }
}

void twi_connect(struct twi *twi, const struct mcu *mcu, struct server *server) {
  *twi =
      (struct twi){.mcu = mcu, .unit = (avr_twi_t *)mcu_part(mcu, "twi", NULL), .server = server};
  if (twi->unit) {
    int io = AVR_DATA_TO_IO(twi->unit->twen.reg);
    mcu->avr->io[io].w.c = write_control;
    mcu->avr->io[io].w.param = twi;
  }
}

int twi_missed_address(const struct twi *twi, const struct bus *bus) {
  int missed = -1;
  for (int address = 0; address < I2C_ADDRESSES; address++) {
    if (twi->answers[address]) {
      return -1;
    }
    if (bus->can_be_at[address] && twi->calls[address] > (missed < 0 ? 0 : twi->calls[missed])) {
      missed = address;
    }
  }
  return missed;
}
