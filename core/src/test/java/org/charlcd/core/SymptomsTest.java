package org.charlcd.core;

import static org.charlcd.api.Pins.E;
import static org.charlcd.api.Pins.RS;
import static org.charlcd.api.Pins.RW;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import org.charlcd.api.Bus;
import org.junit.jupiter.api.Test;

/** Faults that people report about drivers and emulators, each with its right result. */
class SymptomsTest {
  @Test
  void pollingIn4BitModeKeepsThePhase() {
    Rig rig = Rig.fourBit().run("S D41 S");
    assertEquals("A", rig.row(0));
    assertEquals(List.of(0, 1), rig.reads);
    assertEquals("", rig.rules());
  }

  @Test
  void longTextWrapsFromLineToLine() {
    assertEquals("B", Rig.warm("16x2").run("CA7 D41 D42").row(1));
    assertEquals("B", Rig.warm("16x2").run("CE7 D41 D42").row(0));
  }

  @Test
  void theCursorComesBackAfterDefiningAGlyph() {
    Rig rig = Rig.warm("16x2").run("C85 S C40" + " D1F".repeat(8) + " C85 D41");
    assertEquals(List.of(5), rig.reads);
    assertEquals("     A", rig.row(0));
  }

  @Test
  void backpackAutoDetectionSeesThePins() {
    Bus.Port port = Display.builder("16x2").bus("pcf8574").build().port();
    port.write(0, 0x27, 0xFF);
    assertEquals(0x07, port.read(1, 0x27) & 0x0F);
    port.write(2, 0x27, 0xFB);
    assertEquals(0xF3, port.read(3, 0x27));
  }

  @Test
  void dataMayBeSetAfterERises() {
    Rig rig = Rig.warm("16x2").pins(0, RS, 1000, RS | E, 2000, RS | E | 0x41, 3000, RS | 0x41);
    assertEquals("A", rig.row(0));
    assertEquals("", rig.rules());
  }

  @Test
  void busyClearsWhileDefiningGlyphs() {
    assertEquals(List.of(0x80, 0x01, 0x1F), Rig.warm("16x2").run("C40 D1F 1us S S C40 R").reads);
  }

  @Test
  void aStartThatAssumes8BitModeFailsAfterReflashing() {
    List<Integer> ran = new ArrayList<>();
    Rig rig =
        new Rig(Display.builder("16x2").start(Start.WARM_4BIT).listener(t -> ran.add(t.value())));
    assertEquals("init-sequence line-mode nibble-phase", rig.run("n2 n2 n8 n0 nC").rules());
    assertEquals(List.of(0x22, 0x80), ran);
  }

  @Test
  void threeThreesRecoverFromEveryState() {
    List<Rig> rigs = new ArrayList<>(List.of(Rig.cold()));
    for (Start start : Start.values()) {
      rigs.add(new Rig(Display.builder("16x2").start(start)));
    }
    for (int held = 0; held < 16; held++) {
      rigs.add(Rig.fourBit().run("D20 n" + Integer.toHexString(held)));
    }
    for (Rig rig : rigs) {
      rig.run("n3 4.1ms n3 100us n3 n2 C28 C0C C01 C06 CC0 D41");
      assertEquals("A", rig.row(1));
      // The first 3 may complete 0xB3 or 0xF3, which does no harm.
      assertEquals("", rig.rules().replace("address-gap", ""));
    }
  }

  @Test
  void aSlowChipLosesTheFirstCharacterAfterClear() {
    assertEquals("A", Rig.warm("16x2").run("C01 2ms D41").row(0));
    Rig slow =
        new Rig(Display.builder("16x2").start(Start.WARM_8BIT).oscillator(190_000))
            .run("C01 2ms D41");
    assertEquals("", slow.row(0));
    assertEquals("busy-write", slow.rules());
  }

  @Test
  void aGlitchyStartIs100MicrosecondsShort() {
    Rig rig = new Rig(Display.builder("16x2").powerOnAt(0)).run("40ms n3 4ms n3");
    Finding finding = rig.lcd.findings().get(0);
    assertEquals("init-wait", rig.rules());
    assertEquals(100_000, finding.limitNs().getAsLong() - finding.measuredNs().getAsLong());
    assertTrue(finding.message().contains("100 µs short"), finding.message());
  }

  @Test
  void aHastyStartNeverEnters2LineMode() {
    Rig rig = Rig.cold().pace(2000).run("n2 n2 n8");
    assertEquals("busy-write init-sequence", rig.rules());
    assertEquals(8, rig.lcd.frame().duty(0));
  }

  @Test
  void row3OfA16x4StartsAt10() {
    assertEquals("    A", Rig.warm("16x4").run("C94 D41").row(2));
    assertEquals("A", Rig.warm("16x4").run("C90 D41").row(2));
  }

  @Test
  void textOnA20x4SkipsRow2() {
    Rig rig = Rig.warm("20x4").run("D31 ".repeat(20) + "D33 ".repeat(20) + "D32");
    assertEquals(List.of("2", "3".repeat(20)), List.of(rig.row(1), rig.row(2)));
  }

  @Test
  void twoThreadsMixTheirNibbles() {
    assertEquals("nibble-phase", Rig.fourBit().run("n8 d4").rules());
  }

  @Test
  void a6502AtFullSpeedPrintsNothing() {
    Rig fast = Rig.cold().pace(24_000).run("C38 C0E C06 D48");
    assertEquals("busy-write", fast.rules());
    assertEquals("", fast.row(0));
    Rig slow = Rig.cold().pace(1_000_000).run("C38 C0E C06 D48");
    assertEquals("", slow.rules());
    assertEquals("H", slow.row(0));
  }

  @Test
  void aBackslashIsAYenSignInA00() {
    assertEquals("¥", Rig.warm("16x2").run("D5C").row(0));
    assertEquals("\\", new Rig(Display.builder("16x2").rom("A02")).run("D5C").row(0));
    assertEquals("input:1: ROM A00 lacks '\\' (U+005C)", Wave.refusal("text \"\\\\\"\n"));
  }

  @Test
  void aForgottenSecondControllerIsReported() {
    Rig rig = new Rig(Display.builder("40x4")).run("C38 C0C C01 D41");
    assertEquals("not-initialised", rig.rules());
    assertEquals(1, rig.lcd.findings().get(0).controller());
  }

  @Test
  void rwRisingWithEBreaksTheSetup() {
    assertEquals("address-setup", Rig.warm("16x2").pins(0, 0, 1000, RW | E, 2000, RW).rules());
  }

  @Test
  void cursorLeftFromRow2GoesToTheEndOfLine1() {
    assertEquals(List.of(0x27), Rig.warm("16x2").run("CC0 C10 S").reads);
  }

  @Test
  void clearRestoresIncrementing() {
    assertEquals("AB", Rig.warm("16x2").run("C04 C01 D41 D42").row(0));
  }
}
