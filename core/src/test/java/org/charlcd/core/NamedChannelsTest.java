package org.charlcd.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Which channels are taken when names or a map say something, or say it of several. */
class NamedChannelsTest {
  private static final String TEXT = "Pump is running";
  private static final List<Wave.Step> RUN = Bench.saying(TEXT);
  private static final List<Wave.Step> OTHER = Bench.saying("Door is open");
  private static final List<Wave.Step> IDLE = RUN.subList(0, 1);
  private static final String NUMBERED = "D4=2,D5=3,D6=4,D7=5,RS=6,E=7";

  private final Bench bench = new Bench();

  private static List<Wave.Step> noise(int strobes) {
    Random random = new Random(5);
    List<Wave.Step> steps = new ArrayList<>(IDLE);
    for (int i = 1; i <= strobes; i++) {
      int levels = random.nextInt(32);
      steps.add(new Wave.Step(i * 50L, levels));
      steps.add(new Wave.Step(i * 50L + 2, levels | 32));
      steps.add(new Wave.Step(i * 50L + 4, levels));
    }
    return steps;
  }

  private void assertTaken(String how, String map) {
    assertEquals(TEXT, bench.row(""));
    assertEquals(how + "channels taken as " + map + "; --map overrides this", bench.told());
    assertEquals(TEXT, bench.row(map));
    assertEquals("", bench.told());
  }

  @ParameterizedTest
  @CsvSource({
    "RS,E,DB",
    "regsel,enable,data",
    "LCD_RS,lcd_en,lcd_d",
    "lcdrs,lcde,lcddata",
    "rs_o,e_o,dat_o",
    "register_select,ena,data_bus",
    "rsout,enout,dout",
    "i_rs,i_en,i_data"
  })
  void plainNamesNeedNoNotice(String rs, String enable, String data) {
    assertEquals(TEXT, bench.pins(RUN, rs, enable, data).row(""));
    assertEquals("", bench.told());
  }

  @Test
  void aPrefixIsAnnouncedAndKeepsItsWiresTogether() {
    bench.pins(RUN, "disp_rs", "disp_en", "disp_data").clock("en", 0, 70, 9).steady("rw", 1);
    assertTaken("", "RS=disp_rs,E=disp_en,DB=disp_data");
  }

  @ParameterizedTest
  @ValueSource(strings = {"1 us", "1 ps"})
  void anIdleModuleGivesWayAtAnySpeed(String timescale) {
    bench.timescale = timescale;
    bench.builder.untimed();
    bench.pins(IDLE, "top.lcd_rs", "top.lcd_e", "top.lcd_db");
    bench.pins(noise(90), "tb.uart.rs", "tb.uart.en", "tb.uart.data");
    bench.pins(RUN, "tb.dut.rs", "tb.dut.e", "tb.dut.db");
    assertTaken("by their traffic, ", "RS=tb.dut.rs,E=tb.dut.e,DB=tb.dut.db");
  }

  @Test
  void idlePinsDoNotGiveWayToNoise() {
    bench.pins(IDLE, "lcd_rs", "lcd_e", "lcd_db").pins(noise(90), "u.rs", "u.en", "u.data");
    bench.play("");
    assertTrue(bench.told().startsWith("channels taken as RS=lcd_rs,"), bench.told());
  }

  @Test
  void noiseUnderEqualNamesGivesWayToADriver() {
    bench.pins(noise(90), "rs", "en", "data").pins(RUN, "dut.rs", "dut.en", "dut.data");
    assertTaken("by their traffic, ", "RS=dut.rs,E=dut.en,DB=dut.data");
  }

  @Test
  void ofTwoModulesAtOneDepthTheBusyOneIsTaken() {
    bench.pins(IDLE, "a.rs", "a.e", "a.db").pins(RUN, "b.rs", "b.e", "b.db");
    assertTaken("by their traffic, ", "RS=b.rs,E=b.e,DB=b.db");
  }

  @Test
  void aSecondDisplayIsMentionedButNotTheSameOneTwice() {
    bench.pins(RUN, "a_rs", "a_e", "a_db").pins(RUN, "in.a_rs", "in.a_e", "in.a_db");
    assertTaken("", "RS=a_rs,E=a_e,DB=a_db");
    Bench two = new Bench().pins(RUN, "a_rs", "a_e", "a_db").pins(OTHER, "b_rs", "b_e", "b_db");
    assertEquals(TEXT, two.row(""));
    assertTrue(two.told().endsWith("for that one give --map 'RS=b_rs,E=b_e,DB=b_db'"), two.told());
  }

