package org.charlcd.core.bus;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.charlcd.api.Connector;
import org.charlcd.api.Pins;

/**
 * SparkFun's OpenLCD firmware, version 1.4, with its factory settings.
 *
 * <pre>
 *  FE 80..FF        cursor, by the addresses of a 20x4    7C 2D            clear
 *  FE 10..1F        step the cursor, shift the display    7C 2B r g b      backlight
 *  FE 40..7F, rows  a glyph, but seldom the one meant     7C 80..D9        red, green, blue in 30 steps
 *  FE 30..3F        dropped; other codes are passed on    7C 18 n          contrast; 0 is the darkest
 *  7C 1B..22, rows  define glyph 0 to 7, which clears     7C 19 a          I2C address
 *  7C 23..2A        show glyph 0 to 7                     7C 0B..17        baud rate
 *  7C 03..07        20, 16 columns; 4, 2, 1 rows          7C 2E, 2F        messages on, off
 *  7C 08            restart                               7C 2C            show the version
 *  7C 7C; 08        a bar; erase the character before     7C 09 0A 1A 30 31   how it starts
 * </pre>
 *
 * <p>After most settings the real board shows a message for half a second, and then redraws the
 * screen. Only the redrawing is emulated: a board may have its messages off for good, so a host
 * cannot be blamed for not waiting. Nor are SPI and the limit of 32 bytes in an I2C transaction.
 */
final class OpenLcdPort extends FirmwarePort {
  /** In place of an I2C address, on a serial line. */
  static final int ANY_ADDRESS = 0xFF;

  static final int USUAL_ADDRESS = 0x72;

  /** In the order of their settings. */
  static final int[] RATES = {
    2400, 4800, 9600, 14400, 19200, 38400, 57600, 115200, 230400, 460800, 921600, 1_000_000, 1200
  };

  private static final int BUFFER_BYTES = 127;

  /** Half a second of splash screen, and two starts of the chip. */
  private static final long SPLASH_NS = 800_000_000;

  // The settings that take values, or stand for a range.
  private static final int CONTRAST = 0x18;
  private static final int NEW_ADDRESS = 0x19;
  private static final int DEFINE_GLYPH = 0x1B;
  private static final int SHOW_GLYPH = 0x23;
  private static final int RGB = 0x2B;

  private static final int GLYPHS = 8;
  private static final int GLYPH_ROWS = 8;
  private static final int LEDS = 3;
  private static final int WHITE = 0xFF_FFFF;
  private static final int FACTORY_CONTRAST = 5;

  private static final int SHIFT = 0x10;
  private static final int SHIFTS_DISPLAY = 0x08;
  private static final int RIGHT = 0x04;
  private static final int SET_CGRAM = 0x40;

  private final OpenLcdScreen screen;
  private int address;

  /** How many values of the setting under way have come. */
  private int received;

  /** The latest eight of them, the newest lowest. */
  private long values;

  /** The steps left in defining the glyph in {@link #values}: its rows, and then a new start. */
  private int glyphSteps;

  private int rgb = WHITE;
  private boolean messages = true;

  OpenLcdPort(Connector lcd, int baud, int address) {
    super(lcd, baud, BUFFER_BYTES, SPLASH_NS);
    this.address = address;
    screen = new OpenLcdScreen(this, lcd.glass());
  }

  /** Its I2C interface is off until the splash screen is over. */
  @Override
  public boolean write(long now, int to, int value) {
    if (address == ANY_ADDRESS) {
      return super.write(now, to, value);
    }
    if (to != address) {
      return false;
    }
    receive(now, value);
    return !showsSplash(now);
  }

  @Override
  void character(int code) {
    if (code == BACKSPACE) {
      screen.backspace();
    } else {
      screen.type(code);
    }
  }

  @Override
  void instruction(int code) {
    if (code >= SET_DDRAM) {
      int position = code % SECOND_LINE;
      int row = position / OpenLcdScreen.MOST_COLUMNS * 2 + (code - SET_DDRAM) / SECOND_LINE;
      boolean exists = row < OpenLcdScreen.MOST_ROWS;
      screen.moveTo(exists ? position % OpenLcdScreen.MOST_COLUMNS : 0, exists ? row : 0);
    } else if (code >= SET_CGRAM) {
      // The firmware numbers the glyph as if the address were one of its own settings.
      command = DEFINE_GLYPH + Math.floorMod(code - DEFINE_GLYPH, GLYPHS);
    } else if ((code & ~(SHIFT - 1)) == SHIFT) {
      shift(code);
    } else if (code < EIGHT_BIT_FUNCTION_SET) {
      plan(code);
    }
  }

  private void shift(int code) {
    int right = (code & RIGHT) != 0 ? 1 : -1;
    if ((code & SHIFTS_DISPLAY) == 0) {
      screen.step(right);
    } else {
      plan(code & (SHIFT | SHIFTS_DISPLAY | RIGHT));
      screen.shifted(-right);
    }
  }

