package org.charlcd.cli.report;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.io.StringWriter;
import java.util.List;
import java.util.Map;
import org.charlcd.api.Options;
import org.charlcd.api.Pins;
import org.charlcd.api.Shading;
import org.charlcd.core.Display;
import org.charlcd.core.Start;
import org.junit.jupiter.api.Test;

class ReportDataTest {
  private static List<String> afterALetter(boolean losesPower) throws IOException {
    ReportData[] data = new ReportData[1];
    Display lcd =
        Display.builder("16x2")
            .start(Start.WARM_8BIT)
            .checked()
            .listener(transfer -> data[0].transfer(transfer))
            .pinListener((now, levels) -> data[0].pins(now, levels))
            .build();
    data[0] = new ReportData(lcd, Options.of(Shading.OPTIONS, Map.of()));
    lcd.pins(0, Pins.RS | 'A');
    lcd.pins(1000, Pins.RS | 'A' | Pins.E);
    lcd.pins(2000, Pins.RS | 'A');
    if (losesPower) {
      lcd.powerCycle(500_000_000);
    }
    StringWriter json = new StringWriter();
    data[0].writeJson(json, "", List.of(), null);
    return json.toString().lines().filter(line -> line.matches("\"(busy|memory)\":.*")).toList();
  }

  @Test
  void aLossOfPowerDoesNotChangeWhatTheTransferBeforeItLeft() throws IOException {
    List<String> kept = afterALetter(false);
    assertEquals(2, kept.size());
    assertEquals(kept, afterALetter(true));
  }
}
