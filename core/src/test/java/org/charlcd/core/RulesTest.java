package org.charlcd.core;

import static org.charlcd.api.Pins.E;
import static org.charlcd.api.Pins.E2;
import static org.charlcd.api.Pins.RS;
import static org.charlcd.api.Pins.RW;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.charlcd.api.Pins;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RulesTest {
  @ParameterizedTest
  @CsvSource({
    "CA8, address-gap",
    "CB0, address-gap",
    "CE8, address-gap",
    "CA7 CE7, ''",
    "C80 D41 R, stale-read",
    "C01 R, stale-read",
    "C80 R R, ''",
    "D41 C10 R, ''",
    "C40 D01 C10 R, stale-read",
    "C00, undefined-instruction",
    "C40 D41, cgram-text",
    "C40 D1F DFF, ''",
    "C90 D41, off-screen-write",
    "C90 D20, ''",
    "C18 C90 D41, ''",
    "C07 C90 D41, ''",
    "C30 D41, late-function-set line-mode",
    "C38 D41, ''",
    "C30 C30 C30 C38 D41, ''",
    "C28 D41, ''",
  })
  void afterASoundStart(String steps, String rules) {
    assertEquals(rules, Rig.cold().run("C38 5ms C38 1ms C38 C0C C01 " + steps).rules());
  }

  @ParameterizedTest
  @CsvSource({
    "D41, not-initialised",
    "C38 C01 D41, not-initialised",
    "C30 C0C D41, line-mode",
    "n2 C28 C0C D41, init-sequence",
    "n3 5ms n2 C28 C0C, init-sequence",
    "n0 n3 5ms n0 n3 5ms n0 n3 n0 n2 C28 C0C D41, undefined-instruction",
  })
  void fromReset(String steps, String rules) {
    assertEquals(rules, Rig.cold().run(steps).rules());
  }

  @Test
  void aBusyWriteSaysWhatWasLostAndTheCure() {
    Rig rig = Rig.warm("16x2").run("59.76ms C01 70us D54 70us D55");
    assertEquals(
        "error busy-write: 59.830 ms: data 'T' dropped: Clear at 59.760 ms keeps the chip busy for 1.45 ms more."
            + " Wait 1.52 ms or poll the busy flag. (2 times)",
        rig.lcd.findings().get(0).toString());
    assertTrue(
        assertThrows(AssertionError.class, rig.lcd::assertClean)
            .getMessage()
            .contains("\n  error busy-write"));
    assertEquals(
        Optional.of(new Margin(Rule.BUSY_WRITE, 59_830_000, 70_000, 1_520_000)),
        rig.lcd.tightestMargin());
  }

  @Test
  void acceptedAndIgnoredBreachesAreSeparateMatters() {
    Rig accepting =
        new Rig(Display.builder("16x2").start(Start.WARM_8BIT).acceptWhileBusy())
            .run("C01 1us D41");
    assertEquals("A busy-write", accepting.row(0) + " " + accepting.rules());
    Rig ignoring =
        new Rig(Display.builder("16x2").start(Start.WARM_8BIT).ignore(Rule.BUSY_WRITE))
            .run("C01 1us D41");
    assertEquals("", ignoring.row(0) + ignoring.rules());
  }

  @Test
  void controlMustNotChangeDuringAPulse() {
    assertEquals(
        "control-change",
        Rig.warm("16x2")
            .pins(0, 0x41, 1000, E | 0x41, 2000, E | RS | 0x41, 3000, RS | 0x41)
            .rules());
  }

  @Test
  void aPinThatChangesAsEFallsCountsWithItsEarlierLevel() {
    Rig rig = Rig.warm("16x2").pins(0, RS | 0x41, 1000, RS | E | 0x41, 2000, 0);
    assertEquals("A address-hold data-hold", rig.row(0) + " " + rig.rules());
  }

  @Test
  void anEThatIsHighFromTheStartIsNoPulse() {
    Rig rig = Rig.warm("16x2");
    rig.lcd.initialPins(0, RS | E | 0x41);
    assertEquals("", rig.pins(10, E | 0x01, 20, 0).row(0) + rig.rules());
  }

  @Test
  void twoOutputsOnTheDataLinesAreContention() {
    assertEquals(
        "bus-contention",
        Rig.warm("16x2").pins(0, RW, 1000, RW | E | Pins.DRIVEN, 2000, RW).rules());
    assertEquals(
        "bus-contention", Rig.warm("40x4").pins(0, RW, 1000, RW | E | E2, 2000, RW).rules());
    assertEquals(
        "",
        Rig.fourBit()
            .pins(0, RW, 1000, RW | E | 0x0F_0000, 2000, RW, 3000, RW | E, 4000, RW)
            .rules());
    Rig strobed = Rig.warm("40x4");
    strobed.lcd.strobe(0, RW | E | E2);
    assertEquals("bus-contention", strobed.rules());
  }

  @Test
  void anEndlessRunKeepsFewFindings() {
    Display lcd = Display.builder("40x4").checked().build();
    Random random = new Random(1);
    for (int i = 0; i < 300_000; i++) {
      lcd.pins(lcd.now() + (1L << random.nextInt(20)), random.nextInt());
    }
    assertTrue(lcd.findings().size() <= 60);
    assertTrue(lcd.findings().stream().mapToLong(Finding::count).sum() > 50_000);
  }

  @Test
  void aListenerGetsEachTransferWithItsMeaning() {
    List<Transfer> heard = new ArrayList<>();
    new Rig(Display.builder("16x2").start(Start.WARM_4BIT).listener(heard::add))
        .pace(20_000)
        .run("C0E S S D41 D42");
    assertEquals(
        List.of(
            new Transfer(
                20_000,
                0,
                Transfer.Kind.INSTRUCTION,
                0x0E,
                false,
                "Display Control: on, underline"),
            new Transfer(40_000, 0, Transfer.Kind.STATUS, 0x80, false, "busy, AC 0x00"),
            new Transfer(60_000, 0, Transfer.Kind.STATUS, 0, false, "ready, AC 0x00"),
            new Transfer(80_000, 0, Transfer.Kind.DATA, 0x41, false, "'A' to DDRAM 0x00"),
            new Transfer(100_000, 0, Transfer.Kind.DATA, 0x42, true, "'B' to DDRAM 0x01")),
        heard);
  }
}
