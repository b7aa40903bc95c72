package org.charlcd.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.charlcd.core.text.Texts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Plugins that are compiled against the api jar alone, used from a new JVM. */
class PluginsIT {
  private static final String HEAD =
      "import java.io.*; import java.util.*; import org.charlcd.api.*;\n";
  private static final String RENDERER =
      """
      public class Shout implements Renderer {
        public String name() { return "shout"; }
        public List<Option> options() { return List.of(new Option("marks", "1", "how many")); }
        public void render(Frame frame, OutputStream out, Context context) throws IOException {
          out.write((frame.text(0).strip() + "!".repeat(context.options().integer("marks", 0, 9))).getBytes());
        }
      }""";
  private static final String CONTROLLER =
      """
      public class Slow implements ControllerModel {
        public String name() { return "slow"; }
        public Timing timing() { return Timing.HD44780U.with(Timing.Figure.DATA, 1_500_000); }
        public Optional<Extension> newExtension() {
          return Optional.of(new Extension() {
            public int standardPart(int code) { return code == 0 ? 0x18 : code; }
            public void instruction(int code) {}
          });
        }
      }""";
  private static final String BUS =
      """
      public class Serial implements Bus {
        public String name() { return "serial"; }
        public List<Integer> i2cAddresses() { return List.of(0x72); }
        public Port connect(Connector lcd, long start, Options options) {
          return new Port() {
            public boolean write(long now, int address, int value) {
              if (value < 32) { lcd.instruction(now, value); } else { lcd.data(now, value); }
              return true;
            }
          };
        }
      }""";

  @TempDir Path folder;

  private Path plugin(String name, boolean modular, String... classes) throws IOException {
    Map<String, String> files = new HashMap<>();
    StringBuilder module = new StringBuilder("module " + name + " { requires org.charlcd.api;");
    for (String source : classes) {
      List<String> words = Texts.words(source);
      String provider = name + "." + words.get(2);
      files.put(provider.replace('.', '/') + ".java", "package " + name + ";" + HEAD + source);
      files.put(modular ? "unused" : "META-INF/services/org.charlcd.api." + words.get(4), provider);
      module.append("provides org.charlcd.api." + words.get(4) + " with " + provider + ";");
    }
    if (modular) {
      files.put("module-info.java", module + "}");
    }
    return Sources.jar(folder.resolve("plugins/" + name + ".jar"), Run.path("api"), files);
  }

  private Run charlcd(String way, String line) throws Exception {
    Path plugins = folder.resolve("plugins");
    List<Object> command = new ArrayList<>(List.of(Run.JAVA));
    command.addAll(
        switch (way) {
          case "class path" ->
              List.of(
                  "-cp",
                  Run.path(plugins.resolve("*"), Run.HOME.resolve("lib/*")),
                  "org.charlcd.cli.Main");
          case "module path" ->
              List.of("-p", Run.path(Run.HOME.resolve("lib"), plugins), "-m", Run.MAIN);
          default -> List.of("-p", Run.HOME.resolve("lib"), "-m", Run.MAIN);
        });
    command.addAll(Texts.words(line));
    command.addAll(way.equals("folder") ? List.of("--plugins", plugins) : List.of());
    return Run.process(command.toArray());
  }

  @ParameterizedTest
  @CsvSource({
    "module path, true",
    "module path, false",
    "class path, false",
    "folder, true",
    "folder, false"
  })
  void aRendererAControllerAndABusDropIn(String way, boolean modular) throws Exception {
    plugin("mine", modular, RENDERER, CONTROLLER, BUS);
    assertTrue(
        charlcd(way, "list renderers --verbose")
            .quietly()
            .matches("(?s).*\nshout\n  marks=1 +how many\n.*|shout\n.*"));
    // The slow chip drops the X, and shifts the first character out at instruction 0.
    Path log =
        Files.writeString(
            folder.resolve("log"),
            "time_s,address,rw,data\n1,0x72,W,0x61\n2,0x72,W,0x48\n2.001,0x72,W,0x58\n3,0x72,W,0x69\n4,0x72,W,0\n");
    Run run =
        charlcd(
            way, "render " + log + " --controller slow --bus serial --renderer shout -O marks=3");
    assertEquals("Hi!!!", run.out(), run.err());
  }

  @ParameterizedTest
  @CsvSource({"class path, false", "folder, false", "folder, true", "module path, true"})
  void faultyJarsAreNamedAndTheRestWork(String way, boolean modular) throws Exception {
    plugin("good", modular, RENDERER);
    plugin("twin", modular, RENDERER.replace("\"shout\"", "\"TEXT\""));
    plugin(
        "grumpy",
        modular,
        RENDERER.replace(
            "public String name",
            "public Shout() { throw new Error(\"not today\"); } public String name"));
    plugin(
        "late",
        modular,
        RENDERER
            .replace("shout", "late")
            .replace("\"marks\", 0, 9)", "\"marks\", 0, 9) / List.of().size()"));
    List<String> messages =
        new ArrayList<>(
            List.of(
                "twin.jar: renderer 'TEXT' is left out: .*charlcd-render-ascii.jar",
                "grumpy.jar: .*not today"));
    if (!way.equals("module path")) {
      Sources.jar(
          folder.resolve("plugins/hollow.jar"),
          "",
          Map.of("META-INF/services/org.charlcd.api.Renderer", "no.Such"));
      messages.add("hollow.jar: a renderer cannot be loaded");
    }
    if (way.equals("folder")) {
      Files.writeString(folder.resolve("plugins/torn.jar"), "not a zip");
      messages.add("torn.jar: cannot be loaded");
    }
    Run run = charlcd(way, "show Hi --renderer shout");
    assertEquals("0 Hi!", run.status() + " " + run.out(), run.err());
    messages.forEach(
        message ->
            assertTrue(
                Pattern.compile(message).matcher(run.err()).find(), message + " in " + run.err()));
    assertEquals(messages.size(), run.err().lines().count(), run.err());
    assertTrue(charlcd(way, "show Hi").out().contains("│Hi"));
    Run late = charlcd(way, "show Hi --renderer late");
    assertEquals(2, late.status());
    assertTrue(late.err().endsWith("late.jar: renderer 'late' failed: / by zero\n"), late.err());
  }

  @Test
  void aMissingRendererJarIsNamed() throws Exception {
    Run run =
        Run.process(
            Run.JAVA,
            "-p",
            Run.path("api", "core", "cli"),
            "-m",
            Run.MAIN,
            "show",
            "a",
            "-o",
            folder.resolve("a.png"));
    assertTrue(run.refusal().contains("charlcd-render-image.jar"));
  }
}
