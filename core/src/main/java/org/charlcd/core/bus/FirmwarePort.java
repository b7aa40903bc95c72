package org.charlcd.core.bus;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.charlcd.api.Bus;
import org.charlcd.api.Connector;
import org.charlcd.api.Pins;
import org.charlcd.api.Uart;

/**
 * What the firmwares of SparkFun's backpacks share. Bytes wait in a buffer, and each becomes a few
 * transfers, made as soon as the chip is ready.
 *
 * <p>Not emulated: the splash screen, and the time that the firmware itself takes.
 */
abstract class FirmwarePort implements Bus.Port {
  static final int USUAL_BAUD = 9600;

  private static final int INSTRUCTION_FOLLOWS = 0xFE;
  static final int SETTING_FOLLOWS = 0x7C;
  static final int BACKSPACE = 0x08;

  /** The setting that chooses the first of the baud rates. */
  static final int FIRST_RATE = 0x0B;

  /** The setting for the dimmest backlight, and how many steps there are from it. */
  static final int DIMMEST = 0x80;

  static final int BACKLIGHT_STEPS = 30;

  static final int CLEAR = 0x01;
  static final int INCREMENT = 0x06;
  static final int DISPLAY_ON = 0x0C;
  static final int EIGHT_BIT_FUNCTION_SET = 0x30;
  static final int TWO_LINES = 0x08;
  static final int SET_DDRAM = 0x80;
  static final int SECOND_LINE = 0x40;

  private static final int TWO_LINE_COMMONS = 16;
  private static final int MOST_TRANSFERS = 4;

  /** How long after power-up the firmware starts the chip. */
  private static final long CHIP_START_NS = 110_000_000;

  /** Before any time that a host uses, and far enough from overflow to set the clock by. */
  private static final long LONG_AGO = -(1L << 62);

  /** The one byte that is heeded during the splash screen. */
  private static final int BACK_TO_9600 = 0x12;

  final Connector lcd;
  final Uart uart;

  /** The prefix, or the setting, that the next byte belongs to; 0 if there is none. */
  int command;

  private final byte[] buffer;
  private int head;
  private int buffered;

  /** The transfers still to make for the byte in hand, as words of Pins; the next is first. */
  private final char[] transfers = new char[MOST_TRANSFERS];

  private int planned;

  /** The earliest time for more work: when the chip is started, or the latest byte came. */
  private long notBefore;

  private long splashUntil;
  private boolean started;

  /**
   * Powers the backpack up.
   *
   * @param splashNs how long after power-up it shows its splash screen, and ignores its input
   */
  FirmwarePort(Connector lcd, int baud, int bufferBytes, long splashNs) {
    this.lcd = lcd;
    uart = new Uart(this, baud);
    buffer = new byte[bufferBytes];
    long poweredOnAt = Math.max(LONG_AGO, lcd.poweredOnAt());
    notBefore = poweredOnAt + CHIP_START_NS;
    splashUntil = poweredOnAt + splashNs;
  }

  /** Takes the next byte of the buffer, and plans up to four transfers for it. */
  private void interpret(long now, int value) {
    int before = command;
    command = 0;
    if (before == INSTRUCTION_FOLLOWS) {
      instruction(value);
    } else if (before == SETTING_FOLLOWS) {
      setting(now, value);
    } else if (before != 0) {
      settingValue(now, before, value);
    } else if (value == INSTRUCTION_FOLLOWS || value == SETTING_FOLLOWS) {
      command = value;
    } else {
      character(value);
    }
  }

  abstract void instruction(int code);

  abstract void setting(long now, int code);

  /** Takes a byte after a setting that has made itself the {@link #command}. */
  void settingValue(long now, int setting, int value) {}

  /** Takes a character code or a backspace. */
  abstract void character(int code);

  /** Returns whether the byte in hand needs more transfers than are planned. */
  boolean hasMoreToPlan() {
    return false;
  }

  /** Plans some more of them. */
  void planMore() {}

  final void plan(int transfer) {
    transfers[planned++] = (char) transfer;
  }

  final void planStart() {
    plan(EIGHT_BIT_FUNCTION_SET | (lcd.glass().duty() == TWO_LINE_COMMONS ? TWO_LINES : 0));
    plan(DISPLAY_ON);
    plan(INCREMENT);
  }

