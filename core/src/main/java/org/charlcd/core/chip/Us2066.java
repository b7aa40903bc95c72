package org.charlcd.core.chip;

import static org.charlcd.api.Timing.Figure.OSCILLATOR_HZ;
import static org.charlcd.api.Timing.Figure.SLOWEST_OSCILLATOR_HZ;

import java.util.List;
import java.util.Optional;
import org.charlcd.api.ChipState;
import org.charlcd.api.ControllerModel;
import org.charlcd.api.Glass;
import org.charlcd.api.Pins;
import org.charlcd.api.Timing;

/** WiseChip's US2066, which is also sold as Solomon's SSD1311. */
public final class Us2066 extends Chips.Chip {
  private static final Timing UNPUBLISHED = withoutTimes();

  private final boolean fourWires;

  public Us2066() {
    this(false);
  }

  private Us2066(boolean fourWires) {
    super(
        "US2066",
        "WiseChip, or SSD1311: OLED with I2C, up to four lines and three ROMs",
        UNPUBLISHED);
    this.fourWires = fourWires;
  }

  /** No execution time is published, and the maker's own start leaves none of Hitachi's. */
  private static Timing withoutTimes() {
    Timing timing = Timing.HD44780U;
    for (Timing.Figure figure : Timing.Figure.values()) {
      if (figure != OSCILLATOR_HZ && figure != SLOWEST_OSCILLATOR_HZ) {
        timing = timing.with(figure, 0);
      }
    }
    return timing;
  }

  @Override
  public String rom() {
    return Us2066Extension.ROMS.get(0);
  }

  @Override
  public List<Integer> setUp(Glass glass) {
    // With NW set, N chooses between three lines and four.
    int functionSet = Codes.functionSet(glass) & ~(glass.rows() == 3 ? Codes.TWO_LINES : 0);
    return FourLineExtension.setUp(glass, functionSet, Us2066Extension.RE);
  }

  @Override
  public Optional<Extension> newExtension(ChipState chip) {
    return Optional.of(new Us2066Extension(chip));
  }

  @Override
  public boolean startsFourBit() {
    return fourWires;
  }

  /** Its IM pins set the bus width. */
  @Override
  public ControllerModel onFourWires() {
    return fourWires ? this : new Us2066(true);
  }

  /** Looks for the OLED commands being opened while RE is set, and closed again. */
  @Override
  public boolean recognises(List<Integer> writes) {
    boolean re = false;
    boolean opened = false;
    int previous = 0;
    for (int write : writes) {
      if ((write & Pins.RS) != 0 && !Us2066Extension.takesDataValue(previous)) {
        return false;
      }
      if (opened && write == Us2066Extension.OLED_COMMANDS_OFF) {
        return true;
      }
      opened |= re && write == Us2066Extension.OLED_COMMANDS_ON;
      re = Codes.isFunctionSet(write) ? (write & Us2066Extension.RE) != 0 : re;
      previous = write;
    }
    return false;
  }
}
