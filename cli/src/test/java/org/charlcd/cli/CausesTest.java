package org.charlcd.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The commands that name a cause. */
class CausesTest {
  private static final String HASTY = "init\npace 70us\ncmd 1\ntext \"AB\"\nwait 2ms\ntext \"C\"\n";

  @Test
  void checkOpensOnTheCauseAndShowsBothScreens() {
    String out = Run.charlcd(HASTY, "check", "-").out();
    assertTrue(
        out.startsWith("error busy-write")
            && out.indexOf("|C   ") < out.indexOf("|ABC ")
            && out.endsWith("1 error\n"),
        out);
    String json = Run.charlcd(HASTY, "check", "-", "--json").out();
    assertTrue(
        json.contains("\"cause\": {\"rule\": \"busy-write\"")
            && json.contains("\"meant\": [\"ABC "),
        json);
    assertEquals(
        """
        {"findings": [],
        "inferred": {"channels": {}, "tied": {}, "busOptions": {}, "guess": false, "flags": []}}
        """,
        Run.charlcd("init", "check", "-", "--json").quietly());
  }

  @Test
  void strictFailsOnWarningsButNotOnNotes() {
    assertEquals(1, Run.charlcd("init\ncmd 0", "check", "-", "--strict").status());
    assertEquals(1, Run.charlcd("init\ncmd 0", "check", "-", "--strict", "--all-models").status());
    assertEquals(0, Run.charlcd("init\ndata 0", "check", "-", "--strict").status());
  }

  @Test
  void theGlassIsHintedOrChosen() {
    String script = "init\ncmd 0x94\ntext \"third row\"\n";
    assertTrue(Run.charlcd(script, "render", "-").err().contains("--model 20x4"));
    Run.charlcd(script, "render", "-", "--model", "16x2").quietly();
    assertTrue(
        Run.charlcd(script, "render", "-", "--model", "auto")
            .out()
            .contains("third row           "));
    assertTrue(
        Run.charlcd("init\nselect 2\ntext \"A\"", "check", "-", "--model", "auto")
            .err()
            .contains("40x4"));
    assertTrue(
        Run.charlcd("", "show", "A", "--model", "auto").refusal().contains("needs an input"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      value = {
        "Water level | Wcvgr\"ngvgn | error stuck-line: D1 stays high, on a bus of 8",
        "Water level | F`ddb ldfdl | error stuck-line: D4 stays low, on a bus of 4",
        "Water level | Wbtfq lfufl | error crossed-lines: D0 and D1 are crossed, on a bus of 8",
        "Water level | WatW\"??WfV | error nibble-slip",
        "Water level | Wtrlvl | error busy-write: characters come",
        "Water level | ter level | error busy-write: the first",
        "Tür | T??r | note raw-utf8: 'ü'",
        "C:\\dos | C:¥dos | note wrong-rom",
        "Ready | Ready?? | note undefined-glyph",
        "Ready\\r\\n | Ready?? | note undefined-glyph",
        "99 | 990 | note stale-digit",
        "This line is much too long | This line is muc | note off-screen-write",
        "Ready | Ready | The display shows what was sent",
        "Ready | Steady go | No single fault",
      })
  void explainNamesTheOneFault(String sent, String seen, String start) {
    String out = Run.charlcd("", "explain", "--sent", sent, "--seen", seen).quietly();
    assertTrue(out.startsWith(start) && out.lines().count() == 1, out);
  }

  @Test
  void explainTellsSeveralFaultsApart() {
    String out = Run.charlcd("", "explain", "--sent", "a", "--seen", "b").quietly();
    List<String> looks = out.lines().filter(line -> line.contains("It would show")).toList();
    assertTrue(looks.size() > 1 && out.startsWith(looks.size() + " faults fit"), out);
    assertEquals(looks.size(), Set.copyOf(looks).size());
    assertTrue(
        Run.charlcd("", "explain", "--sent", "a", "--seen", "b", "--json")
            .quietly()
            .contains("\"test\": "));
    assertTrue(Run.charlcd("", "explain", "--sent", "a").refusal().contains("--seen"));
  }
}