  @ParameterizedTest
  @CsvSource({"rs,datain,rsout,dataout", "rs_i,data_i,rs_o,data_o", "rs_in,data_in,rs,data"})
  void outputsGoBeforeInputsThatMakeAsMuchSense(String rs, String in, String rsOut, String out) {
    List<Wave.Step> early = Bench.saying("Pump is runnina");
    bench.signal(rs, 1, early, levels -> levels >> Bench.RS).signal(in, 4, early, l -> l);
    bench.pins(RUN, rsOut, "en", out);
    assertTaken("", "RS=" + rsOut + ",E=en,DB=" + out);
  }

  @Test
  void theTrafficPicksEachWireAmongItsNamesakes() {
    bench.pins(RUN, "rs", "enable", "datain").steady("rw", 0);
    bench.pins(IDLE, "rsout", "e", "dataout").steady("rwout", 1).steady("en", 0);
    assertTaken("by their traffic, ", "RS=rs,RW=rw,E=enable,DB=datain");
  }

  @Test
  void anInputAloneIsNotTakenForThePins() {
    bench.pins(RUN, "rs", "en", "port").signal("datain", 4, noise(9), levels -> levels);
    assertEquals(TEXT, bench.row(""));
    assertTrue(bench.told().startsWith("by how they behave"), bench.told());
  }

  @ParameterizedTest
  @CsvSource({"lcd_rs,lcd_e,lcd_db", "rs,e,db"})
  void soundSignalsInsideDoNotHideMiswiredPins(String rs, String enable, String data) {
    bench
        .signal(rs, 1, RUN, levels -> levels >> Bench.RS)
        .signal(enable, 1, RUN, l -> l >> Bench.E);
    bench.signal(data, 4, RUN, levels -> Integer.reverse(levels) >>> 28);
    bench.pins(RUN, "dut.rs", "dut.e", "dut.db");
    assertNotEquals(TEXT, bench.row(""));
    assertTrue(bench.told().startsWith("channels taken as RS=" + rs), bench.told());
  }

  @Test
  void aClockAmongTheNamesakesDoesNotCrowdOutALateDriver() {
    List<Wave.Step> late = new ArrayList<>(IDLE);
    RUN.forEach(step -> late.add(new Wave.Step(step.micros() + 140_000, step.levels())));
    bench.pins(IDLE, "rs", "e", "db").clock("en", 0, 1, 135_000);
    bench.pins(late, "u.rs", "u.e", "u.db");
    assertEquals(TEXT, bench.row(""));
  }

  @Test
  void anIdleShiftRegisterGivesWayToo() {
    List<Wave.Step> wires = new ArrayList<>(IDLE);
    for (Wave.Step step : Wave.hello().onPort(0, 6, 5, 4, 3, 1, 2).steps) {
      for (int i = 0; i < 8; i++) {
        int bit = step.levels() >> (7 - i) & 1;
        wires.add(new Wave.Step(step.micros() + 4L * i, bit));
        wires.add(new Wave.Step(step.micros() + 4L * i + 2, bit | 2));
      }
      wires.add(new Wave.Step(step.micros() + 40, 4));
    }
    bench.lines(IDLE, "ser", "srclk", "rclk").lines(wires, "u.ser", "u.srclk", "u.rclk");
    bench.builder.bus("74hc595");
    assertEquals(Wave.ROWS.get(0), bench.row(""));
    assertTrue(bench.told().startsWith("by their traffic, channels taken as SER=u.ser,"));
  }

  @Test
  void anAscendingVectorIsReadFromTheEndThatMakesSense() {
    bench.pins(IDLE, "rs", "e", "db").signal("u.rs", 1, RUN, l -> l >> Bench.RS);
    bench.signal("u.e", 1, RUN, l -> l >> Bench.E);
    bench.signal("u.db[4:7]", 4, RUN, levels -> Integer.reverse(levels) >>> 28);
    assertEquals(TEXT, bench.row(""));
    assertTrue(bench.told().endsWith("taken as --map 'DB=u.db[7:4]'"), bench.told());
    assertEquals(TEXT, bench.row("RS=u.rs,E=u.e,DB=u.db[7:4]"));
    assertEquals("", bench.told());
    Bench plain = new Bench().pins(RUN, "rs", "e", "db[4:7]");
    assertEquals(TEXT, plain.row(""));
    assertTrue(plain.told().endsWith("taken as --map 'DB=db[4:7]'"), plain.told());
  }