  /** Returns the brightness of one of the {@link #BACKLIGHT_STEPS}. */
  static int brightness(int step) {
    return step * Connector.FULL_LEVEL / (BACKLIGHT_STEPS - 1);
  }

  static boolean isAmong(int code, int first, int count) {
    return code >= first && code < first + count;
  }

  final boolean showsSplash(long now) {
    return now < splashUntil;
  }

  /** Leaves the module alone until the host uses the port, since it may drive the pins instead. */
  private void startOnFirstUse(long now) {
    if (!started) {
      started = true;
      notBefore = Math.max(notBefore, now);
      planStart();
    }
  }

  @Override
  public void initialWires(long now, int levels) {
    startOnFirstUse(now);
    uart.initialLevel((levels & 1) != 0);
  }

  @Override
  public int wires(long now, int levels) {
    startOnFirstUse(now);
    uart.level(now, (levels & 1) != 0);
    work(now);
    return 0;
  }

  /** A serial wire has no addresses, so a host that only has writes may give any. */
  @Override
  public boolean write(long now, int address, int value) {
    receive(now, value);
    return true;
  }

  @Override
  public void receive(long now, int value) {
    startOnFirstUse(now);
    work(now);
    if (showsSplash(now) && (value & 0xFF) == BACK_TO_9600) {
      uart.baud(USUAL_BAUD);
    } else if (showsSplash(now)) {
      lcd.lost(now, value & 0xFF, Connector.Loss.STARTING);
    } else if (buffered == buffer.length) {
      lcd.lost(now, value & 0xFF, Connector.Loss.BUFFER_FULL);
    } else {
      notBefore = Math.max(notBefore, now);
      buffer[(head + buffered++) % buffer.length] = (byte) value;
      work(now);
    }
  }

  @Override
  public long dueAt() {
    return Math.min(uart.dueAt(), nextWorkAt());
  }

  @Override
  public void advance(long now) {
    uart.advance(now);
    work(now);
  }

  @Override
  public void retime(long by) {
    uart.retime(by);
    notBefore += by;
    splashUntil += by;
  }

  private boolean idle() {
    return planned == 0 && buffered == 0 && !hasMoreToPlan();
  }

  private long nextWorkAt() {
    return idle() ? Long.MAX_VALUE : Math.max(notBefore, lcd.readyAt());
  }

  private void work(long until) {
    while (!idle() && nextWorkAt() <= until) {
      long now = nextWorkAt();
      if (planned > 0) {
        transfer(now);
      } else if (hasMoreToPlan()) {
        planMore();
      } else {
        int value = buffer[head] & 0xFF;
        head = (head + 1) % buffer.length;
        buffered--;
        interpret(now, value);
      }
    }
  }

  private void transfer(long now) {
    int transfer = transfers[0];
    System.arraycopy(transfers, 1, transfers, 0, --planned);
    if ((transfer & Pins.RS) != 0) {
      lcd.data(now, transfer);
    } else {
      // The board is wired for 4 bits, which no Function Set that it passes on can change.
      lcd.serialInstruction(now, transfer);
    }
  }

  @Override
  public void save(DataOutput out) throws IOException {
    uart.save(out);
    out.write(buffer);
    out.writeChars(String.valueOf(transfers));
    out.writeLong(notBefore);
    out.writeLong(splashUntil);
    out.writeBoolean(started);
    writeBytes(out, head, buffered, planned);
  }

  @Override
  public void restore(DataInput in) throws IOException {
    uart.restore(in);
    in.readFully(buffer);
    for (int i = 0; i < transfers.length; i++) {
      transfers[i] = in.readChar();
    }
    notBefore = in.readLong();
    splashUntil = in.readLong();
    started = in.readBoolean();
    head = readCount(in, 0, buffer.length - 1);
    buffered = readCount(in, 0, buffer.length);
    planned = readCount(in, 0, MOST_TRANSFERS);
  }

  static void writeBytes(DataOutput out, int... counts) throws IOException {
    for (int count : counts) {
      out.writeByte(count);
    }
  }

  static int readCount(DataInput in, int min, int max) throws IOException {
    int value = in.readUnsignedByte();
    if (value < min || value > max) {
      throw new IOException("a count of the SerLCD is " + value + ", not " + min + " to " + max);
    }
    return value;
  }
}
