package org.charlcd.core.chip;

import static org.charlcd.api.Timing.Figure.ADDRESS_HOLD;
import static org.charlcd.api.Timing.Figure.ADDRESS_SETUP;
import static org.charlcd.api.Timing.Figure.ADDRESS_SETUP_4BIT;
import static org.charlcd.api.Timing.Figure.ADDRESS_UPDATE;
import static org.charlcd.api.Timing.Figure.AFTER_BUSY;
import static org.charlcd.api.Timing.Figure.CLEAR;
import static org.charlcd.api.Timing.Figure.DATA;
import static org.charlcd.api.Timing.Figure.DATA_SETUP;
import static org.charlcd.api.Timing.Figure.E_CYCLE;
import static org.charlcd.api.Timing.Figure.E_HIGH;
import static org.charlcd.api.Timing.Figure.E_LOW;
import static org.charlcd.api.Timing.Figure.FIRST_WAKE_WAIT;
import static org.charlcd.api.Timing.Figure.INSTRUCTION;
import static org.charlcd.api.Timing.Figure.OSCILLATOR_HZ;
import static org.charlcd.api.Timing.Figure.POWER_ON_WAIT;
import static org.charlcd.api.Timing.Figure.RESET;
import static org.charlcd.api.Timing.Figure.SECOND_WAKE_WAIT;
import static org.charlcd.api.Timing.Figure.SLOWEST_OSCILLATOR_HZ;

import java.util.List;
import java.util.Optional;
import org.charlcd.api.ControllerModel;
import org.charlcd.api.Glass;
import org.charlcd.api.Timing;

/**
 * The built-in chips, each as its differences from the HD44780U at 5 V. Times are in nanoseconds.
 * Where a sheet has no figure, Hitachi's stands; only Hitachi's has tADD.
 */
public final class Chips {
  private static final long US = 1_000;
  private static final long MS = 1_000_000;

  private static final Timing COMPATIBLE = Timing.HD44780U.with(ADDRESS_UPDATE, 0);

  /** For the sheets whose start has no long waits between its Function Sets. */
  static final Timing QUICK_START = COMPATIBLE.with(FIRST_WAKE_WAIT, 0).with(SECOND_WAKE_WAIT, 0);

  static final Timing SAMSUNG =
      QUICK_START.with(CLEAR, 1_530 * US).with(INSTRUCTION, 39 * US).with(DATA, 43 * US);

  private Chips() {}

  /** A chip's name and figures, which is all there is to most. */
  public abstract static class Chip implements ControllerModel {
    private final String name;
    private final String description;
    private final Timing timing;

    Chip(String name, String description, Timing timing) {
      this.name = name;
      this.description = description;
      this.timing = timing;
    }

    @Override
    public String name() {
      return name;
    }

    @Override
    public String description() {
      return description;
    }

    @Override
    public Timing timing() {
      return timing;
    }
  }

  public static final class Hd44780 extends Chip {
    public Hd44780() {
      super("HD44780U", "Hitachi, 5 V", Timing.HD44780U);
    }
  }

  public static final class Hd44780LowVoltage extends Chip {
    public Hd44780LowVoltage() {
      super(
          "HD44780U-3V",
          "Hitachi, 2.7 to 4.5 V",
          Timing.HD44780U
              .with(POWER_ON_WAIT, 40 * MS)
              .with(E_CYCLE, 1000)
              .with(E_HIGH, 450)
              .with(ADDRESS_SETUP, 60)
              .with(ADDRESS_HOLD, 20)
              .with(DATA_SETUP, 195));
    }
  }

  public static final class St7066 extends Chip {
    public St7066() {
      super(
          "ST7066",
          "Sitronix, 5 V",
          COMPATIBLE
              .with(DATA, 43 * US)
              .with(E_CYCLE, 400)
              .with(E_HIGH, 150)
              .with(ADDRESS_SETUP, 30)
              .with(DATA_SETUP, 40));
    }
  }

  public static final class St7066u extends Chip {
    public St7066u() {
      super(
          "ST7066U",
          "Sitronix, 5 V; not the same chip as the ST7066",
          QUICK_START
              .with(RESET, 40 * MS)
              .with(POWER_ON_WAIT, 40 * MS)
              .with(E_CYCLE, 1200)
              .with(E_HIGH, 140)
              .with(ADDRESS_SETUP, 0)
              .with(DATA_SETUP, 40));
    }

    /**
     * The sheet starts with a lone 3 and then 2, NFxx, with no lone 2 between. So an NFxx after a
     * single 3 and a 2 completes that Function Set. After two 3s the start is Hitachi's.
     */
    @Override
    public boolean resynchronises(int nibbles) {
      return (nibbles & 0x0FF3) == 0x0320 && (nibbles & 0xF000) != 0x3000;
    }
  }

  public static final class Ks0066u extends Chip {
    private static final long HALF_CYCLE_NS = 1_852;

    public Ks0066u() {
      super(
          "KS0066U",
          "Samsung, 5 V",
          SAMSUNG.with(POWER_ON_WAIT, 30 * MS).with(E_LOW, 230).with(AFTER_BUSY, HALF_CYCLE_NS));
    }

    @Override
    public boolean ownsStart(int nibbles) {
      return Codes.isSamsungStart(nibbles);
    }
  }

  public static final class Splc780d extends Chip {
    public Splc780d() {
      super("SPLC780D", "Sunplus, 5 V", COMPATIBLE.with(INSTRUCTION, 38 * US).with(DATA, 38 * US));
    }
  }

  public static final class Nt3881d extends Chip {
    public Nt3881d() {
      super(
          "NT3881D",
          "Novatek, 5 V",
          COMPATIBLE
              .with(OSCILLATOR_HZ, 250_000)
              .with(CLEAR, 1_640 * US)
              .with(INSTRUCTION, 40 * US)
              .with(DATA, 40 * US)
              .with(E_HIGH, 300)
              .with(ADDRESS_SETUP, 60)
              .with(ADDRESS_SETUP_4BIT, 100)
              .with(DATA_SETUP, 100));
    }
  }

  public static final class Aip31068l extends Chip {
    public Aip31068l() {
      super("AiP31068L", "I-CORE, with an I2C interface", SAMSUNG);
    }
  }

  public static final class St7032 extends Chip {
    public St7032() {
      super(
          "ST7032",
          "Sitronix, with I2C, double height, icons and contrast instructions",
          QUICK_START
              .with(OSCILLATOR_HZ, 540_000)
              .with(SLOWEST_OSCILLATOR_HZ, 380_000)
              .with(CLEAR, 760 * US)
              .with(INSTRUCTION, 18_500)
              .with(DATA, 18_500)
              .with(RESET, 40 * MS)
              .with(POWER_ON_WAIT, 40 * MS));
    }

    @Override
    public List<Integer> setUp(Glass glass) {
      return St7032Extension.setUp(Codes.functionSet(glass));
    }

    @Override
    public Optional<ControllerModel.Extension> newExtension() {
      return Optional.of(new St7032Extension());
    }

    @Override
    public boolean recognises(List<Integer> writes) {
      return St7032Extension.recognises(writes);
    }
  }
}
