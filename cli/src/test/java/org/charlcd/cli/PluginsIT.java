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
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.charlcd.core.text.Texts;
import org.charlcd.core.verify.PluginWatch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Plugins that are compiled against the api jar alone, and found in each of the ways. */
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

  /** The jars that have been built, by their files. */
  private static final Map<Map<String, String>, Path> BUILT = new HashMap<>();

  @TempDir static Path store;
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
    if (!BUILT.containsKey(files)) {
      Path jar = store.resolve("jars/" + BUILT.size() + ".jar");
      BUILT.put(files, Sources.jar(jar, Run.path("api"), files));
    }
    Path plugins = Files.createDirectories(folder.resolve("plugins"));
    return Files.copy(Objects.requireNonNull(BUILT.get(files)), plugins.resolve(name + ".jar"));
  }

  /** Runs in this JVM, watched as in the second one, where the way of loading is not the point. */
  private Run here(String line) {
    PluginWatch.install(new PluginWatch.Listener() {});
    try {
      return Run.charlcd(
          "", Texts.words(line + " --plugins " + folder.resolve("plugins")).toArray(String[]::new));
    } finally {
      PluginWatch.install(null);
    }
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
    assertEquals("renderer shout: holds\n", charlcd(way, "verify shout").quietly());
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

  @Test
  void aRendererIsListedWithItsOptions() throws Exception {
    plugin("mine", false, RENDERER, CONTROLLER, BUS);
    String list = here("list renderers --verbose").quietly();
    assertTrue(list.matches("(?s).*\nshout\n  marks=1 +how many\n"), list);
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
    assertTrue(
        late.err()
            .endsWith(
                "late.jar: renderer 'late' failed: render() threw ArithmeticException: / by zero\n"),
        late.err());
  }

  /** Builds the sources of the built-in chips and buses as a stranger's, under other names. */
  private void copyOfTheBuiltInProviders() throws IOException {
    Map<String, String> files = new HashMap<>();
    for (String part : List.of("chip", "bus")) {
      try (Stream<Path> all = Files.list(Path.of("../core/src/main/java/org/charlcd/core", part))) {
        for (Path source : all.toList()) {
          files.put(
              "stranger/" + part + "/" + source.getFileName(),
              Files.readString(source)
                  .replace("org.charlcd.core.", "stranger.")
                  .replaceAll("\"(KS0073|US2066|WS0010|serlcd)\"", "\"my-$1\""));
        }
      }
    }
    files.put(
        "module-info.java",
        """
        module stranger {
          requires org.charlcd.api;
          provides org.charlcd.api.ControllerModel
              with stranger.chip.Ks0073, stranger.chip.Us2066, stranger.chip.Ws0010;
          provides org.charlcd.api.Bus with stranger.bus.SerLcdBus;
        }""");
    files.put(
        "META-INF/services/org.charlcd.api.ControllerModel",
        "stranger.chip.Ks0073\nstranger.chip.Us2066\nstranger.chip.Ws0010");
    files.put("META-INF/services/org.charlcd.api.Bus", "stranger.bus.SerLcdBus");
    Sources.jar(folder.resolve("plugins/stranger.jar"), Run.path("api"), files);
  }

  private Path serialCapture(String bytes) throws IOException {
    StringBuilder vcd =
        new StringBuilder(
            "$timescale 1us $end $var wire 1 a RX $end $enddefinitions $end\n#0\n1a\n");
    long time = 1000;
    for (int value : bytes.chars().toArray()) {
      for (int frame = 0x600 | (value << 1); frame > 1; frame >>= 1, time += 104) {
        vcd.append("#" + time + "\n" + (frame & 1) + "a\n");
      }
    }
    return Files.writeString(folder.resolve("serial.vcd"), vcd);
  }

  @Test
  void theBuiltInRelativesNeedTheApiAlone() throws Exception {
    copyOfTheBuiltInProviders();
    Path lines = Files.writeString(folder.resolve("lines.lcd"), "init\ncmd 0x92\ntext \"four\"");
    Map<String, String> runs =
        Map.of(
            lines + " --model 20x4 --controller @KS0073",
            "│ur ",
            lines + " --model 20x3 --controller @US2066",
            "│ur ",
            "../docs/examples/scripts/graphic.lcd --model 20x2 --renderer dots --controller @WS0010",
            "#.... ...## #####",
            serialCapture("gone\u00FE\u0001The second row: here") + " --bus @serlcd",
            "│here ");
    for (Map.Entry<String, String> run : runs.entrySet()) {
      Run own = Run.charlcd("", ("render " + run.getKey().replace("@", "")).split(" ", -1));
      Run copy = here("render " + run.getKey().replace("@", "my-"));
      assertTrue(own.out().contains(run.getValue()), own.out() + own.err());
      assertEquals(own.out(), copy.out(), copy.err());
    }
  }

  @Test
  void aChipDecidesHowAcStepsAndHowLongDataTakes() throws Exception {
    plugin(
        "mine",
        false,
        """
        public class Hopper implements ControllerModel {
          public String name() { return "hopper"; }
          public Timing timing() { return Timing.HD44780U; }
          public Optional<Extension> newExtension(ChipState chip) {
            AddressMap map = new AddressMap(3, 16, 16);
            return Optional.of(new Extension() {
              public int standardPart(int code) { return code; }
              public void instruction(int code) {}
              public AddressMap map() { return map; }
              public int step(int address, int by, int standard) { return address + 17 * by; }
              public long busyNs(int transfer, long standard) {
                return transfer == (Pins.RS | 'b') && chip.ddram(0) == 'a' ? 3_000_000 : standard;
              }
            });
          }
        }""");
    Path script = Files.writeString(folder.resolve("s.lcd"), "init\npace 2ms\ntext \"abXc\"");
    Run run = here("render " + script + " --model 16x3 --controller hopper -O border=off");
    assertEquals("a/ b/  c/", run.out().replaceAll(" *\n", "/"), run.err());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "lcd.data(now, value) | lcd.data(now + 900_000_000, value) | bus 'serial' failed: time went backwards",
        "lcd.data(now, value) | lcd.data(now, value / (address - 0x72)) | bus 'serial' failed: write() threw ArithmeticException: / by zero",
        "return new Port() | return start != 1 ? null : new Port() | bus 'serial' failed: connect() returned null",
        "void instruction(int code) {} | void instruction(int code) {} public double contrast() { return -1; } | controller 'slow' failed: contrast() gave -1.0",
        "void instruction(int code) {} | void instruction(int code) {} public String romInUse() { return \"none\"; } | controller 'slow' failed: it chose an unknown ROM 'none'"
      })
  void aFaultInACallNamesThePlugin(String sound, String faulty, String message) throws Exception {
    plugin("mine", false, CONTROLLER.replace(sound, faulty), BUS.replace(sound, faulty));
    Path log = Files.writeString(folder.resolve("log"), "time_s,address,rw,data\n1,0x72,W,0x61\n");
    Run run = here("render " + log + " --controller slow --bus serial --at 1.5s");
    assertEquals(2, run.status());
    assertTrue(run.err().contains("mine.jar: " + message), run.err());
  }

  @Test
  void watchGivesATimedRendererOneSeries() throws Exception {
    plugin(
        "mine",
        false,
        """
        public class Log implements Renderer {
          public String name() { return "log"; }
          public boolean timed(Context context) { return true; }
          public void render(Frame frame, OutputStream out, Context context) throws IOException {
            out.write("[whole file]".getBytes());
          }
          public Sink open(OutputStream out, Context context) throws IOException {
            out.write('[');
            return new Sink() {
              public void accept(Frame frame) throws IOException {
                out.write(frame.text(0).strip().getBytes());
              }
              public void finish(long endNs) throws IOException { out.write(']'); }
            };
          }
        }""");
    Path script = Files.writeString(folder.resolve("s.lcd"), "init\npace 1s\ntext \"abc\"");
    assertEquals("[aababc]", here("watch " + script + " --renderer log").quietly());
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void theSameJarTwiceIsNoClash(boolean modular) throws Exception {
    Path jar = plugin("mine", modular, RENDERER);
    Path copy = Files.copy(jar, folder.resolve("copy.jar"));
    String line = "show Hi --renderer shout --plugins " + jar + " --plugins " + copy;
    assertEquals("Hi!", charlcd("module path", line).quietly());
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
