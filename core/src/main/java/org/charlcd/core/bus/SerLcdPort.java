package org.charlcd.core.bus;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.charlcd.api.Connector;
import org.charlcd.api.Pins;

/**
 * The firmware of the SerLCD 2.5.
 *
 * <pre>
 *  FE c        instruction c; 30 to 3F are dropped     7C 03, 04       20, 16 columns
 *  7C 80..9D   backlight in 30 steps                   7C 05, 06, 07   4, 2, 1 rows
 *  7C 01, 02   backlight full, off                     7C 08           start the module again
 *  08          erase the character before              7C 0B..10       2400 to 38400 baud
 *  7C 09, 0A   the splash screen
 * </pre>
 */
final class SerLcdPort extends FirmwarePort {
  private static final int BUFFER_BYTES = 80;
  private static final long SPLASH_NS = 1_000_000_000;
  private static final int[] RATES = {2400, 4800, 9600, 14400, 19200, 38400};

  private int columns;
  private int rows;

  /** The firmware's own count of where the cursor is, along the rows as they are seen. */
  private int position;

  SerLcdPort(Connector lcd, int baud) {
    super(lcd, baud, BUFFER_BYTES, SPLASH_NS);
    columns = lcd.glass().columns();
    rows = lcd.glass().rows();
  }

  @Override
  void character(int code) {
    if (code == BACKSPACE) {
      position = Math.floorMod(position - 1, columns * rows);
      planAddress();
      plan(Pins.RS | ' ');
      planAddress();
    } else {
      plan(Pins.RS | code);
      position = (position + 1) % (columns * rows);
      if (position % columns == 0) {
        planAddress();
      }
    }
  }

  private int rowStart(int row) {
    return row % 2 * SECOND_LINE + row / 2 * columns;
  }

  private void planAddress() {
    plan(SET_DDRAM | (rowStart(position / columns) + position % columns));
  }

  @Override
  void instruction(int code) {
    if ((code & 0xF0) == EIGHT_BIT_FUNCTION_SET) {
      return;
    }
    plan(code);
    if (code == CLEAR) {
      position = 0;
    }
    for (int row = 0; row < rows; row++) {
      int column = code - SET_DDRAM - rowStart(row);
      if (column >= 0 && column < columns) {
        position = row * columns + column;
      }
    }
  }

  @Override
  void setting(long now, int code) {
    switch (code) {
      case 0x01 -> lcd.backlightLevel(now, Connector.FULL_LEVEL);
      case 0x02 -> lcd.backlightLevel(now, 0);
      case 0x03 -> columns = 20;
      case 0x04 -> columns = 16;
      case 0x05 -> rows = 4;
      case 0x06 -> rows = 2;
      case 0x07 -> rows = 1;
      case 0x08 -> {
        planStart();
        instruction(CLEAR);
      }
      case 0x09, 0x0A -> {}
      default -> {
        if (isAmong(code, DIMMEST, BACKLIGHT_STEPS)) {
          lcd.backlightLevel(now, brightness(code - DIMMEST));
        } else if (isAmong(code, FIRST_RATE, RATES.length)) {
          uart.baud(RATES[code - FIRST_RATE]);
        } else {
          lcd.lost(now, code, Connector.Loss.UNKNOWN_COMMAND);
        }
      }
    }
    position %= columns * rows;
  }

  @Override
  public void save(DataOutput out) throws IOException {
    super.save(out);
    writeBytes(out, command, columns, rows, position);
  }

  @Override
  public void restore(DataInput in) throws IOException {
    super.restore(in);
    command = in.readUnsignedByte();
    columns = readCount(in, 1, 0xFF);
    rows = readCount(in, 1, 4);
    position = in.readUnsignedByte();
  }
}
