package org.charlcd.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ServeProbeTest {
  private static final String STARTING = "serve --bus openlcd-i2c --power-on 0";

  private static List<String> answers(String command, String lines) {
    return Run.charlcd(lines.replace(';', '\n'), command.split(" ", -1)).quietly().lines().toList();
  }

  @Test
  void aProbeSeesTheDisplayAsItIsNow() {
    assertEquals(
        List.of("0", "1", "0", "1"),
        answers(
            STARTING,
            "probe 0x72;time 900000000;probe 0x72;write 900000000 0x72 0x7C 0x19 0x71;"
                + "time 990000000;probe 0x72;probe 0x71"));
  }

  @Test
  void theRestOfARefusedWriteDoesNotGetThrough() {
    String screen = answers(STARTING, "write 799999999 0x72 65 66 67;time 990000000;screen").get(0);
    assertTrue(screen.contains("\"rows\": [\"" + " ".repeat(16)), screen);
  }

  @Test
  void ackedTellsOfTheLastWriteOrPut() {
    assertEquals(
        List.of("0", "1", "0", "1"),
        answers(
            STARTING,
            "write 799999999 0x72 65 66;acked;write 900000000 0x72 65;acked;"
                + "put 910000000 0x71 65;acked;put 920000000 0x72 65;acked"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"parallel", "memory", "serlcd"})
  void nothingAnswersWhereThereIsNoI2c(String bus) {
    assertEquals(List.of("0"), answers("serve --bus " + bus, "probe 0x27"));
  }
}
