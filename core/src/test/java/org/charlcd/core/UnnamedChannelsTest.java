package org.charlcd.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What the search among channels without telling names finds, says and refuses. */
class UnnamedChannelsTest {
  private static final String TEXT = "Pump is running";
  private static final List<Wave.Step> RUN = Bench.saying(TEXT);
  private static final String FOUND = "by how they behave, the channels are taken as --map '";

  private final Bench bench = new Bench();

  /** Returns SCL and SDA, in bits 0 and 1, for a transaction with each byte of a run. */
  private static List<Wave.Step> i2c(int address, boolean answered, List<Wave.Step> bytes) {
    List<Wave.Step> wires = new ArrayList<>(List.of(new Wave.Step(0, 3)));
    for (Wave.Step step : bytes) {
      long time = step.micros();
      int bits = (address << 11 | step.levels() << 1) | (answered ? 0 : 1 << 9 | 1);
      wires.add(new Wave.Step(time++, 1));
      for (int bit = 17; bit >= 0; bit--) {
        wires.add(new Wave.Step(time++, wires.get(wires.size() - 1).levels() & 2));
        wires.add(new Wave.Step(time++, (bits >> bit & 1) << 1));
        wires.add(new Wave.Step(time++, (bits >> bit & 1) << 1 | 1));
      }
      for (int levels : new int[] {0, 1, 3}) {
        wires.add(new Wave.Step(time++, levels));
      }
    }
    return wires;
  }

  private static List<Wave.Step> backpack() {
    return Wave.hello().onBackpack().steps;
  }

  private static List<Wave.Step> later(List<Wave.Step> run) {
    List<Wave.Step> later = new ArrayList<>();
    run.forEach(step -> later.add(new Wave.Step(step.micros() + 100, step.levels())));
    return later;
  }

  @Test
  void theMapThatIsAnnouncedSaysTheSame() {
    bench.lines(RUN, "q", "p", "t", "s", "u", "v").steady("w", 0).clock("x", 0, 333, 100);
    assertEquals(TEXT, bench.row(""));
    assertEquals(FOUND + "RS=u,E=v,D4=q,D5=p,D6=t,D7=s'", bench.told());
    assertEquals(TEXT, bench.row("RS=u,E=v,D4=q,D5=p,D6=t,D7=s"));
    assertEquals(TEXT, bench.row("E=v,D5=p"));
    assertEquals(FOUND + "RS=u,E=v,D4=q,D5=p,D6=t,D7=s'", bench.told());
  }

  @Test
  void bitsOfAPortAreNamedByTheirIndices() {
    bench.signal("count[39:0]", 30, RUN.subList(0, 1), l -> 0).signal("wide", 30, RUN, l -> 0);
    bench.signal("port[2:9]", 8, RUN, levels -> levels);
    assertEquals(TEXT, bench.row(""));
    assertEquals(
        FOUND + "RS=port[5],E=port[4],D4=port[9],D5=port[8],D6=port[7],D7=port[6]'", bench.told());
  }

  @Test
  void namesThatSayLcdGetRoomFirst() {
    for (int i = 0; i < 70; i++) {
      bench.steady("n" + i, 0);
    }
    assertTrue(bench.refusal("").contains("0 of its first 62 lines move. Channels: n0, n1,"));
    assertTrue(bench.refusal("").contains(", n39, .... If there is one"));
    assertEquals(TEXT, bench.signal("lcd_port", 6, RUN, levels -> levels).row(""));
  }

  @Test
  void aRefusalSaysWhatTheCaptureHolds() {
    bench.lines(i2c(0x50, true, backpack().subList(0, 9)), "p", "q").steady("r", 0);
    assertEquals(
        "input: no order of its channels makes a character display's traffic: 2 of its 3 lines"
            + " move; there is I2C on p and q with 0x50 (9 bytes). Channels: p, q, r. If there is"
            + " one, say which is which with --map 'D4=NAME,D5=NAME,D6=NAME,D7=NAME,RS=NAME,E=NAME'",
        bench.refusal(""));
    Bench twice = new Bench().steady("a.rs", 0).steady("b.rs", 0).steady("x".repeat(90), 0);
    assertTrue(twice.refusal("").contains(": RS could be 'a.rs' or 'b.rs'; 0 of its 3 lines"));
    assertTrue(twice.refusal("").contains("b.rs, ..." + "x".repeat(80) + ". If"));
  }

  @Test
  void twoDisplaysThatAreAsGoodAreRefusedWithBoth() {
    bench.lines(i2c(0x27, true, backpack()), "p", "q");
    List<Wave.Step> other = later(backpack());
    // The text ends in F for C.
    for (int i = other.size() - 3; i < other.size(); i++) {
      other.set(i, new Wave.Step(other.get(i).micros(), other.get(i).levels() ^ 0x50));
    }
    bench.lines(i2c(0x27, true, other), "r", "s");
    String refusal = bench.refusal("");
    assertTrue(
        refusal.contains("cannot tell these apart, so give one of them: --map 'SCL="), refusal);
    assertTrue(refusal.contains("'SCL=p,SDA=q'") && refusal.contains("'SCL=r,SDA=s'"), refusal);
  }

