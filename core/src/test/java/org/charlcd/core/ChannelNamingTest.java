package org.charlcd.core;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.charlcd.api.InputException;
import org.junit.jupiter.api.Test;

/** The finer points of names and maps: scopes, widths, ties and an expander's pins. */
class ChannelNamingTest {
  private static final String TEXT = "Pump is running";
  private static final List<Wave.Step> RUN = Bench.saying(TEXT);
  private static final List<Wave.Step> IDLE = RUN.subList(0, 1);

  private final Bench bench = new Bench();

  private void assertTaken(String map) {
    assertEquals(TEXT, bench.row(""));
    assertEquals("channels taken as " + map + "; --map overrides this", bench.told());
  }

  @Test
  void aNameOfTheWrongWidthIsPassedOver() {
    bench.signal("rs", 2, IDLE, l -> 0).signal("e", 3, IDLE, l -> 0).signal("db", 5, IDLE, l -> 0);
    bench.pins(RUN, "regsel", "enable", "data");
    assertTaken("RS=regsel,E=enable,DB=data");
  }

  @Test
  void theOuterScopeGoesFirstAndKeepsItsWiresTogether() {
    bench.pins(RUN, "a.b.rs", "a.b.e", "a.b.db").pins(RUN, "long.rs", "long.en", "long.data");
    assertTaken("RS=long.rs,E=long.en,DB=long.data");
  }

  @Test
  void aPlainNameGoesBeforeThatOfAnInput() {
    bench.signal("data_i", 4, RUN, l -> l).pins(RUN, "rs", "e", "data");
    assertTaken("RS=rs,E=e,DB=data");
  }

  @Test
  void aWholeMapTakesTheRwInTheScopeOfItsE() {
    bench.pins(RUN, "u.a", "u.b", "u.c").steady("rw", 0).steady("u.rw", 0);
    assertEquals(TEXT, bench.row("RS=a,E=b,DB=c"));
    assertEquals("channels taken as RW=u.rw; --map overrides this", bench.told());
  }

  @Test
  void aChannelThatTheMapHasGivenAwayIsNotFoundAgain() {
    bench.pins(RUN, "e", "en", "db");
    assertEquals(TEXT, bench.row("RS=e"));
    assertTrue(bench.told().contains("E=en,DB=db"), bench.told());
  }

  @Test
  void namesFillInTheDataLinesThatTheMapLeavesOpen() {
    bench.lines(RUN, "d4", "x", "d6", "d7", "rs", "e").steady("d5", 0);
    assertEquals(TEXT, bench.row("D5=x"));
    assertEquals("", bench.told());
  }

  @Test
  void dataLinesWithoutControlsKeepTheirNamesUnlessTheyAreMereNumbers() {
    String[] crossed = {"db5", "db4", "db6", "db7", "p", "q"};
    assertTrue(bench.lines(RUN, crossed).refusal("").contains("no order of its channels"));
    assertEquals(TEXT, new Bench().lines(RUN, "d5", "d4", "d6", "d7", "p", "q").row(""));
  }

  @Test
  void aTieHoldsJustItsOwnWire() {
    bench.pins(RUN, "rs", "e", "db");
    assertEquals(TEXT, bench.row("RW=0,D0=1,D1=0"));
    assertEquals("", bench.row("RW=1"));
    Bench numbered = new Bench().pins(RUN, "rs", "e", "db").steady("0", 1).steady("1", 1);
    assertEquals(TEXT, numbered.row("RW=0"));
    assertEquals(TEXT, numbered.row("D0=0,D1=1,D2=low,D3=high"));
    numbered.steady("2", 0);
    assertTrue(numbered.refusal("D0=0,E2=2").contains("write D0=ch0 for the channel"));
  }

  @Test
  void aMapThatNamesNoWireListsThem() {
    assertTrue(bench.pins(RUN, "rs", "e", "db").refusal("Q=rs").contains(", DB. Channels: rs,"));
  }

  @Test
  void aMapMayWireAnExpanderInALog() {
    byte[] log = Wave.hello().onPort(0, 0, 1, 2, 3, 7, 5).log(0x27).getBytes(UTF_8);
    bench.builder.bus("pcf8574");
    String map = "RS=P7,E=P5,D4=P0,D5=P1,D6=P2,D7=P3";
    assertEquals(Wave.ROWS, Wave.rows(Wave.play(bench.replay(map), log)));
    String crossed = "RS=P7,E=P5,D4=P1,D5=P0,D6=P2,D7=P3";
    assertNotEquals(Wave.ROWS, Wave.rows(Wave.play(bench.replay(crossed), log)));
    bench.builder.bus("74hc595");
    String refusal =
        assertThrows(InputException.class, () -> Wave.play(bench.replay(""), log)).getMessage();
    assertTrue(refusal.endsWith("which bus 74hc595 cannot take"), refusal);
  }

  @Test
  void ofSeveralSuppliesTheOneThatSaysLcdIsTheModules() {
    long end = RUN.get(RUN.size() - 1).micros();
    List<Wave.Step> cut =
        List.of(new Wave.Step(0, 1), new Wave.Step(end + 50, 0), new Wave.Step(2 * end, 1));
    bench.pins(RUN, "a", "b", "c").steady("vcc", 1).lines(cut, "lcd.vdd").steady("lcd_vcc", 1);
    assertEquals("", bench.row("RS=a,E=b,DB=c"));
    Bench alone = new Bench().lines(cut, "vdd").steady("p", 0);
    assertTrue(alone.refusal("").contains("0 of its 1 lines move. Channels: p."));
  }

  @Test
  void ofSeveralBusyModulesTheOneThatMakesMostSenseIsTaken() {
    bench.pins(IDLE, "rs", "e", "db").pins(RUN.subList(0, 31), "a.rs", "a.e", "a.db");
    bench.pins(RUN, "b.rs", "b.e", "b.db");
    assertEquals(TEXT, bench.row(""));
  }

  @Test
  void modulesBeyondTheRoomForLinesAreNotTried() {
    for (int i = 0; i < 12; i++) {
      bench.pins(i == 5 ? RUN : IDLE, "m" + i + ".rs", "m" + i + ".e", "m" + i + ".db");
    }
    assertEquals(TEXT, bench.row(""));
    assertTrue(bench.told().contains("RS=m5.rs,E=m5.e,DB=m5.db"), bench.told());
  }
}
