/*
 * The page's sample sketches for an Uno. Each shows A0 and the presses of a button on pin 7, and
 * tells of each press on the serial port.
 *
 *   parallel.hex  the wiring of the Arduino tutorial: RS 12, E 11, D4 to D7 on 5, 4, 3 and 2
 *   backpack.hex  with -DBACKPACK: a PCF8574 at 0x3F, and a bug: it does not wait after Clear
 *
 * It needs no start-up code and no library, so it has no variables outside functions.
 */
#include <avr/io.h>
#include <util/delay.h>

#define TEXT(literal)                                                                              \
  ({                                                                                               \
    static const __flash char text[] = literal;                                                    \
    text;                                                                                          \
  })

enum { CLEAR = 0x01, INCREMENT = 0x06, DISPLAY_ON = 0x0C, TWO_LINES = 0x28, ROW_2 = 0xC0 };
enum { INSTRUCTION, DATA };
enum { BUTTON = 1 << PD7, BAUD = 9600 };

#ifdef BACKPACK

enum { ADDRESS = 0x3F, E = 1 << 2, BACKLIGHT = 1 << 3, I2C_HERTZ = 100000 };

static void twi(uint8_t action) {
  TWCR = 1 << TWINT | 1 << TWEN | action;
  loop_until_bit_is_set(TWCR, TWINT);
}

static void expander(uint8_t outputs) {
  twi(1 << TWSTA);
  TWDR = ADDRESS << 1;
  twi(0);
  TWDR = outputs | BACKLIGHT;
  twi(0);
  TWCR = 1 << TWINT | 1 << TWEN | 1 << TWSTO;
  loop_until_bit_is_clear(TWCR, TWSTO);
}

static void connect(void) { TWBR = (F_CPU / I2C_HERTZ - 16) / 2; }

static void nibble(uint8_t rs, uint8_t value) {
  expander(value << 4 | rs);
  expander(value << 4 | rs | E);
  expander(value << 4 | rs);
}

static void wait_for_clear(void) {}

#else

enum { RS = 1 << PB4, E = 1 << PB3, D4_TO_D7 = 0x3C };

static void connect(void) {
  DDRB = RS | E;
  DDRD = D4_TO_D7;
}

static void nibble(uint8_t rs, uint8_t value) {
  uint8_t reversed = (value & 1) << 5 | (value & 2) << 3 | (value & 4) << 1 | (value & 8) >> 1;
  PORTB = rs ? RS : 0;
  PORTD = (PORTD & ~D4_TO_D7) | reversed;
  PORTB |= E;
  _delay_us(1);
  PORTB &= ~E;
  _delay_us(60);
}

static void wait_for_clear(void) { _delay_ms(3); }

#endif

static void put(uint8_t rs, uint8_t value) {
  nibble(rs, value >> 4);
  nibble(rs, value & 0xF);
}

static void show(char character) { put(DATA, character); }

static void send(char character) {
  loop_until_bit_is_set(UCSR0A, UDRE0);
  UDR0 = character;
}

static void print(void (*to)(char), const __flash char *text) {
  while (*text) {
    to(*text++);
  }
}

/* Four digits, by subtraction, since division would take a library. */
static void print_number(void (*to)(char), uint16_t number) {
  static const __flash uint16_t PLACES[] = {1000, 100, 10, 1};
  for (uint8_t i = 0; i < 4; i++) {
    char digit = '0';
    for (; number >= PLACES[i]; number -= PLACES[i]) {
      digit++;
    }
    to(digit);
  }
}

static uint16_t read_a0(void) {
  ADMUX = 1 << REFS0;
  ADCSRA = 1 << ADEN | 1 << ADSC | 7 << ADPS0;
  loop_until_bit_is_clear(ADCSRA, ADSC);
  return ADC;
}

static void start_display(void) {
  connect();
  _delay_ms(50);
  for (uint8_t i = 0; i < 4; i++) {
    nibble(INSTRUCTION, i < 3 ? 3 : 2);
    _delay_ms(5);
  }
  put(INSTRUCTION, TWO_LINES);
  put(INSTRUCTION, DISPLAY_ON);
  put(INSTRUCTION, INCREMENT);
  put(INSTRUCTION, CLEAR);
  wait_for_clear();
}

/* The first instructions after a reset. The compiler takes r1 to be 0. */
__attribute__((naked, section(".vectors"))) void reset(void) { __asm__("clr r1\n jmp main"); }

__attribute__((OS_main)) int main(void) {
  UBRR0 = F_CPU / 16 / BAUD - 1;
  UCSR0B = 1 << TXEN0;
  PORTD = BUTTON;
  start_display();
  print(show, TEXT("Hello, Uno!"));
  print(send, TEXT("Press the button on pin 7.\r\n"));
  uint16_t presses = 0;
  for (uint8_t was_down = 0;; _delay_ms(50)) {
    uint8_t is_down = !(PIND & BUTTON);
    if (is_down && !was_down) {
      print(send, TEXT("Press "));
      print_number(send, ++presses);
      print(send, TEXT("\r\n"));
    }
    was_down = is_down;
    put(INSTRUCTION, ROW_2);
    print(show, TEXT("A0 "));
    print_number(show, read_a0());
    print(show, TEXT(" Key "));
    print_number(show, presses);
  }
}