  @Test
  void aBackpackIsFoundBesideAnotherBus() {
    bench
        .lines(i2c(0x50, true, backpack()), "p", "q")
        .lines(i2c(0x27, true, later(backpack())), "s", "r");
    assertEquals(Wave.ROWS, Wave.rows(bench.play("")));
    assertTrue(bench.told().startsWith(FOUND + "SCL=s,SDA=r'"), bench.told());
  }

  @Test
  void theSupplyIsNoWireOfI2cEither() {
    bench.lines(i2c(0x27, true, backpack()), "p", "q");
    long end = backpack().get(backpack().size() - 1).micros() + 1000;
    bench.lines(
        List.of(new Wave.Step(0, 1), new Wave.Step(end, 0), new Wave.Step(2 * end, 1)), "vcc");
    assertEquals(List.of("", ""), Wave.rows(bench.play("")));
    assertEquals(Wave.ROWS, Wave.rows(Wave.play(bench.replay("").until(end * 1000), bench.vcd())));
  }

  @Test
  void callsThatNobodyAnswersAreStillABus() {
    bench.lines(i2c(0x27, false, backpack().subList(0, 8)), "p", "q");
    assertEquals(Rule.NO_ACKNOWLEDGE, bench.play("").findings().get(0).rule());
  }

  @Test
  void bytesThatNobodyAnswersShowOnlyWhatWasMeant() {
    Diagnosis diagnosis = bench.lines(i2c(0x27, false, backpack()), "p", "q").play("").diagnosis();
    assertFalse(diagnosis.screen().displayOn());
    assertEquals(Wave.ROWS.get(0), diagnosis.meant().orElseThrow().text(0).stripTrailing());
    assertEquals(
        "input: nothing acknowledged address 0x27, so nothing reaches the display; its bytes are"
            + " played only to show what was meant",
        bench.notices.get(bench.notices.size() - 1));
  }

  @Test
  void namedI2cWiresMayBeCrossedOrDead() {
    List<Wave.Step> wires = i2c(0x27, true, backpack());
    assertEquals(
        Rule.CROSSED_LINES, bench.lines(wires, "sda", "scl").play("").findings().get(0).rule());
    Finding still = new Bench().lines(wires, "scl").steady("sda", 1).play("").findings().get(0);
    assertEquals(Rule.STUCK_LINE, still.rule());
    assertTrue(still.message().contains("SDA"), still.message());
  }

  @Test
  void aFreeClockIsDroppedToReachALateDriver() {
    List<Wave.Step> late = new ArrayList<>();
    RUN.forEach(
        s -> late.add(new Wave.Step(s.micros() == 0 ? 0 : s.micros() + 270_000, s.levels())));
    bench.clock("k", 0, 1, 265_000).lines(late, "q", "p", "t", "s", "u", "v");
    assertEquals(TEXT, bench.row(""));
  }

  @Test
  void aLiveCaptureIsShownBeforeItEnds() throws IOException {
    for (String[] names :
        List.of(
            new String[] {"q", "p", "t", "s", "u", "v"},
            new String[] {"u.d4", "u.d5", "u.d6", "u.d7", "u.rs", "u.e"})) {
      Bench live = new Bench().lines(Bench.saying(TEXT + ", and the door is open"), names);
      live.steady(names[5] + "n", 0);
      List<Display> built = new ArrayList<>();
      List<String> shown = new ArrayList<>();
      live.replay("")
          .built(built::add)
          .live(() -> built.forEach(lcd -> shown.add(Wave.rows(lcd).get(0))))
          .play(new ByteArrayInputStream(live.vcd()), "input");
      assertEquals(List.of(TEXT + ","), shown);
    }
  }

  @Test
  void aSecondEnableIsFoundByItsOwnText() {
    List<Wave.Step> both = new ArrayList<>(RUN);
    long later = RUN.get(RUN.size() - 1).micros() + 1000;
    for (Wave.Step step : Bench.saying("Door is open and the heater is off")) {
      both.add(
          new Wave.Step(later + step.micros(), (step.levels() & 31) | (step.levels() & 32) << 1));
    }
    bench.builder = Display.builder("40x4");
    List<String> rows = Wave.rows(bench.lines(both, "q", "p", "t", "s", "u", "w", "v").play(""));
    assertEquals(List.of(TEXT, "", "Door is open and the heater is off", ""), rows);
    assertEquals(FOUND + "RS=u,E=w,E2=v,D4=q,D5=p,D6=t,D7=s'", bench.told());
  }

  @Test
  void anRwIsFoundUnlessTheMapTiesIt() {
    List<Wave.Step> polled = new ArrayList<>();
    for (int i = 0; i < RUN.size(); i++) {
      Wave.Step step = RUN.get(i);
      polled.add(step);
      for (int nibble = 0; nibble < 2 && i > 30 && i % 6 == 0; nibble++) {
        for (int edge = 0; edge < 3; edge++) {
          int levels = 64 | (edge == 1 ? 32 : 0) | (nibble == 0 ? 0 : (i - 30) / 6 & 15);
          polled.add(new Wave.Step(step.micros() + 60 + 10L * nibble + 2L * edge, levels));
        }
      }
    }
    assertEquals(TEXT, bench.lines(polled, "2", "3", "4", "5", "6", "7", "0").row(""));
    assertEquals(FOUND + "RS=6,RW=ch0,E=7,D4=2,D5=3,D6=4,D7=5'", bench.told());
    bench.play("RW=low");
    assertFalse(bench.told().contains("RW="), bench.told());
  }
}
