package org.charlcd.cli;

import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.charlcd.core.text.Texts;
import org.charlcd.core.verify.PluginWatch;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Whatever a method of a plugin throws, and a null that it returns, is told with its name. */
class PluginFailuresTest {
  private static final List<String> THROWING =
      List.of("throw", "traceless", "error", "link", "overflow");

  private static Path jar;
  private static Path log;

  @BeforeAll
  static void build(@TempDir Path folder) throws IOException {
    jar = FaultyPlugin.jar(folder, System.getProperty("java.class.path"));
    log = Files.writeString(folder.resolve("backpack.csv"), Run.backpackLog("Hello, world"));
    PluginWatch.install(new PluginWatch.Listener() {});
  }

  @AfterAll
  static void stopWatching() {
    PluginWatch.install(null);
  }

  private static Run run(String method, String fault, String line) {
    System.setProperty("fault." + method, fault);
    try {
      String whole = line.replace("LOG", log.toString()) + " --plugins " + jar;
      return Run.charlcd("write 0 39 1\n", Texts.words(whole).toArray(String[]::new));
    } finally {
      System.clearProperty("fault." + method);
    }
  }

  /** Status 0 is for a provider that can be left out. */
  @ParameterizedTest
  @CsvSource({
    "Renderer.name, show Hi, 0, null refuse",
    "Renderer.description, list renderers, 0, null",
    "Renderer.extensions, show Hi, 0, null nullInside",
    "Renderer.options, show Hi --renderer odd, 2, null nullInside",
    "Renderer.binary, show Hi --renderer odd, 2, refuse",
    "Renderer.timed, render LOG --renderer odd, 2,",
    "Renderer.render, watch LOG --renderer odd, 2,",
    "Renderer.open, render LOG --renderer odd -O timed=on, 2, null",
    "Sink.accept, watch LOG --renderer odd -O timed=on, 2,",
    "Sink.finish, render LOG --renderer odd -O timed=on, 2,",
    "Blitter.name, list blitters, 0, null",
    "Blitter.rank, show Hi --renderer png -O scale=2, 0, refuse",
    "Blitter.unavailable, list blitters, 0, null",
    "Blitter.painter, show Hi --renderer png --blitter odd, 2, null",
    "Painter.fade, show Hi --renderer png --blitter odd, 2, refuse",
    "ControllerModel.timing, list controllers, 0, null",
    "ControllerModel.rom, list roms, 0, null",
    "ControllerModel.roms, list roms, 0, null nullInside",
    "ControllerModel.setUp, show Hi --controller odd, 2, null nullInside",
    "ControllerModel.newExtension, serve --controller odd --bus pcf8574, 2, null",
    "ControllerModel.ownsStart, check LOG --controller odd, 2,",
    "ControllerModel.resynchronises, check LOG --controller odd, 2,",
    "ControllerModel.startsFourBit, decode LOG, 2,",
    "ControllerModel.onFourWires, report LOG, 2, null",
    "ControllerModel.recognises, check LOG --json, 2, refuse",
    "Extension.standardPart, render LOG --controller odd, 2, refuse",
    "Extension.instruction, check LOG --all-models, 2,",
    "Extension.describe, decode LOG --controller odd, 2, null",
    "Extension.dots, show Hi --controller odd, 2,",
    "Bus.options, list buses, 0, null nullInside",
    "Bus.wires, render LOG, 0, null nullInside",
    "Bus.i2cAddresses, render LOG, 0, null nullInside",
    "Bus.candidates, render LOG, 0, null nullInside",
    "Bus.successorOf, render LOG, 0, null",
    "Bus.outputs, render LOG --bus odd, 2,",
    "Bus.connect, render LOG, 0, null",
    "Bus.connect, serve --bus odd, 2, null",
    "Port.write, serve --bus odd, 2,",
    "Port.dueAt, render LOG --bus odd, 2,"
  })
  void theJarAndTheMethodAreNamed(String method, String line, int status, String more) {
    List<String> faults = new ArrayList<>(THROWING);
    faults.addAll(more == null ? List.of() : Texts.words(more));
    for (String fault : faults) {
      Run run = run(method, fault, line);
      String call = method.substring(method.indexOf('.') + 1) + "()";
      String did = fault.startsWith("null") ? " returned null" : " threw ";
      String told = fault + ": " + run.err();
      assertAll(
          () -> assertEquals(status, run.status(), told),
          () -> assertTrue(run.err().lines().anyMatch(names(call + did)), told),
          () -> assertFalse(run.err().matches("(?s).*(internal error|pcf8574 failed).*"), told));
    }
  }

  private static Predicate<String> names(String what) {
    return line -> line.contains(jar + ": ") && line.contains("failed: " + what);
  }

  @Test
  void aConstructorIsNamed() {
    Run run = run("Blitter.new", "overflow", "list blitters");
    assertTrue(
        names("its constructor or static initialiser threw StackOverflowError").test(run.err()),
        run.err());
  }

  @Test
  void aRenderersRefusalOfAnOptionStaysItsOwn() {
    assertEquals(
        "charlcd: boom\n",
        run(
                "Renderer.render",
                "refuse",
                "watch LOG --renderer odd --bus pcf8574 --bus-option address=0x27")
            .err());
  }
}
