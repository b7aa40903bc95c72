package org.charlcd.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class VerifyTest {
  private static final String HEAD =
      "import java.io.*; import java.util.*; import org.charlcd.api.*;\n";
  private static final Pattern PROVIDER =
      Pattern.compile(
          "(?:package (\\S+);.*)?public final class (\\w+) implements (\\w+)", Pattern.DOTALL);
  private static final String CLOSER =
      """
      public final class Closer implements Renderer {
        public String name() { return "clo\\"ser"; }
        public void render(Frame frame, OutputStream out, Context context) throws IOException { out.close(); }
      }""";

  @TempDir Path folder;

  private String jar(List<String> sources) throws IOException {
    Map<String, String> files = new HashMap<>();
    for (String source : sources) {
      MatchResult type = PROVIDER.matcher(source).results().findFirst().orElseThrow();
      String name = (type.group(1) == null ? "" : type.group(1) + ".") + type.group(2);
      files.put(name.replace('.', '/') + ".java", type.group(1) == null ? HEAD + source : source);
      files.merge(
          "META-INF/services/org.charlcd.api." + type.group(3), name + "\n", String::concat);
    }
    String path =
        Run.path(Path.of("../api/target/classes"), Path.of(System.getProperty("java.class.path")));
    return Sources.jar(folder.resolve("out/plugin.jar"), path, files).toString();
  }

  private static List<String> manual() throws IOException {
    return Pattern.compile("```java\n(.*?)```", Pattern.DOTALL)
        .matcher(Files.readString(Path.of("../docs/plugins.md")))
        .results()
        .map(match -> match.group(1))
        .filter(snippet -> PROVIDER.matcher(snippet).find())
        .toList();
  }

  @Test
  void theExamplesOfTheManualHold() throws IOException {
    assertEquals(
        """
        controller slow-clone: holds
        controller three-lines: holds
        bus serial-text: holds
        renderer pbm: holds
        """,
        Run.charlcd("", "verify", "--plugins", jar(manual())).quietly());
  }

  @Test
  void theyDoNotIfTheySaveNothing() throws IOException {
    List<String> forgetful =
        manual().stream()
            .filter(source -> source.contains("void save"))
            .map(source -> source.replaceAll("(?s)(void (save|restore)\\(.*?\\{).*?}", "$1}"))
            .toList();
    Run run = Run.charlcd("", "verify", "--plugins", jar(forgetful));
    assertEquals(1, run.status());
    assertTrue(run.out().startsWith("controller three-lines: broken\n  save: forgets"), run.out());
    assertTrue(run.out().contains("bus serial-text: broken\n  save: forgets"), run.out());
    String shown = run.out().substring(0, run.out().indexOf("bus serial-text"));
    assertTrue(Files.readString(Path.of("../docs/plugins.md")).contains(shown), shown);
  }

  @Test
  void jsonHasEachBreachWithItsCalls() throws IOException {
    Run run = Run.charlcd("", "verify", "--json", "--plugins", jar(List.of(CLOSER)));
    assertEquals(1, run.status());
    assertEquals(
        """
        {"providers": [
          {"kind": "renderer", "name": "clo\\"ser", "result": "broken", "breaches": [
            {"method": "render", "problem": "closes the stream, which is the caller's", "calls": ["render(16x2 blank)"]}]}
        ],
        "problems": []}
        """,
        run.out());
  }

  @Test
  void anyErrorIsABreach() throws IOException {
    String jar = jar(List.of(CLOSER.replace("out.close();", "throw new Error(\"boom\");")));
    Run run = Run.charlcd("", "verify", "--plugins", jar);
    assertEquals(1, run.status(), run.err());
    assertTrue(run.out().contains("broken\n  render: throws Error: boom"), run.out());
  }

  @Test
  void aProviderThatIsLeftOutDoesNotPass() throws IOException {
    String taken = jar(List.of(CLOSER.replace("clo\\\"ser", "text")));
    assertTrue(refusal(Path.of(taken)).contains("renderer 'text' is left out"));
  }

  @Test
  void whatCannotBeTriedDoesNotPass() throws IOException {
    String absent =
        """
        public final class Absent implements Blitter {
          public String name() { return "absent"; }
          public Optional<String> unavailable() { return Optional.of("no GPU"); }
          public Painter painter(Raster raster, int gap, int[] shades) { throw new IllegalStateException(); }
        }""";
    Run run = Run.charlcd("", "verify", "--plugins", jar(List.of(absent)));
    assertEquals(
        "2 blitter absent: untried: it is unavailable: no GPU\n", run.status() + " " + run.out());

    Path empty = Sources.jar(folder.resolve("out/empty.jar"), "", Map.of("readme", ""));
    assertTrue(refusal(empty).contains("declares no provider"));
    assertTrue(
        refusal(Files.writeString(folder.resolve("bad.jar"), "no zip"))
            .contains("cannot be loaded"));
    assertTrue(refusal(folder.resolve("none.jar")).contains("no such file"));
    assertTrue(Run.charlcd("", "verify").refusal().contains("--plugins JAR"));
  }

  @Test
  void aJarOfFilesAloneIsAPluginToo() throws IOException {
    Map<String, String> files =
        new HashMap<>(Map.of("META-INF/charlcd/mine.module", "size = 20x4"));
    String good = Sources.jar(folder.resolve("out/good.jar"), "", files).toString();
    assertEquals("module mine: holds\n", Run.charlcd("", "verify", "--plugins", good).quietly());
    files.put("META-INF/charlcd/odd.module", "size = 20x4\ncontroller = none");
    Run run =
        Run.charlcd(
            "",
            "verify",
            "--plugins",
            Sources.jar(folder.resolve("out/odd.jar"), "", files).toString());
    assertEquals(2, run.status());
    assertTrue(run.out().contains("odd.module:2: controller: unknown controller"), run.out());
    files.put("META-INF/charlcd/odd.module", "\nsize = big");
    Run bad =
        Run.charlcd(
            "",
            "verify",
            "--plugins",
            Sources.jar(folder.resolve("out/bad.jar"), "", files).toString());
    assertEquals(2, bad.status());
    assertTrue(bad.err().contains("odd.module:2: size"), bad.err());
  }

  @Test
  void aNameChoosesAmongOursAndThePlugins() throws IOException {
    String jar = jar(List.of(CLOSER));
    assertEquals(
        "renderer dots: holds\nblitter java: holds\n",
        Run.charlcd("", "verify", "DOTS", "java", "--plugins", jar).quietly());
    Run run = Run.charlcd("", "verify", "clo\"ser", "--plugins", jar);
    assertEquals(1, run.status());
    assertTrue(run.out().startsWith("renderer clo\"ser: broken\n  render: closes"), run.out());
  }

  @Test
  void anUnknownNameIsRefusedWithTheKnownOnes() {
    String said = Run.charlcd("", "verify", "pmb").refusal();
    assertTrue(
        said.matches("charlcd: unknown provider 'pmb'; found: HD44780U, .*, png, .*\n"), said);
    assertTrue(Run.charlcd("", "verify", "my.jar").refusal().contains("as --plugins JAR"));
  }

  private static String refusal(Path jar) {
    return Run.charlcd("", "verify", "--plugins", jar.toString()).refusal();
  }
}
