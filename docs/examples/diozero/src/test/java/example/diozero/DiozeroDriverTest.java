package example.diozero;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import com.diozero.devices.HD44780Lcd;
import com.diozero.devices.LcdConnection;
import java.util.List;
import org.charlcd.core.Display;
import org.charlcd.core.Finding;
import org.charlcd.core.Rule;
import org.junit.jupiter.api.Test;

/** Tests a real driver, unchanged, against an emulated backpack. */
class DiozeroDriverTest {
  private final Display lcd = Display.builder("20x4").bus("pcf8574").checked().build();

  @Test
  void printsItsRowsAndBendsTwoRules() {
    HD44780Lcd driver = new HD44780Lcd(new Backpack(), 20, 4);
    driver.setText(0, "Hello from diozero");
    driver.setText(3, "on the fourth row");
    driver.setBacklightEnabled(false);

    assertEquals("Hello from diozero  ", lcd.frame().text(0));
    assertEquals("on the fourth row   ", lcd.frame().text(3));
    assertFalse(lcd.frame().backlight());
    // It raises E in the byte that sets RS, and switches the backlight by sending instruction 0x00.
    assertEquals(
        List.of(Rule.ADDRESS_SETUP, Rule.UNDEFINED_INSTRUCTION),
        lcd.findings().stream().map(Finding::rule).toList());
  }

  /** The common board. Time is what the driver sleeps, plus what each transaction would take. */
  private final class Backpack implements LcdConnection {
    private static final long TRANSACTION_NS = 250_000;

    private final long start = System.nanoTime();
    private long transactions;

    @Override
    public void write(byte value) {
      lcd.port().write(System.nanoTime() - start + ++transactions * TRANSACTION_NS, 0x27, value);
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