  @Override
  void setting(long now, int code) {
    switch (code) {
      case 0x03 -> resize(20, screen.rows());
      case 0x04 -> resize(16, screen.rows());
      case 0x05 -> resize(screen.columns(), 4);
      case 0x06 -> resize(screen.columns(), 2);
      case 0x07 -> resize(screen.columns(), 1);
      case 0x08 -> {
        planStart();
        screen.clearAll();
      }
      case 0x09, 0x0A, 0x1A, 0x30, 0x31 -> redrawAfterMessage();
      case CONTRAST, NEW_ADDRESS, RGB -> command = code;
      case 0x2C -> screen.redraw();
      case 0x2D -> screen.clearAll();
      case 0x2E, 0x2F -> {
        messages = code == 0x2E;
        redrawAfterMessage();
      }
      case SETTING_FOLLOWS -> screen.type(code);
      default -> rangedSetting(now, code);
    }
  }

  private void rangedSetting(long now, int code) {
    if (isAmong(code, FIRST_RATE, RATES.length)) {
      uart.baud(RATES[code - FIRST_RATE]);
      redrawAfterMessage();
    } else if (isAmong(code, DEFINE_GLYPH, GLYPHS)) {
      command = code;
    } else if (isAmong(code, SHOW_GLYPH, GLYPHS)) {
      screen.show(code - SHOW_GLYPH);
    } else if (isAmong(code, DIMMEST, LEDS * BACKLIGHT_STEPS)) {
      int bits = Byte.SIZE * (LEDS - 1 - (code - DIMMEST) / BACKLIGHT_STEPS);
      light(
          now, (rgb & ~(0xFF << bits)) | (brightness((code - DIMMEST) % BACKLIGHT_STEPS) << bits));
      redrawAfterMessage();
    } else {
      lcd.lost(now, code, Connector.Loss.UNKNOWN_COMMAND);
    }
  }

  @Override
  void settingValue(long now, int setting, int value) {
    values = (values << Byte.SIZE) | value;
    boolean isGlyph = isAmong(setting, DEFINE_GLYPH, GLYPHS);
    if (++received < (isGlyph ? GLYPH_ROWS : setting == RGB ? LEDS : 1)) {
      command = setting;
      return;
    }
    received = 0;
    if (isGlyph) {
      plan(SET_CGRAM | ((setting - DEFINE_GLYPH) * GLYPH_ROWS));
      glyphSteps = GLYPH_ROWS + 1;
    } else if (setting == RGB) {
      light(now, (int) values & WHITE);
    } else if (setting == CONTRAST) {
      // The value raises VO towards the supply. The cube root is that of the ST7032's model.
      lcd.contrast(now, StrictMath.cbrt((0xFF - value) / (double) (0xFF - FACTORY_CONTRAST)));
      redrawAfterMessage();
    } else {
      address =
          address == ANY_ADDRESS ? address : value > 0 && value < 0x80 ? value : USUAL_ADDRESS;
      redrawAfterMessage();
    }
  }

  private void light(long now, int colour) {
    rgb = colour;
    lcd.backlightRgb(now, rgb);
  }

  private void resize(int columns, int rows) {
    screen.resize(columns, rows);
    restartChip();
    redrawAfterMessage();
  }

  /** Also switches the cursor off, and the display on. */
  private void restartChip() {
    planStart();
    screen.clearChip();
  }

  /** The board confirms most settings by a message, after which it draws the text again. */
  private void redrawAfterMessage() {
    if (messages) {
      screen.redraw();
    }
  }

  @Override
  boolean hasMoreToPlan() {
    return glyphSteps > 0 || screen.isRedrawing();
  }

  @Override
  void planMore() {
    if (glyphSteps == 0) {
      screen.redrawNextCell();
    } else if (--glyphSteps == 0) {
      restartChip();
    } else {
      plan(Pins.RS | ((int) (values >>> (Byte.SIZE * (glyphSteps - 1))) & 0xFF));
    }
  }

  @Override
  public void save(DataOutput out) throws IOException {
    super.save(out);
    screen.save(out);
    writeBytes(out, address, command, received, glyphSteps);
    out.writeLong(values);
    out.writeInt(rgb);
    out.writeBoolean(messages);
  }

  @Override
  public void restore(DataInput in) throws IOException {
    super.restore(in);
    screen.restore(in);
    address = in.readUnsignedByte();
    command = in.readUnsignedByte();
    received = readCount(in, 0, GLYPH_ROWS - 1);
    glyphSteps = readCount(in, 0, GLYPH_ROWS + 1);
    values = in.readLong();
    rgb = in.readInt() & WHITE;
    messages = in.readBoolean();
  }
}
