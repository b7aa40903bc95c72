package org.charlcd.core.verify;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Optional;
import java.util.Random;
import org.charlcd.api.ControllerModel;
import org.charlcd.api.Timing;

/**
 * A sound chip, in which one flaw of state can be planted by its name. It reverses its picture at
 * instruction 0x03, and dims at 0xA5 right after 0x05.
 */
final class PlantedChip implements ControllerModel {
  private final String flaw;
  private final Random chance = new Random(1);
  private boolean[] latest = {false};

  PlantedChip(String flaw) {
    this.flaw = flaw;
  }

  @Override
  public String name() {
    return "planted";
  }

  @Override
  public Timing timing() {
    return Timing.HD44780U;
  }

  @Override
  public Optional<Extension> newExtension() {
    boolean[] reversed = flaw.equals("shares") ? latest : new boolean[1];
    reversed[0] = false;
    latest = reversed;
    return Optional.of(
        new Extension() {
          private boolean unlocked;
          private boolean dim;

          @Override
          public int standardPart(int code) {
            return code == 3 || code == 5 || (unlocked && code == 0xA5) ? HANDLED : code;
          }

          @Override
          public void instruction(int code) {
            reversed[0] ^= code == 3;
            dim |= unlocked && code == 0xA5;
            unlocked = code == 5;
          }

          @Override
          public long dots(int row, int column, long standard) {
            return reversed[0] ? ~standard : standard;
          }

          @Override
          public boolean forbids(int code) {
            reversed[0] &= !flaw.equals("impure");
            return false;
          }

          @Override
          public long busyNs(int transfer, long standard) {
            return standard + (flaw.equals("chance") ? chance.nextInt(1000) : 0);
          }

          @Override
          public double contrast() {
            return dim ? 0.5 : 1;
          }

          @Override
          public void save(DataOutput out) throws IOException {
            out.writeBoolean(reversed[0] && !flaw.equals("forgets"));
            out.writeBoolean(unlocked);
            out.writeBoolean(dim && !flaw.equals("forgets a deep state"));
            reversed[0] &= !flaw.equals("save changes it");
          }

          @Override
          public void restore(DataInput in) throws IOException {
            reversed[0] = in.readBoolean() || (reversed[0] && flaw.equals("restore only sets"));
            unlocked = in.readBoolean();
            dim = in.readBoolean();
          }
        });
  }
}
