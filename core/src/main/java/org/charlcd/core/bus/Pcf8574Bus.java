package org.charlcd.core.bus;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.charlcd.api.Connector;
import org.charlcd.api.Option;
import org.charlcd.api.Options;

/**
 * The PCF8574 backpack. It has no registers: each written byte replaces all eight outputs at once.
 *
 * <pre>
 *  written   the pin                 a read gives
 *     0      sinks hard              0
 *     1      is pulled up weakly     what the module or the backlight's transistor makes of it
 * </pre>
 *
 * <p>It powers up as 0xFF, so E is high from the start. Not emulated: the interrupt pin, and the 4
 * µs that the outputs may take.
 */
public final class Pcf8574Bus extends BuiltInBus {
  private static final String BOARD = "board";
  private static final List<String> BOARDS = List.of("common", "lcm1602", "mjkdz", "lcdxio");

  private static final List<String> TRACKS =
      List.of(
          "RS=0,RW=1,E=2,BL=3,D4=4,D5=5,D6=6,D7=7",
          "RS=0,RW=1,E=2,BL=!3,D4=4,D5=5,D6=6,D7=7",
          "RS=6,RW=5,E=4,BL=!7,D4=0,D5=1,D6=2,D7=3",
          "RS=4,RW=5,E=6,BL=!7,D4=0,D5=1,D6=2,D7=3");

  public Pcf8574Bus() {
    super(
        "pcf8574",
        "the usual I2C backpack, PCF8574 or PCF8574A",
        I2cAddress.option("0x27"),
        new Option(BOARD, BOARDS.get(0), "the wiring: " + String.join(", ", BOARDS)),
        Backpack.PINS);
  }

  @Override
  public List<Map<String, String>> candidates() {
    return BOARDS.stream()
        .map(board -> board.equals(BOARDS.get(0)) ? Map.<String, String>of() : Map.of(BOARD, board))
        .toList();
  }

  @Override
  public List<Integer> i2cAddresses() {
    return I2cAddress.jumpered(0x20, 0x38);
  }

  @Override
  public int outputs() {
    return Byte.SIZE;
  }

  @Override
  public Port connect(Connector lcd, long now, Options options) {
    String tracks = TRACKS.get(BOARDS.indexOf(options.choice(BOARD, BOARDS)));
    Backpack backpack = new Backpack(options, tracks, outputs());
    backpack.powerUp(lcd, now, 0xFF, 0);
    return new Expander(lcd, backpack, I2cAddress.of(options));
  }

  private static final class Expander implements Port {
    private final Connector lcd;
    private final Backpack backpack;
    private final int ownAddress;
    private int latch = 0xFF;

    Expander(Connector lcd, Backpack backpack, int ownAddress) {
      this.lcd = lcd;
      this.backpack = backpack;
      this.ownAddress = ownAddress;
    }

    @Override
    public boolean write(long now, int address, int value) {
      if (address != ownAddress) {
        return false;
      }
      latch = value & 0xFF;
      backpack.drive(lcd, now, latch, ~latch);
      return true;
    }

    @Override
    public int read(long now, int address) {
      return address != ownAddress
          ? NO_ANSWER
          : latch & ~backpack.pulledLow(backpack.drive(lcd, now, latch, ~latch));
    }

    @Override
    public void save(DataOutput out) throws IOException {
      out.writeByte(latch);
    }

    @Override
    public void restore(DataInput in) throws IOException {
      latch = in.readUnsignedByte();
    }
  }
}
