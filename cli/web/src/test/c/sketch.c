/*
 * A driver for the tests, with RS, R/W and E on A0, A1 and A2, and its data lines on pins 0 to 7.
 * It prints "Hello, world", and "second row" after PAUSE_MS. Macros choose what else it does:
 *
 *   EIGHT_BITS  uses all eight lines
 *   BUTTON      waits for pin 12 to go low before it prints
 *   READS       reads its first character back, and prints that after the second row
 *   CLOCK       asks an I2C device at 0x68 for a byte, and stops if there is none
 *   MCP         has the display behind an MCP23008 at 0x21, whose port it reads before each write
 *   PCF         has the display behind a PCF8574 at 0x27
 *   SCAN        first calls each address of a PCF8574
 *   BLINKS      first moves the data lines, as for lamps that share them
 *   SET_UP_MS   is the wait between setting up the lines and the first pulse
 *   ONE_LINE_MS is how long it stays in 1-line mode, as LiquidCrystal does until begin()
 *   REDRAWS     then writes the second row again so many times, and ends it with "!"
 *   HASTY_FIRST leaves out the wait after the start's Clear
 *   HASTY_LAST  at last clears the display, prints too soon, and then prints "The end!"
 *   ROW_2       gives another address for the second row
 */
#include <avr/io.h>
#include <util/delay.h>
#include <util/twi.h>

#ifndef PAUSE_MS
#define PAUSE_MS 1
#endif
#ifndef SET_UP_MS
#define SET_UP_MS 50
#endif
#ifndef ROW_2
#define ROW_2 0x40
#endif

enum { RS = 1, RW = 2, E = 4 };
enum { ONE_LINE = 0, TWO_LINES = 8 };
enum { MCP_ADDRESS = 0x21, IODIR = 0, GPIO = 9, CLOCK_ADDRESS = 0x68, PCF_ADDRESS = 0x27 };

static inline uint8_t twi(uint8_t action, uint8_t byte) {
  TWDR = byte;
  TWCR = 1 << TWINT | 1 << TWEN | action;
  loop_until_bit_is_set(TWCR, TWINT);
  return TW_STATUS;
}

static inline void twi_stop(void) {
  TWCR = 1 << TWINT | 1 << TWEN | 1 << TWSTO;
  loop_until_bit_is_clear(TWCR, TWSTO);
}

static inline void twi_choose(uint8_t address, uint8_t reg) {
  twi(1 << TWSTA, 0);
  if (twi(0, address << 1) != TW_MT_SLA_ACK) {
    for (;;) {
    }
  }
  twi(0, reg);
}

static inline void twi_write(uint8_t address, uint8_t reg, uint8_t value) {
  twi_choose(address, reg);
  twi(0, value);
  twi_stop();
}

static inline uint8_t twi_read(uint8_t address, uint8_t reg) {
  twi_choose(address, reg);
  twi(1 << TWSTA, 0);
  twi(0, address << 1 | 1);
  twi(0, 0);
  uint8_t value = TWDR;
  twi_stop();
  return value;
}

#ifdef MCP

static void change(uint8_t mask, uint8_t levels) {
  twi_write(MCP_ADDRESS, GPIO, (twi_read(MCP_ADDRESS, GPIO) & ~mask) | levels);
}

/* Adafruit's wiring: RS on 1, E on 2, D4 to D7 on 3 to 6, and the backlight on 7. */
static void pulse(uint8_t rs, uint8_t lines) {
  change(0xFA, 0x80 | rs << 1 | (lines >> 4) << 3);
  change(E, E);
  change(E, 0);
}

#elif defined PCF

/* The usual wiring: RS, R/W and E on 0 to 2, the backlight on 3, and D4 to D7 on 4 to 7. */
static void expand(uint8_t levels) {
  twi(1 << TWSTA, 0);
  if (twi(0, PCF_ADDRESS << 1) == TW_MT_SLA_ACK) {
    twi(0, levels | 8);
  }
  twi_stop();
}

static void pulse(uint8_t rs, uint8_t lines) {
  expand((lines & 0xF0) | rs);
  expand((lines & 0xF0) | rs | E);
  expand((lines & 0xF0) | rs);
}

#else

static void pulse(uint8_t rs, uint8_t lines) {
  PORTC = rs;
  PORTD = lines & DDRD;
  PORTC |= E;
  _delay_us(1);
  PORTC &= ~E;
  _delay_us(60);
}

#endif

static inline uint8_t read_nibble(void) {
  PORTC |= E;
  _delay_us(1);
  uint8_t lines = PIND & 0xF0;
  PORTC &= ~E;
  _delay_us(60);
  return lines;
}

static void put(uint8_t rs, uint8_t value) {
  pulse(rs, value);
#ifndef EIGHT_BITS
  pulse(rs, value << 4);
#endif
}

static void print(const char *text) {
  while (*text) {
    put(RS, *text++);
  }
}

static void start(uint8_t lines) {
  _delay_ms(SET_UP_MS);
  for (int i = 0; i < 3; i++) {
    pulse(0, 0x30);
    _delay_ms(5);
  }
#ifdef EIGHT_BITS
  put(0, 0x30 | lines);
#else
  pulse(0, 0x20);
  put(0, 0x20 | lines);
#endif
  put(0, 0x0C);
  put(0, 0x06);
  put(0, 0x01);
#ifndef HASTY_FIRST
  _delay_ms(3);
#endif
}

int main(void) {
  TWBR = 72;
  PORTB = 1 << PB4;
#ifdef SCAN
  for (uint8_t address = 0x20; address <= PCF_ADDRESS; address++) {
    twi(1 << TWSTA, 0);
    twi(0, address << 1);
    twi_stop();
    _delay_ms(50);
  }
#endif
#if defined MCP
  twi_write(MCP_ADDRESS, IODIR, 0);
#elif defined PCF
  expand(0);
#elif defined EIGHT_BITS
  DDRC = RS | RW | E;
  DDRD = 0xFF;
#else
  DDRC = RS | RW | E;
  DDRD = 0xF0;
#endif
#ifdef BLINKS
  for (uint8_t i = 0; i < 40; i++) {
    PORTD ^= 0xF0;
    _delay_ms(1);
  }
#endif
#ifdef CLOCK
  twi_read(CLOCK_ADDRESS, 0);
#endif
#ifdef ONE_LINE_MS
  start(ONE_LINE);
  _delay_ms(ONE_LINE_MS);
#endif
  start(TWO_LINES);
#ifdef BUTTON
  loop_until_bit_is_clear(PINB, PB4);
#endif
  print("Hello, world");
  _delay_ms(PAUSE_MS);
#ifdef READS
  put(0, 0x80);
  DDRD = 0;
  PORTD = 0;
  PORTC = RS | RW;
  uint8_t first = read_nibble();
  first |= read_nibble() >> 4;
  PORTC = 0;
  DDRD = 0xF0;
#endif
  put(0, 0x80 | ROW_2);
  print("second row");
#ifdef READS
  put(RS, first);
#endif
#ifdef REDRAWS
  for (uint16_t i = 0; i < REDRAWS; i++) {
    put(0, 0x80 | ROW_2);
    print("second row");
  }
  print("!");
#endif
#ifdef HASTY_LAST
  put(0, 0x01);
  print("Late");
  _delay_ms(3);
  print("The end!");
#endif
  for (;;) {
  }
}
