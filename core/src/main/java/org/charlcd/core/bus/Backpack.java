package org.charlcd.core.bus;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.charlcd.api.Connector;
import org.charlcd.api.InputException;
import org.charlcd.api.Option;
import org.charlcd.api.Options;
import org.charlcd.api.Pins;

/**
 * The tracks from the pins of an expander, or of a host's port, to the module. They are described
 * as {@code RS=0,E=2,D4=4,..., BL=3}, with {@code BL=!3} for a backlight that 0 switches on. An R/W
 * that is left out is grounded, and a data line that is left out is open.
 */
final class Backpack {
  static final Option PINS =
      new Option("pins", "", "your own wiring, such as RS=0,RW=1,E=2,BL=3,D4=4,D5=5,D6=6,D7=7");

  private static final int REQUIRED = Pins.RS | Pins.E | 0xF0;

  /** For each nibble of the port and each of its values, the module's pins that it sets. */
  private final char[] byNibble;

  /** For each data line, the port's pin. */
  private final int[] dataPins = new int[8];

  private final int openLines;
  private int enablePins;
  private int backlightPin;
  private boolean backlightLow;

  Backpack(Options options, String usualTracks, int width) {
    String tracks = options.text(PINS.name()).isEmpty() ? usualTracks : options.text(PINS.name());
    byNibble = new char[width / 4 * 16];
    int wired = 0;
    int used = 0;
    for (String track : tracks.toUpperCase(Locale.ROOT).split(",", -1)) {
      int equals = track.indexOf('=');
      String name = track.substring(0, Math.max(0, equals)).strip().replace("DB", "D");
      String place = track.substring(equals + 1).strip();
      int pin = 1 << pinNumber(place.replace("!", ""), width);
      int wire = ParallelBus.WIRES.indexOf(name);
      if ((used & pin) != 0 || (wire >= 0 && (wired & (1 << wire)) != 0)) {
        throw new InputException("option pins: " + quote(track) + " uses a pin again");
      }
      used |= pin;
      if (name.equals("BL")) {
        backlightPin = pin;
        backlightLow = place.startsWith("!");
      } else if (wire >= 0 && (1 << wire) <= Pins.E2 && !place.startsWith("!")) {
        wired |= 1 << wire;
        addTrack(pin, wire);
      } else {
        throw new InputException(
            "option pins: " + quote(track) + " is not RS, RW, E, E2, D0 to D7 or BL with =PIN");
      }
    }
    if ((wired & REQUIRED) != REQUIRED) {
      throw new InputException("option pins: RS, E and D4 to D7 must all be given");
    }
    openLines = Pins.DATA & ~wired;
  }

  private static String quote(String text) {
    return "'" + text + "'";
  }

  /** Reads 3, P3, Q3, GP3, or GPA3 and GPB3 as 3 and 11. */
  private static int pinNumber(String place, int width) {
    Matcher pin = Pattern.compile("(?:GP|P|Q)?([AB]?)(\\d{1,2})").matcher(place);
    int number =
        pin.matches() ? Integer.parseInt(pin.group(2)) + (pin.group(1).equals("B") ? 8 : 0) : width;
    if (number >= width) {
      throw new InputException(
          "option pins: " + quote(place) + " is not a pin from 0 to " + (width - 1));
    }
    return number;
  }

  private void addTrack(int pin, int wire) {
    for (int i = 0; i < byNibble.length; i++) {
      if ((((i % 16) << (i / 16 * 4)) & pin) != 0) {
        byNibble[i] = (char) (byNibble[i] | (1 << wire));
      }
    }
    if (wire < dataPins.length) {
      dataPins[wire] = pin;
    } else if ((1 << wire) >= Pins.E) {
      enablePins |= pin;
    }
  }

  private int modulePins(int port) {
    int pins = byNibble[port & 15] | byNibble[16 + ((port >> 4) & 15)];
    for (int table = 32; table < byNibble.length; table += 16) {
      pins |= byNibble[table + ((port >> (table / 4)) & 15)];
    }
    return pins;
  }

  /**
   * Returns the module's pins for the port's levels, of which the {@code strong} ones are driven.
   */
  int pins(int port, int strong) {
    return modulePins(port) | openLines | ((modulePins(strong) & Pins.DATA) << Pins.DRIVEN_SHIFT);
  }

  /** Sets the module's pins and its backlight, and returns what the module drives. */
  int drive(Connector lcd, long now, int port, int strong) {
    int driven = lcd.pins(now, pins(port, strong));
    light(lcd, port);
    return driven;
  }

  /** Sets the levels of power-up. */
  void powerUp(Connector lcd, long now, int port, int strong) {
    lcd.initialPins(now, pins(port, strong));
    light(lcd, port);
  }

  private void light(Connector lcd, int port) {
    if (backlightPin != 0) {
      lcd.backlight(((port & backlightPin) != 0) != backlightLow);
    }
  }

  /** Returns the port's pins that the module, driving {@code driven}, pulls low. */
  int pulledLow(int driven) {
    return npnPin() | portPins(~driven);
  }

  /** Returns the port's pins that some data lines are wired to. */
  int portPins(int lines) {
    int pins = 0;
    for (int line = 0; line < dataPins.length; line++) {
      pins |= ((lines >> line) & 1) != 0 ? dataPins[line] : 0;
    }
    return pins;
  }

  /** A backlight that 1 switches on hangs on an NPN base, which holds a weak pin low. */
  private int npnPin() {
    return backlightLow ? 0 : backlightPin;
  }

  /**
   * Returns the levels of pins that nothing drives. The module pulls all up but E, which follows
   * the expander's own pull-ups; drivers tell Adafruit's board by that.
   */
  int floating(int pulledUp) {
    return ~((enablePins & ~pulledUp) | npnPin());
  }
}
