package org.charlcd.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.charlcd.api.Bus;
import org.charlcd.api.Connector;
import org.charlcd.api.ControllerModel;
import org.charlcd.api.Options;
import org.charlcd.api.Provider;
import org.charlcd.api.Timing;
import org.charlcd.core.verify.Breach;
import org.charlcd.core.verify.Verifier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** A sound chip and a sound bus, in each of which one flaw can be planted by its name. */
class ChipAndBusContractsTest {
  /** Reverses its picture at instruction 0x03, and dims at 0xA5 right after 0x05. */
  private static final class Chip implements ControllerModel {
    private final String flaw;
    private final Random chance = new Random(1);
    private boolean[] latest = {false};

    Chip(String flaw) {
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
    public boolean recognises(List<Integer> writes) {
      return flaw.equals("needs a write") && writes.get(0) == 3;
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
              if (code == 0xC7 && flaw.equals("throws")) {
                throw new IllegalStateException("no such address");
              }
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
              unlocked &= !flaw.equals("impure");
              return false;
            }

            @Override
            public long busyNs(int transfer, long standard) {
              return standard + (flaw.equals("chance") ? chance.nextInt(1000) : 0);
            }

            @Override
            public double contrast() {
              return !dim ? 1 : flaw.equals("negative") ? -1 : 0.5;
            }

            @Override
            public void save(DataOutput out) throws IOException {
              out.writeBoolean(reversed[0] && !flaw.equals("forgets"));
              out.writeBoolean(unlocked);
              out.writeBoolean(dim && !flaw.equals("forgets a deep state"));
              unlocked &= !flaw.equals("save changes it");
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

  /** Holds each byte for a millisecond, and takes the one after 0xFE for an instruction. */
  private static final class Wiring implements Bus {
    private final String flaw;
    private int connections;

    Wiring(String flaw) {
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
          if (address == 0x55 && flaw.equals("ahead")) {
            lcd.data(Math.max(now, lcd.readyAt()), value);
          } else if (address == 0x55) {
            held = (value + offset) & 0xFF;
            due = now + (late ? 1_000_001 : 1_000_000);
          }
          return address == 0x55;
        }

        @Override
        public long dueAt() {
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
          long time = flaw.equals("backwards") ? due - 2_000_000 : due;
          if (escaped) {
            lcd.instruction(time, held);
          } else if (held != 0xFE) {
            lcd.data(time, held);
          }
          escaped = !escaped && held == 0xFE;
          due = Long.MAX_VALUE;
        }

        @Override
        public void retime(long by) {
          due += due == Long.MAX_VALUE || flaw.equals("no retime") ? 0 : by;
        }

        @Override
        public void save(DataOutput out) throws IOException {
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
          if (flaw.equals("restore drives")) {
            lcd.backlight(true);
          }
        }
      };
    }
  }

  private static Breach only(Provider provider) {
    List<Breach> breaches = Verifier.breaches(Catalog.standard(), provider);
    assertEquals(1, breaches.size(), breaches::toString);
    return breaches.get(0);
  }

  private static void assertBreach(Breach breach, String method, String problem, int calls) {
    assertEquals(method, breach.method(), breach::toString);
    assertTrue(breach.problem().contains(problem), breach::toString);
    assertEquals(calls, breach.calls().size(), breach::toString);
  }

  static Stream<Provider> sound() {
    Catalog catalog = Catalog.standard();
    return Stream.of(List.of(new Chip(""), new Wiring("")), catalog.controllers(), catalog.buses())
        .flatMap(List::stream);
  }

  @ParameterizedTest
  @MethodSource("sound")
  void oursAndTheSoundOnesHold(Provider provider) {
    assertEquals(List.of(), Verifier.breaches(Catalog.standard(), provider));
  }

  @ParameterizedTest
  @CsvSource({
    "forgets, save, forgets some state, 6",
    "forgets a deep state, save, forgets some state, 7",
    "restore only sets, restore, run that it abandons, 5",
    "save changes it, save, side effect, 4",
    "impure, forbids, side effect, 4",
    "chance, busyNs, another result for the same calls, 2",
    "shares, newExtension, share state, 4",
    "throws, instruction, throws IllegalStateException: no such address, 2",
    "negative, contrast, returns what it may not: -1.0, 4",
    "needs a write, recognises, throws ArrayIndexOutOfBounds, 1"
  })
  void aFlawOfAChipIsNamed(String flaw, String method, String problem, int calls) {
    assertBreach(only(new Chip(flaw)), method, problem, calls);
  }

  @ParameterizedTest
  @CsvSource({
    "forgets, save, forgets some state, 7",
    "impure, dueAt, side effect, 4",
    "counts displays, advance, another result for the same calls, 3",
    "ahead, write, ahead of the host's time, 3",
    "backwards, advance, go backwards, 3",
    "stalls, advance, leaves something due, 3",
    "no retime, retime, every time, 4",
    "restore drives, restore, calls the Connector, 4",
    "undeclared, connect, option 'fast' is read but not declared, 1"
  })
  void aFlawOfABusIsNamed(String flaw, String method, String problem, int calls) {
    assertBreach(only(new Wiring(flaw)), method, problem, calls);
  }

  @Test
  void aDifferenceThatComesOnlyOnceIsNotBlamedOnSave() {
    Breach breach = only(new Wiring("glitches"));
    assertEquals("connect", breach.method());
    assertTrue(breach.problem().contains("another result for the same calls"), breach::toString);
  }

  @Test
  void theExportedCallTellsTheShortestCalls() {
    Contracts.verify(new Wiring(""));
    assertEquals(
        Chip.class.getName()
            + """
         breaks its contract
        instruction: throws IllegalStateException: no such address
          newExtension() for 16x2, warm-8bit
          lcd.instruction(0xC7)""",
        assertThrows(AssertionError.class, () -> Contracts.verify(new Chip("throws")))
            .getMessage());
  }
}
