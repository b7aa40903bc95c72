package org.charlcd.core.bus;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.EOFException;
import java.io.IOException;
import java.util.List;
import org.charlcd.api.Connector;
import org.charlcd.api.Options;

/**
 * The I2C interface inside an AiP31068L, ST7032i or US2066.
 *
 * <pre>
 *  control byte   Co RS 0 0 0 0 0 0
 *  Co = 1         one byte with that RS follows, then another control byte
 *  Co = 0         all bytes up to the end of the transaction have that RS
 * </pre>
 *
 * <p>Only the US2066 can be read, and only it lives at 0x3C and 0x3D on real modules. A read has
 * the RS of the last control byte, and the first byte of data is a dummy.
 */
public final class NativeI2cBus extends BuiltInBus {
  public static final String NAME = "i2c";

  private static final int CO = 0x80;
  private static final int RS = 0x40;
  private static final int CONTROL_DUE = -1;
  private static final int US2066_ADDRESS = 0x3C;

  public NativeI2cBus() {
    super(
        NAME, "the I2C interface inside an AiP31068L, ST7032 or US2066", I2cAddress.option("0x3E"));
  }

  @Override
  public List<Integer> i2cAddresses() {
    return List.of(0x3E, 0x3C, 0x3D, 0x3F);
  }

  @Override
  public Port connect(Connector lcd, long now, Options options) {
    return new Target(lcd, I2cAddress.of(options));
  }

  private static final class Target implements Port {
    private final Connector lcd;
    private final int ownAddress;
    private int control = CONTROL_DUE;
    private boolean readsData;
    private boolean dummyDue = true;

    Target(Connector lcd, int ownAddress) {
      this.lcd = lcd;
      this.ownAddress = ownAddress;
    }

    @Override
    public boolean write(long now, int address, int value) {
      if (address != ownAddress) {
        return false;
      }
      if (control == CONTROL_DUE) {
        control = value & (CO | RS);
        readsData = (value & RS) != 0;
        return true;
      }
      if ((control & RS) != 0) {
        lcd.data(now, value);
      } else {
        lcd.serialInstruction(now, value);
      }
      if ((control & CO) != 0) {
        control = CONTROL_DUE;
      }
      return true;
    }

    @Override
    public int read(long now, int address) {
      if (address != ownAddress || (ownAddress & ~1) != US2066_ADDRESS) {
        return NO_ANSWER;
      }
      if (!readsData) {
        return lcd.status(now);
      }
      boolean dummy = dummyDue;
      dummyDue = false;
      return dummy ? 0 : lcd.read(now);
    }

    @Override
    public void stop(long now) {
      control = CONTROL_DUE;
      dummyDue = true;
    }

    @Override
    public void save(DataOutput out) throws IOException {
      out.writeShort(control);
      out.writeBoolean(readsData);
      out.writeBoolean(dummyDue);
    }

    @Override
    public void restore(DataInput in) throws IOException {
      control = in.readShort();
      try {
        readsData = in.readBoolean();
        dummyDue = in.readBoolean();
      } catch (EOFException e) {
        // A state of format 1 ends here.
        readsData = false;
        dummyDue = true;
      }
    }
  }
}
