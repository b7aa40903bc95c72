package org.charlcd.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.charlcd.core.text.Texts;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Plugins that end the JVM, hang or print. */
class SupervisorIT {
  private static final String MAKING = "constructor or static initialiser";

  @TempDir static Path folder;
  private static Path jar;
  private static Path script;

  @BeforeAll
  static void build() throws IOException {
    jar = FaultyPlugin.jar(folder, Run.path("api"));
    script = Files.writeString(folder.resolve("hi.lcd"), "init\ntext \"Hi\"\n");
  }

  /** Returns the words that start charlcd with some faults, each as {@code method=how}. */
  private static List<String> command(Path java, String faults, String line) {
    List<String> command = new ArrayList<>(List.of(java.toString()));
    Texts.words(faults)
        .forEach(each -> command.add(each.startsWith("-") ? each : "-Dfault." + each));
    command.addAll(List.of("-p", Run.HOME.resolve("lib").toString(), "-m", Run.MAIN));
    command.addAll(Texts.words(line.replace("SCRIPT", script.toString())));
    command.addAll(List.of("--plugins", jar.toString()));
    return command;
  }

  private static Run charlcd(String faults, String line) throws Exception {
    return Run.process(command(Run.JAVA, faults, line).toArray());
  }

  private static void assertTells(String text, String... parts) {
    for (String part : parts) {
      assertTrue(text.contains(part), part + " in " + text);
    }
  }

  @Test
  void verifyNamesEachMethodThatEndsTheJvmAndTriesTheOtherProviders() throws Exception {
    String faults = "Renderer.static=exit Extension.instruction=halt Bus.connect=thread";
    Run run = Run.process(command(DistributionIT.java17(), faults, "verify").toArray());
    assertEquals(1, run.status(), run.err());
    String ends = ": ends the program with status 0";
    assertTells(
        run.out(),
        "renderer odd.Odd$OddRenderer: broken\n  " + MAKING + ends,
        "controller odd: broken\n  instruction" + ends,
        "bus odd: broken\n  connect" + ends,
        "blitter odd: holds");
  }

  @Test
  void verifyNamesEachMethodThatHangsButWaitsForASlowOne() throws Exception {
    String faults =
        "-Dcharlcd.patienceMs=3000 Extension.dots=loop Bus.connect=block Renderer.new=slow";
    Run run = charlcd(faults, "verify --json");
    assertEquals(1, run.status(), run.err());
    assertEquals(
        """
        {"providers": [
          {"kind": "renderer", "name": "odd", "result": "holds", "breaches": []},
          {"kind": "blitter", "name": "odd", "result": "holds", "breaches": []},
          {"kind": "controller", "name": "odd", "result": "broken", "breaches": [
            {"method": "dots", "problem": "does not return in 3 s", "calls": []}]},
          {"kind": "bus", "name": "odd", "result": "broken", "breaches": [
            {"method": "connect", "problem": "does not return in 3 s", "calls": []}]}
        ],
        "problems": []}
        """,
        run.out());
  }

  private static Run fromTheArchivesFolder(String faults, String line) throws Exception {
    List<String> command = command(Run.JAVA, faults, line);
    return Run.process(
        Map.of(Job.PLUGINS_FOLDER, String.valueOf(jar.getParent())),
        command.subList(0, command.indexOf("--plugins")).toArray());
  }

  @Test
  void verifyNamesAProviderThatEndsItWhenThatIsGivenByName() throws Exception {
    Run run = fromTheArchivesFolder("Extension.instruction=halt Bus.new=throw", "verify odd");
    assertEquals(1, run.status(), run.err());
    assertTells(
        run.out(),
        "renderer odd: holds",
        "controller odd: broken\n  instruction: ends the program");
  }

  @Test
  void oneThatEndsItBeforeItHasANameCountsOnlyIfANameIsMissing() throws Exception {
    Run other = fromTheArchivesFolder("Renderer.new=halt", "verify text");
    assertEquals("0 renderer text: holds\n", other.status() + " " + other.out());
    assertTells(other.err(), "'odd.Odd$OddRenderer' failed: " + MAKING + " ends the program");
    Run missing = fromTheArchivesFolder("Renderer.new=halt", "verify lost");
    assertEquals(1, missing.status(), missing.err());
    assertTells(missing.out(), "renderer odd.Odd$OddRenderer: broken\n  " + MAKING);
  }

  @ParameterizedTest
  @CsvSource({
    "Renderer.render=exit, watch SCRIPT --renderer odd, renderer 'odd' failed: render",
    "Extension.instruction=halt, check SCRIPT --controller odd, controller 'odd' failed: instruction",
    "Bus.connect=exit, serve --bus odd, bus 'odd' failed: connect",
    "Blitter.new=halt, list blitters, blitter 'odd.Odd$OddBlitter' failed: " + MAKING
  })
  void noOtherCommandPassesForAPluginThatEndsIt(String fault, String line, String told)
      throws Exception {
    Run run = charlcd(fault, line);
    assertEquals(2, run.status(), run.err());
    assertTells(run.err(), jar + ": " + told + " ends the program with status 0");
  }

  @Test
  void norForOneOnTheModulePathAndTheOutputIsKept(@TempDir Path outputs) throws Exception {
    Path file = Files.writeString(outputs.resolve("screen.odd"), "old");
    String path = Run.path(Run.HOME.resolve("lib"), jar);
    Run run =
        Run.process(
            Run.JAVA,
            "-Dfault.Renderer.render=exit",
            "-p",
            path,
            "-m",
            Run.MAIN,
            "show",
            "Hi",
            "-o",
            file);
    assertTells(run.refusal(), "render ends the program");
    assertEquals("old", Files.readString(file));
    assertEquals(1, outputs.toFile().list().length);
  }

  @Test
  void aPluginsShutdownHookDoesNotChangeTheStatus() throws Exception {
    Run run = charlcd("Extension.dots=throw ControllerModel.new=hook", "show Hi --controller odd");
    assertTells(run.refusal(), "dots() threw");
  }

  @Test
  void whatAPluginPrintsGoesToStandardErrorWhichItCannotClose() throws Exception {
    Run run = charlcd("ControllerModel.new=print", "check SCRIPT --json --blitter java");
    assertEquals(0, run.status(), run.err());
    assertTrue(run.out().startsWith("{") && !run.out().contains("chatter"), run.out());
    assertTells(run.err(), "chatter\n", "--blitter has no effect");
  }

  @Test
  void theSecondJvmGetsTypedTextAndTheShellsDescriptors() throws Exception {
    Path file = folder.resolve("third.txt");
    String line =
        String.join(" ", command(Run.JAVA, "", "show -o /dev/fd/3"))
            + " \"$(printf '5 \\302\\260C')\" '' 3>"
            + file;
    Run.process(Map.of("LC_ALL", "C"), "sh", "-c", line).quietly();
    assertTells(Files.readString(file), "│5 °C");
  }

  @Test
  void aSignalEndsBothJvmsAndBlamesNobody() throws Exception {
    List<String> command = command(Run.JAVA, "Renderer.render=block", "show Hi --renderer odd");
    Process process = new ProcessBuilder(command).start();
    assertEquals("blocked\n", new String(process.getErrorStream().readNBytes(8), UTF_8));
    List<ProcessHandle> children = process.descendants().toList();
    process.toHandle().destroy();
    assertEquals("", new String(process.getErrorStream().readAllBytes(), UTF_8));
    assertEquals(143, process.waitFor());
    assertFalse(children.stream().anyMatch(ProcessHandle::isAlive));
  }
}
