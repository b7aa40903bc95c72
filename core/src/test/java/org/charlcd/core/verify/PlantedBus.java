package org.charlcd.core.verify;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import org.charlcd.api.Bus;
import org.charlcd.api.Connector;
import org.charlcd.api.Options;

/**
 * A sound bus, in which one flaw can be planted by its name. It holds each byte for a millisecond,
 * and takes the one after 0xFE for an instruction.
 */
final class PlantedBus implements Bus {
  private final String flaw;
  private int connections;

  PlantedBus(String flaw) {
    this.flaw = flaw;
  }

  @Override
  public String name() {
    return "planted";
  }

  @Override
  public List<Integer> i2cAddresses() {
    return List.of(0x55);
  }

  @Override
  public Port connect(Connector lcd, long start, Options options) {
    if (flaw.equals("undeclared")) {
      options.flag("fast");
    }
    int offset = flaw.equals("counts displays") ? connections++ : 0;
    return new Port() {
      private long due = Long.MAX_VALUE;
      private int held;
      private boolean escaped;
      private boolean late;

      @Override
      public boolean write(long now, int address, int value) {
        if (address == 0x55) {
          held = (value + offset) & 0xFF;
          due = now + (late ? 1_000_001 : 1_000_000);
        }
        return address == 0x55;
      }

      @Override
      public long dueAt() {
        driveIf("dueAt drives");
        if (flaw.equals("impure") && due != Long.MAX_VALUE) {
          due++;
        }
        return due;
      }

      @Override
      public void advance(long now) {
        if (due > now || flaw.equals("stalls")) {
          return;
        }
        if (escaped) {
          lcd.instruction(due, held);
        } else if (held != 0xFE) {
          lcd.data(due, held);
        }
        escaped = !escaped && held == 0xFE;
        due = Long.MAX_VALUE;
      }

      @Override
      public void retime(long by) {
        driveIf("retime drives");
        due += due == Long.MAX_VALUE || flaw.equals("no retime") ? 0 : by;
      }

      @Override
      public void save(DataOutput out) throws IOException {
        driveIf("save drives");
        out.writeLong(due);
        out.writeByte(held);
        out.writeBoolean(escaped && !flaw.equals("forgets"));
      }

      @Override
      public void restore(DataInput in) throws IOException {
        due = in.readLong();
        held = in.readUnsignedByte();
        escaped = in.readBoolean();
        late = flaw.equals("glitches") && connections++ == 0;
        driveIf("restore drives");
        if (flaw.equals("restore looks at the glass")) {
          held %= 0x100 * lcd.glass().rows();
        }
      }

      private void driveIf(String planted) {
        if (flaw.equals(planted)) {
          lcd.backlight(true);
        }
      }
    };
  }
}
