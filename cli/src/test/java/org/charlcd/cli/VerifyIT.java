package org.charlcd.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/**
 * The jars of the distribution, verified as a stranger's are. Core's own tests try its providers.
 */
class VerifyIT {
  private static Run verify(String jar) throws Exception {
    return Run.process(
        Map.of("CHARLCD_JAVA_HOME", System.getProperty("java.home")),
        Run.HOME.resolve("bin/charlcd"),
        "verify",
        "--plugins",
        Run.path(jar));
  }

  private static void assertHold(Run run, String kind, String... names) {
    assertEquals(
        List.of(names).stream().map(name -> kind + " " + name + ": holds").toList(),
        run.quietly().lines().toList());
  }

  @Test
  void ourRenderersHold() throws Exception {
    assertHold(verify("render-ascii"), "renderer", "text", "dots", "ansi", "json");
    assertHold(verify("render-image"), "renderer", "png", "svg", "gif", "apng");
  }

  @Test
  void theNativeBlitterHolds() throws Exception {
    Run run = verify("native");
    assumeTrue(
        Boolean.getBoolean("charlcd.allTools") || !run.out().contains("unavailable"), run.out());
    assertHold(run, "blitter", "native");
  }
}
