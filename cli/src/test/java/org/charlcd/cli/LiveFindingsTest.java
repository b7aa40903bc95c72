package org.charlcd.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** What serve and watch say of a run that goes on. */
class LiveFindingsTest {
  private static final String SERVE = "serve --bus memory --start warm-8bit";

  /** Returns for each answer whether it tells of an address that does not exist. */
  private static List<Boolean> gapsIn(String lines) {
    return Run.charlcd(lines.replace(';', '\n'), SERVE.split(" ", -1))
        .quietly()
        .lines()
        .map(answer -> answer.contains("\"cause\": {\"rule\": \"address-gap\""))
        .toList();
  }

  private static Run watch(String terminals, String script) {
    return Run.onTerminal(terminals, Map.of(), script, "watch", "-", "--speed", "0");
  }

  @Test
  void lastingHoldsBackWhatCheckAnswersAtOnce() {
    assertEquals(
        List.of(true, false, true),
        gapsIn("write 0 1 72;write 1000000 0 0xB0;check;lasting;time 201000000;lasting"));
  }

  @Test
  void aPowerCycleGivesTheDriverItsTimeToStartAgain() {
    assertEquals(
        List.of(false, false, false),
        gapsIn(
            "write 0 1 72;lasting;power 1000000000;write 1100000000 0 0x38 0x0C 0x01 0xB0;"
                + "lasting;time 2000000000;lasting"));
    assertEquals("{\"findings\": []}\n", Run.charlcd("lasting", SERVE.split(" ", -1)).quietly());
  }

  @Test
  void lastingTakesNoOperand() {
    assertTrue(Run.charlcd("lasting 1", "serve").refusal().contains("line 1: lasting: "));
  }

  @Test
  void watchTellsALastingCauseOnceAndBeforeTheInputEnds() {
    String rest = "cmd 0x81\n" + "wait 150ms\ntext \"B\"\n".repeat(5) + "nonsense\n";
    Run run = watch("out", "init\ntext \"A\"\ncmd 0xB0\n" + rest);
    List<String> lines = run.err().lines().toList();
    assertEquals(2, lines.size(), run.err());
    assertTrue(lines.get(0).startsWith("charlcd: warning address-gap: "), run.err());
    assertTrue(lines.get(1).contains("nonsense"), run.err());
  }

  @Test
  void watchTellsTheCauseOfAShortRunAtItsEndButOnlyOnATerminal() {
    String script = "init\ntext \"A\"\ncmd 0xB0\n";
    assertTrue(watch("out", script).err().startsWith("charlcd: warning address-gap: "));
    assertEquals("", watch("", script).err());
  }

  @Test
  void watchDoesNotBlameAStartThatIsHalfDone() {
    String script = "cmd 0x30\nwait 5ms\ncmd 0x30\ncmd 0x30\ncmd 0x30\ncmd 0x0F\nwait 2s\n";
    assertEquals("", watch("out", script + "init\ntext \"A\"\n").err());
  }
}
