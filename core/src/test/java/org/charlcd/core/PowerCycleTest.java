package org.charlcd.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.time.Duration;
import java.util.Map;
import org.charlcd.api.Pins;
import org.charlcd.core.analysis.strobe.Waveform;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** After a power cycle a driver owes the module a new start, however long it goes on. */
class PowerCycleTest {
  private static final String LOST = "power-lost []";
  private static final String WIDE = "C38 C0C C01 C06 ";
  private static final String NARROW = "n3 5ms n3 1ms n3 n2 C28 C0C C01 C06 ";

  private static Rig cycled(Rig rig) {
    rig.lcd.powerCycle(rig.lcd.now() + 1_000_000);
    return rig.run("100ms");
  }

  private static String cause(Display lcd) {
    return Program.cause(lcd.diagnosis());
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 280, 5000})
  void textThroughABackpackWithNoNewStart(int length) {
    Display lcd = Display.builder("16x2").bus("pcf8574").checked().build();
    I2cMaster bus = new I2cMaster(100_000, lcd);
    BackpackDriver driver = new BackpackDriver(bus, 0x27).start();
    driver.print("Hello");
    lcd.powerCycle(bus.now());
    bus.sleep(Duration.ofMillis(100));
    lcd.assertNoErrors();
    driver.print("x".repeat(length));
    assertEquals(LOST, cause(lcd));
    assertThrows(AssertionError.class, lcd::assertNoErrors);
    driver.start().print("Back");
    lcd.assertShows("Back");
    lcd.assertNoErrors();
  }

  @ParameterizedTest
  @CsvSource({
    "D41, 1",
    "C80 D41 D42, 3000",
    "C01, 1",
    "C18, 50",
    "C38 D41, 2",
    "C0C C01 D41, 2",
    "n8 n2 d4 d1 n8 n0 d4 d2, 2",
    "n8 n3 n0 nC d4 d1, 2"
  })
  void bytesAndStrobesWithNoNewStart(String steps, int times) {
    Rig rig = cycled(Rig.cold().run((steps.startsWith("n") ? NARROW : WIDE) + "D48"));
    assertEquals(LOST, cause(rig.run((steps + " ").repeat(times)).lcd));
  }

  @ParameterizedTest
  @CsvSource({"true, true", "true, false", "false, true", "false, false"})
  void pinsWithANewStartAndWithout(boolean wide, boolean restarts) {
    Program program = Program.readings(1, wide, 2);
    Display lcd = Program.play(Program.levels(program.strobes));
    int before = program.strobes.count();
    lcd.powerCycle(program.now);
    program.pause(100_000_000);
    (restarts ? program.start() : program).readings(2, 120);
    Program.levels(program.strobes.part(before, program.strobes.count())).stream()
        .skip(1)
        .forEach(level -> lcd.pins(level.ns(), level.pins()));
    assertEquals(restarts ? "none" : LOST, cause(lcd));
  }

  @ParameterizedTest
  @CsvSource({
    "16x2, C38 C0C",
    "16x2, n3 5ms n3 1ms n3 n2 C28 C0C",
    "8x1, C30 C0C",
    "8x1, n3 5ms n3 1ms n3 n2 C20 C0C",
    "8x1, C20 C0C",
    "16x2-st7032, C39 C14 C70 C56 C6C 200ms C38 C0C"
  })
  void anyStartWillDo(String model, String start) {
    Rig rig = new Rig(Display.builder(model).bus("parallel", Map.of())).run(start + " D41");
    cycled(rig).run(start + " D42").lcd.assertNoErrors();
    assertEquals("B", rig.row(0));
  }

  @Test
  void theDisplayMayBeSwitchedOnAfterItsTextAndOffAgain() {
    Rig rig = cycled(Rig.warm("16x2")).run("C38 C08 C01 C06");
    rig.lcd.assertNoErrors();
    rig.run("D41 D42 D43 C0C D44 C08 D45").lcd.assertNoErrors();
  }

  @Test
  void eachHalfOfA40x4NeedsItsOwnStart() {
    Rig rig = cycled(Rig.warm("40x4")).run(WIDE + "D41");
    rig.lcd.assertNoErrors();
    rig.lcd.select(1);
    assertEquals(LOST, cause(rig.run("D42").lcd));
    rig.run(WIDE).lcd.assertNoErrors();
  }

  @Test
  void theStartStaysDueThroughAllThatKeepsTheChipCold() {
    Rig rig = cycled(cycled(Rig.warm("16x2")));
    Checkpoint dark = rig.lcd.checkpoint();
    byte[] cold = rig.lcd.save();
    rig.run(WIDE + "D41").lcd.assertClean();
    rig.lcd.rewind(dark);
    assertEquals(LOST, cause(rig.run("100ms D41").lcd));
    rig.lcd.clearFindings();
    assertEquals("", rig.rules());
    assertEquals(LOST, cause(rig.run("D42").lcd));
    rig.lcd.restore(cold);
    rig.lcd.clearFindings();
    assertEquals(LOST, cause(rig.run("100ms D43").lcd));
  }

  @Test
  void aModuleThatWasNeverAtWorkHasLostNothing() {
    assertEquals("not-initialised", cycled(Rig.cold()).run("D41").rules());
  }

  @Test
  void aStartThatComesTooSoonIsBlamedOnItsHaste() {
    Rig rig = Rig.warm("16x2");
    rig.lcd.powerCycle(0);
    assertEquals("power-on-wait []", cause(rig.run("1ms C38 1ms C0C 100ms D41").lcd));
  }

  @Test
  void aSerialBackpackStartsItsModuleByItself() {
    Display lcd = Display.builder("16x2-serlcd").checked().build();
    lcd.port().receive(0, 'A');
    lcd.runUntil(1_000_000_000);
    lcd.powerCycle(lcd.now());
    lcd.port().receive(3_000_000_000L, 'B');
    lcd.runUntil(4_000_000_000L);
    lcd.assertShows("B");
    lcd.assertClean();
  }

  @Test
  void aCaptureIsJudgedByAllThatFollowsTheOutage() {
    Program program = Program.readings(1, false, 2).pause(Program.REDRAW_NS);
    long from = program.now;
    for (int poll = 0; poll < 50; poll++) {
      program.write(0x80).pause(10_000_000);
    }
    long until = program.now;
    program.pause(100_000_000);
    for (int idle = 0; idle < 2; idle++) {
      for (int i = 0; i < 1000; i++) {
        program.write(0x88);
      }
      program.write(idle == 0 ? Pins.RS | 'A' : 0x88);
    }
    Waveform strobes = program.strobes;
    assertEquals(LOST, cause(Program.capture(Program.log(strobes, from, until))));
    program.start().text("Back");
    assertFalse(
        Rig.rules(Program.capture(Program.log(strobes, from, until))).contains("power-lost"));
  }
}
