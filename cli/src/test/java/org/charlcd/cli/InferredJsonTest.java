package org.charlcd.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The field of {@code check --json} that says what was inferred. */
class InferredJsonTest {
  private static final String FOUR_ROWS = "init\ncmd 0x94\ntext \"third row\"";

  private static String field(String input, String... flags) {
    List<String> words = new ArrayList<>(List.of("check", "-", "--json"));
    words.addAll(List.of(flags));
    String json = Run.charlcd(input, words.toArray(String[]::new)).out();
    return json.substring(json.indexOf("\n\"inferred\": ") + 1).replace('"', '\'');
  }

  @Test
  void aSizeIsAFlagOnlyIfItWasUsed() {
    String start = "'inferred': {'channels': {}, 'tied': {}, 'busOptions': {}, ";
    assertEquals(start + "'model': '20x4', 'guess': false, 'flags': []}}\n", field(FOUR_ROWS));
    assertEquals(start + "'guess': false, 'flags': []}}\n", field(FOUR_ROWS, "--model", "16x2"));
    String fitted = start + "'model': '20x4', 'guess': true, 'flags': ['--model', '20x4']}}\n";
    assertEquals(fitted, field(FOUR_ROWS, "--model", "auto"));
    assertEquals(fitted, field(FOUR_ROWS, "--model", "auto", "--all-models"));
  }

  @Test
  void aBackpackThatWasJoinedLateHasABusAndAStart() {
    StringBuilder log = new StringBuilder("time_s,address,data\n");
    int row = 0;
    for (char letter : "Pump is running".toCharArray()) {
      for (int nibble : new int[] {letter & 0xF0, letter << 4 & 0xF0}) {
        for (int controls : new int[] {0x09, 0x0D, 0x09}) {
          log.append(++row + "e-3,0x3F,0x" + Integer.toHexString(nibble | controls) + "\n");
        }
      }
    }
    assertEquals(
        "'inferred': {'channels': {}, 'tied': {}, 'bus': 'pcf8574', 'busOptions': {'address':"
            + " '0x3F'}, 'start': 'warm-4bit', 'guess': false, 'flags': ['--bus', 'pcf8574',"
            + " '--bus-option', 'address=0x3F', '--start', 'warm-4bit']}}\n",
        field(log.toString()));
  }

  @Test
  void aChannelsNameStaysText() {
    StringBuilder vcd = new StringBuilder("$timescale 1 us $end $scope module <a\\b $end\n");
    vcd.append("$var wire 1 r rs $end $var wire 1 e e $end $var wire 4 d db $end\n");
    vcd.append("$upscope $end $enddefinitions $end\n#0 0r 0e b0 d\n");
    assertEquals(
        "'inferred': {'channels': {'RS': '@rs', 'E': '@e', 'DB': '@db'}, 'tied': {}, 'busOptions':"
            + " {}, 'guess': false, 'flags': ['--map', 'RS=@rs,E=@e,DB=@db']}}\n",
        field(vcd.toString()).replace("\\u003ca\\\\b.", "@"));
  }
}
