package example.diozero;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import com.diozero.devices.HD44780Lcd;
import com.diozero.devices.LcdConnection;
import com.diozero.util.SleepUtil;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.charlcd.core.Display;
import org.charlcd.core.FaultSweep;
import org.charlcd.core.Finding;
import org.charlcd.core.I2cMaster;
import org.charlcd.core.Rule;
import org.junit.jupiter.api.Test;

/** Tests a real driver, unchanged, against an emulated backpack. */
class DiozeroDriverTest {
  private final Display lcd = Display.builder("20x4").bus("pcf8574").checked().build();

  private HD44780Lcd driverAt(long hertz) {
    I2cMaster bus = new I2cMaster(hertz, lcd);
    SleepUtil.sendTo(bus::sleep);
    return new HD44780Lcd(new Backpack(bus), 20, 4);
  }

  @Test
  void printsItsRowsAndBendsTwoRules() {
    HD44780Lcd driver = driverAt(100_000);
    driver.setText(0, "Hello from diozero");
    driver.setText(3, "on the fourth row");
    driver.setBacklightEnabled(false);

    lcd.assertShows("Hello from diozero", "", "", "on the fourth row");
    lcd.assertNoErrors();
    assertFalse(lcd.frame().backlight());
    // It raises E in the byte that sets RS, and switches the backlight by sending instruction 0x00.
    assertEquals(
        List.of(Rule.ADDRESS_SETUP, Rule.UNDEFINED_INSTRUCTION),
        lcd.findings().stream().map(Finding::rule).toList());
  }

  /** It sleeps 1 ms after Clear, which takes 1.52 ms. Only a slow bus makes up the rest. */
  @Test
  void losesAWriteOnAFastBus() {
    driverAt(400_000).setText(1, "For the second row");

    // The address is lost, so the text lands where Clear left the cursor.
    lcd.assertShows("For the second row");
    assertEquals(Optional.of(Rule.BUSY_WRITE), lcd.diagnosis().cause().map(Finding::rule));
  }

  private static FaultSweep sweep(boolean startsAgain) {
    return FaultSweep.run(
        Display.builder("16x2").bus("pcf8574"),
        display -> {
          I2cMaster bus = new I2cMaster(100_000, display);
          SleepUtil.sendTo(bus::sleep);
          HD44780Lcd driver = null;
          for (int pass = 0; pass < 3; pass++) {
            if (driver == null || startsAgain) {
              // The driver begins at once, and a chip that has lost its supply needs this long.
              bus.sleep(Duration.ofMillis(50));
              driver = new HD44780Lcd(new Backpack(bus), 16, 2);
            }
            driver.setText(0, "Pass " + pass);
            driver.setText(1, "of the loop");
          }
        });
  }

  /**
   * It starts the display once, so nothing brings the nibbles back in step, or the chip back on.
   */
  @Test
  void doesNotSurviveAPassingFault() {
    FaultSweep sweep = sweep(false);
    System.out.println(sweep);
    assertEquals(45, sweep.moments());
    // These are glitch, lost-pulse, power-off and nak. Text that was not acknowledged is redrawn.
    assertEquals(
        List.of(42, 43, 45, 5), sweep.failures().values().stream().map(List::size).toList());
  }

  @Test
  void survivesAllFourKindsInALoopThatStartsTheDisplayAgain() {
    FaultSweep sweep = sweep(true);
    sweep.assertRecovers();
    assertEquals(
        List.of("glitch", "lost-pulse", "power-off", "nak"),
        List.copyOf(sweep.failures().keySet()));
  }

  /** The common board. */
  private record Backpack(I2cMaster bus) implements LcdConnection {
    @Override
    public void write(byte value) {
      bus.write(0x27, value);
    }

    @Override
    public boolean isDataInHighNibble() {
      return true;
    }

    @Override
    public int getRegisterSelectBit() {
      return 0;
    }

    @Override
    public int getDataReadWriteBit() {
      return 1;
    }

    @Override
    public int getEnableBit() {
      return 2;
    }

    @Override
    public int getBacklightBit() {
      return 3;
    }

    @Override
    public void close() {}
  }
}
