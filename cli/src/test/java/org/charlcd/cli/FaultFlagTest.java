package org.charlcd.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FaultFlagTest {
  private static final String TRACES = "../docs/examples/traces/";
  private static final String PINS = TRACES + "liquidcrystal-4bit-24x2-glyphs.vcd --model 24x2";
  private static final String I2C = TRACES + "rplcd-24x2-glyphs.csv --model 24x2";

  private static Run run(String input, String line) {
    return Run.charlcd(input, line.split(" ", -1));
  }

  @ParameterizedTest
  @CsvSource({
    "'crossed:D4,D7@100ms', leeo",
    "glitch@100.45ms, Helﾆ",
    "lost-pulse@100.4ms+0.1ms, Helo"
  })
  void showWritesAsAFourBitDriverDoes(String fault, String row) {
    assertTrue(
        run("", "show Hello --fault " + fault).quietly().lines().toList().get(1).contains(row));
  }

  @Test
  void showSaysWhyTheGlassIsBlank() {
    assertEquals(
        "charlcd: the display ends switched off; add @100ms to a fault to begin it after the start\n",
        run("", "show Hello --fault stuck:D6=low").err());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "16x2",
        "16x1",
        "40x4",
        "20x4 --controller KS0073",
        "16x2 --controller ST7032",
        "16x2 --controller WS0010",
        "20x4 --controller US2066"
      })
  void thatDriverSuitsEveryModuleAndAFaultAfterItsEndIsToldOf(String model) {
    String show =
        "show Hello,world --renderer dots --model "
            + model
            + (model.contains("x4") ? " b c d" : "");
    Run late = run("", show + " --fault glitch@1s");
    assertEquals(run("", show).quietly(), late.out());
    assertTrue(
        late.err().startsWith("charlcd: --fault glitch@1s has no effect: the run ends at 10"),
        late.err());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        PINS + " --fault stuck:D5=high | error stuck-line: .*D5 never moves",
        PINS
            + " --fault crossed:D4,D7 --fault crossed:D5,D6 | error crossed-lines: .*reverse order",
        PINS + " --fault bridged:D6,D5 | error bridged-lines: .*D5 and D6",
        PINS + " --fault open:E | error stuck-line: .*E never falls",
        PINS + " --fault power-off@100ms+1ms | error power-lost: 100.000 ms",
        PINS + " --fault power-off | error power-lost: ",
        I2C + " --fault open:RW | error stuck-line: .*R/W",
        I2C + " --fault nak | error no-acknowledge: "
      })
  void checkFindsWhatWasInjected(String flags, String cause) {
    Run run = run("", "check " + flags);
    assertEquals(1, run.status(), run.err());
    assertTrue(run.out().lines().findFirst().orElseThrow().matches(cause + ".*"), run.out());
  }

  @ParameterizedTest
  @ValueSource(strings = {"render -", "watch -", "decode -", "report -"})
  void everyCommandThatPlaysAnInputTakesIt(String command) {
    String script = "init\nwait 1s\ntext \"B\"";
    String sound = run(script.replace('B', 'C'), command).out();
    Run faulty = run(script, command + " --fault stuck:D0=high@0.5s");
    assertEquals(sound, faulty.out(), faulty.err());
  }

  @Test
  void serveTakesOneInMidRun() {
    Run run =
        run(
            "write 0 1 66\ntime 100000\nmark 0\nfault stuck:D0=high+1ms\nwrite 200000 1 66\nwrite 2000000 1 66\nscreen\n"
                + "rewind 0\nwrite 200000 1 66\nscreen\nfault glitch@0.1ms",
            "serve --bus memory --start warm-8bit");
    assertTrue(run.out().matches("(?s).*\"BCB .*\n.*\"BB .*"), run.out());
    assertTrue(
        run.err()
            .contains(
                "line 11: fault FAULT: fault glitch@0.1ms: the display is at 0.200 ms already"),
        run.err());
  }
}