  @Test
  void fourLinesNamedFromZeroAreTheUpperOnes() {
    bench.lines(RUN, "d0", "d1", "d2", "d3", "rs", "e");
    assertTaken("", "RS=rs,E=e,D4=d0,D5=d1,D6=d2,D7=d3");
  }

  @Test
  void aMapReachesBitsOfVectorsAndOfSplitOnes() {
    bench.signal("port[7:0]", 8, RUN, levels -> levels << 2);
    assertEquals(TEXT, bench.row("DB=port[5:2],rs=PORT[6],EN=port[7]"));
    assertTrue(
        bench.refusal("DB=port[5:1]").contains("the 5 bits of 'port[5:1]'; it takes 4 or 8"));
    assertTrue(bench.refusal("E=port").contains("the 8 bits of 'port'; it takes one"));
    assertTrue(bench.refusal("E=port[8]").contains("which is no channel. Channels: port[7:0]"));
    assertTrue(bench.refusal("Q=port[1]").contains("--map names 'Q', but the wires are D0,"));
    Bench split = new Bench().lines(RUN, "p[4]", "p[5]", "p[6]", "p[7]", "a.x", "b.x");
    assertEquals(TEXT, split.row("DB=p,RS=a.x,E=b.x"));
    assertTrue(split.refusal("DB=p,RS=x").contains("'x', which is several channels"));
  }

  @Test
  void aWholeMapAdoptsAnRwOnlyIfTheTrafficAgrees() {
    String map = "RS=a,E=b,DB=c";
    assertEquals(TEXT, bench.pins(RUN, "a", "b", "c").steady("rw", 1).row(map));
    assertEquals("", bench.told());
    Bench low = new Bench().pins(RUN, "a", "b", "c").steady("rw", 0).steady("u.r/w", 1);
    assertEquals(TEXT, low.row(map));
    assertEquals("channels taken as RW=rw; --map overrides this", low.told());
  }

  @Test
  void zeroTiesRwLowUnlessItMayMeanAChannel() {
    bench.steady("0", 1).steady("1", 0).lines(RUN, "2", "3", "4", "5", "6", "7");
    assertEquals(
        "input: --map RW=0 may mean the channel named 0 or a wire that is tied low; write RW=ch0"
            + " for the channel, or RW=low. Channels: 0, 1, 2, 3, 4, 5, 6, 7",
        bench.refusal(NUMBERED + ",RW=0"));
    assertEquals(TEXT, bench.row(NUMBERED + ",RW=low"));
    assertEquals("", bench.row(NUMBERED + ",RW=ch0"));
    assertEquals(TEXT, bench.row(NUMBERED + ",RW=1"));
    assertEquals("", bench.row(NUMBERED + ",RW=High"));
    assertEquals(TEXT, bench.row("RW=0"));
    assertFalse(bench.told().contains("RW="), bench.told());
  }

  @Test
  void aChannelThatAnotherWireHasLeavesOnlyTheLevel() {
    bench.lines(RUN, "2", "3", "4", "5", "0", "1");
    assertEquals(TEXT, bench.row("RS=0,E=1,D4=2,D5=3,D6=4,D7=5,RW=0,E2=0"));
    assertEquals(TEXT, bench.row("RS=ch0,E=1,D4=2,D5=3,D6=4,D7=5,D0=0,D1=0,D2=0,D3=0"));
  }

  @Test
  void channelsZeroAndOneMayBeTheLowDataLines() {
    Sketch sketch = new Sketch(3, Sketch.Kind.ENGLISH, true);
    byte[] vcd = Sketch.vcd(sketch.levels, sketch.lines(), String::valueOf);
    String map = "D0=0,D1=1,D2=2,D3=3,D4=4,D5=5,D6=6,D7=7,RS=8,E=10";
    assertEquals(
        Wave.rows(sketch.play(sketch.levels)), Wave.rows(Wave.play(bench.replay(map), vcd)));
  }
}
