/* An Arduino sketch for the tests of the board. Each macro chooses a way to reach the display. */
#include <Arduino.h>
#include <Wire.h>
#include <avr/eeprom.h>

#ifndef ADDRESS
#define ADDRESS 0x27
#endif
#ifndef HERTZ
#define HERTZ 100000
#endif
#ifndef CONTROL
#define CONTROL 0x0C
#endif
#ifndef CLEAR_US
#define CLEAR_US 2000
#endif
#ifndef TEXT
#define TEXT "Sketch"
#endif

enum { RS = 0x01, RW = 0x02, E = 0x04, BACKLIGHT = 0x08 };

#if defined ON_PINS
const uint8_t RS_PIN = 12, E_PIN = 11, DATA_PINS[] = {5, 4, A0, 2};

static void expand(uint8_t lines) {
  for (int bit = 0; bit < 4; bit++) {
    pinMode(DATA_PINS[bit], OUTPUT);
    digitalWrite(DATA_PINS[bit], lines >> (4 + bit) & 1);
  }
  pinMode(RS_PIN, OUTPUT);
  digitalWrite(RS_PIN, lines & RS);
  pinMode(E_PIN, OUTPUT);
  digitalWrite(E_PIN, lines & E);
}
#elif defined POLLED
static void step(uint8_t command) {
  TWCR = _BV(TWINT) | _BV(TWEN) | command;
  loop_until_bit_is_set(TWCR, TWINT);
}

/* The next START is asked for while the STOP is still on its way. */
static void expand(uint8_t lines) {
  step(_BV(TWSTA));
  TWDR = ADDRESS << 1;
  step(0);
  TWDR = lines | BACKLIGHT;
  step(0);
  TWCR = _BV(TWINT) | _BV(TWEN) | _BV(TWSTO);
}
#else
static void expand(uint8_t lines, bool stop = true) {
  Wire.beginTransmission(ADDRESS);
  Wire.write(lines | BACKLIGHT);
  Wire.endTransmission(stop);
}
#endif

inline void put_nibble(uint8_t lines) {
  expand(lines);
  expand(lines | E);
  expand(lines);
}

static void put(uint8_t value, uint8_t rs = 0) {
#ifdef NATIVE
  Wire.beginTransmission(ADDRESS);
  Wire.write(rs ? 0x40 : 0x00);
  Wire.write(value);
  Wire.endTransmission();
#else
  put_nibble((value & 0xF0) | rs);
  put_nibble(value << 4 | rs);
#endif
}

#ifdef READS
static uint8_t get_nibble() {
  expand(0xF0 | RW);
  expand(0xF0 | RW | E, false);
  Wire.requestFrom(ADDRESS, 2);
  Wire.read();
  uint8_t nibble = Wire.read() >> 4;
  expand(0xF0 | RW);
  return nibble;
}

static int call(uint8_t address) {
  Wire.beginTransmission(address);
  return Wire.endTransmission();
}

static void tell_of_bus() {
  uint8_t high = get_nibble();
  Serial.println(high << 4 | get_nibble());
  Serial.println(call(ADDRESS));
  Serial.println(call(0x68));
  Serial.println(Wire.requestFrom(0x68, 1));
  Serial.flush();
  unsigned long before = micros();
  call(ADDRESS);
  Serial.println(micros() - before);
}
#endif

static char EEMEM greeting = '!';

/* Like the constructor of LiquidCrystal, it does not wait for the display's reset. */
void setup() {
  Serial.begin(115200);
  Wire.begin();
  Wire.setClock(HERTZ);
#ifdef WAITS
  Serial.println(Wire.requestFrom(ADDRESS, 1));
  do {
    delay(100);
    Wire.beginTransmission(ADDRESS);
  } while (Wire.endTransmission() != 0);
  Serial.println(millis() / 100);
#endif
#ifdef NATIVE
  put(0x38);
#else
  for (int i = 0; i < 3; i++) {
    put_nibble(0x30);
    delayMicroseconds(i == 0 ? 4500 : 150);
  }
  put_nibble(0x20);
  put(0x28);
#endif
  put(CONTROL);
  put(0x01);
  delayMicroseconds(CLEAR_US);
  for (const char *next = TEXT; *next; next++) {
    put(*next, RS);
  }
  Serial.print("ready");
  Serial.println(static_cast<char>(eeprom_read_byte(reinterpret_cast<uint8_t *>(&greeting))));
#ifdef READS
  tell_of_bus();
#endif
#ifdef CLEARS
  delay(20);
  put(0x01);
#endif
}

void loop() {}
