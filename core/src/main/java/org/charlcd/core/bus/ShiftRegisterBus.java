package org.charlcd.core.bus;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import org.charlcd.api.Connector;
import org.charlcd.api.Options;

/**
 * A 74HC595, wired by default as on the SPI side of Adafruit's backpack.
 *
 * <pre>
 *  SRCLK rises   SER enters stage 0, and each stage moves up
 *  RCLK rises    the stages, as they were before, go to the outputs
 *  SRCLR low     the stages are emptied; the outputs stay
 * </pre>
 *
 * <p>{@code write} shifts a whole byte in, highest bit first, and latches it; the address is not
 * used. The contents at power-up, which are undefined, are 0 here.
 */
public final class ShiftRegisterBus extends BuiltInBus {
  public static final String NAME = "74hc595";

  private static final int SER = 1;
  private static final int SRCLK = 2;
  private static final int RCLK = 4;
  private static final int SRCLR = 8;

  public ShiftRegisterBus() {
    super(NAME, "a shift register: the SPI side of Adafruit's backpack", Backpack.PINS);
  }

  @Override
  public List<String> wires() {
    return List.of("SER", "SRCLK", "RCLK", "SRCLR");
  }

  @Override
  public int outputs() {
    return Byte.SIZE;
  }

  @Override
  public Port connect(Connector lcd, long now, Options options) {
    Backpack backpack = new Backpack(options, "RS=1,E=2,D4=6,D5=5,D6=4,D7=3,BL=7", outputs());
    backpack.powerUp(lcd, now, 0, 0xFF);
    return new Register(lcd, backpack);
  }

  private static final class Register implements Port {
    private final Connector lcd;
    private final Backpack backpack;
    private int stages;
    private int wires;

    Register(Connector lcd, Backpack backpack) {
      this.lcd = lcd;
      this.backpack = backpack;
    }

    @Override
    public boolean write(long now, int address, int value) {
      stages = value & 0xFF;
      backpack.drive(lcd, now, stages, 0xFF);
      return true;
    }

    @Override
    public int wires(long now, int levels) {
      int rose = levels & ~wires;
      initialWires(now, levels);
      if ((rose & RCLK) != 0) {
        backpack.drive(lcd, now, stages, 0xFF);
      }
      if ((levels & SRCLR) == 0) {
        stages = 0;
      } else if ((rose & SRCLK) != 0) {
        stages = ((stages << 1) | (levels & SER)) & 0xFF;
      }
      return 0;
    }

    @Override
    public void initialWires(long now, int levels) {
      wires = levels & (SRCLK | RCLK);
    }

    @Override
    public void save(DataOutput out) throws IOException {
      out.writeByte(stages);
      out.writeByte(wires);
    }

    @Override
    public void restore(DataInput in) throws IOException {
      stages = in.readUnsignedByte();
      wires = in.readUnsignedByte();
    }
  }
}
