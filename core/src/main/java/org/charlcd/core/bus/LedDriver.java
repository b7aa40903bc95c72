package org.charlcd.core.bus;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;

/**
 * The chip behind an RGB backlight. A write is a register's number and then values.
 *
 * <p>The LEDs count as switched on until the host writes a register that switches them, so that a
 * capture which begins in mid-run shows its colours.
 *
 * <p>Not emulated: blinking, which shows as steady, and reads.
 */
abstract class LedDriver {
  private static final int REGISTERS = 16;
  private static final int POINTER_DUE = -1;
  private static final int FULL = 0xFF;

  final byte[] registers = new byte[REGISTERS];

  /** Whether the run has seen the driver being set up. */
  boolean setUpSeen;

  private int pointer = POINTER_DUE;

  /** Stores a value, and returns the pointer for the next. */
  abstract int store(int pointer, int value);

  /** Returns the brightness, up to 255, of red, green or blue: LED 0, 1 or 2. */
  abstract int brightness(int led);

  final int register(int number) {
    return registers[number] & 0xFF;
  }

  /** Takes a byte, and returns whether it was a value. */
  final boolean write(int value) {
    boolean isValue = pointer != POINTER_DUE;
    pointer = isValue ? store(pointer, value) : value;
    return isValue;
  }

  final void stop() {
    pointer = POINTER_DUE;
  }

  final int rgb() {
    return (brightness(0) << 16) | (brightness(1) << 8) | brightness(2);
  }

  final void save(DataOutput out) throws IOException {
    out.write(registers);
    out.writeBoolean(setUpSeen);
    out.writeShort(pointer);
  }

  final void restore(DataInput in) throws IOException {
    in.readFully(registers);
    setUpSeen = in.readBoolean();
    pointer = in.readShort();
  }

  /** NXP's PCA9633, with red, green and blue on its outputs 2, 1 and 0. */
  static final class Pca9633 extends LedDriver {
    static final int ADDRESS = 0x62;

    private static final int MODE1 = 0;
    private static final int MODE2 = 1;
    private static final int PWM0 = 2;
    private static final int PWM3 = 5;
    private static final int GRPPWM = 6;
    private static final int GRPFREQ = 7;
    private static final int LEDOUT = 8;
    private static final int ALLCALLADR = 12;
    private static final int SLEEP = 0x10;
    private static final int GROUP_BLINKS = 0x20;

    // What LEDOUT can say of an output.
    private static final int OFF = 0;
    private static final int ON = 1;
    private static final int PWM = 2;

    Pca9633() {
      registers[MODE1] = SLEEP;
      registers[GRPPWM] = (byte) FULL;
    }

    @Override
    int store(int pointer, int value) {
      int number = pointer & (REGISTERS - 1);
      registers[number] = (byte) value;
      setUpSeen |= number == MODE1 || number == LEDOUT;
      // The pointer's top three bits choose the registers that it runs round.
      int next =
          switch (pointer >> 5) {
            case 0b100 -> nextInRing(number, MODE1, ALLCALLADR);
            case 0b101 -> nextInRing(number, PWM0, PWM3);
            case 0b110 -> nextInRing(number, GRPPWM, GRPFREQ);
            case 0b111 -> nextInRing(number, PWM0, GRPFREQ);
            default -> number;
          };
      return pointer - number + next;
    }

    private static int nextInRing(int number, int first, int last) {
      return number == last ? first : (number + 1) % REGISTERS;
    }

    @Override
    int brightness(int led) {
      int output = 2 - led;
      int state = setUpSeen ? (register(LEDOUT) >> (2 * output)) & 3 : PWM;
      if (state == OFF || state == ON) {
        return state * FULL;
      }
      // The oscillator that makes the pulses stops in sleep.
      int duty = setUpSeen && (register(MODE1) & SLEEP) != 0 ? 0 : register(PWM0 + output);
      boolean dimmed = state != PWM && (register(MODE2) & GROUP_BLINKS) == 0;
      return dimmed ? duty * register(GRPPWM) / FULL : duty;
    }
  }

  /** SG Micro's SGM31323. */
  static final class Sgm31323 extends LedDriver {
    static final int ADDRESS = 0x30;

    private static final int CONTROL = 0;
    private static final int CHANNELS = 4;
    private static final int CURRENT1 = 6;
    private static final int RESET = 0x07;
    private static final int MOST_CURRENT = 0xBF;

    @Override
    int store(int pointer, int value) {
      if (pointer == CONTROL && (value & RESET) == RESET) {
        Arrays.fill(registers, (byte) 0);
        setUpSeen = true;
      } else if (pointer >= 0 && pointer < REGISTERS) {
        registers[pointer] = (byte) value;
        setUpSeen |= pointer == CHANNELS;
      }
      return (pointer + 1) & 0xFF;
    }

    @Override
    int brightness(int led) {
      boolean on = !setUpSeen || ((register(CHANNELS) >> (2 * led)) & 3) != 0;
      return on ? Math.min(MOST_CURRENT, register(CURRENT1 + led)) * FULL / MOST_CURRENT : 0;
    }
  }
}
