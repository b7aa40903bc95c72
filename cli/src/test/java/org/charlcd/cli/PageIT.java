package org.charlcd.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The page command, and a checkout's launcher around it, with stand-ins for Maven and Node.js. */
class PageIT {
  /** Leaves what a build would, with a command that prints its line and the page. */
  private static final String MAVEN =
      """
      echo "$*" >>builds
      mkdir -p cli/web/target cli/target/charlcd/home/bin cli/target/charlcd/home/lib
      case $* in *-Pweb*) echo page >cli/web/target/charlcd.html ;; esac
      cp command cli/target/charlcd/home/bin/charlcd
      """;

  @TempDir Path folder;

  private final Map<String, String> environment = new HashMap<>();

  @BeforeEach
  void makeACheckout() throws Exception {
    for (String source :
        List.of(
            "pom.xml",
            "cli/pom.xml",
            "cli/web/build.js",
            "cli/web/src/main/a",
            "docs/examples/traces/a")) {
      script(source, "");
    }
    String finder = "cli/src/main/dist/bin/find-java.sh";
    script(finder, Files.readString(Path.of("..", finder)));
    script("charlcd", Files.readString(Path.of("../charlcd")));
    script("command", "echo \"$*\" $(cat \"${0%/*}/../web/charlcd.html\" 2>/dev/null)");
    script("tools/mvn", "cd '" + folder + "'\n" + MAVEN);
    script("tools/node", "echo v20.1.0");
    script("tools/npm", "");
    for (String tool : List.of("cat", "cp", "find", "ln", "mkdir", "rm", "tail", "touch")) {
      script("tools/" + tool, "exec '" + Run.tool(tool) + "' \"$@\"");
    }
    environment.put("PATH", folder.resolve("tools").toString());
    environment.put("CHARLCD_JAVA_HOME", System.getProperty("java.home"));
  }

  private void script(String name, String text) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    assertTrue(Files.writeString(file, "#!/bin/sh\n" + text).toFile().setExecutable(true));
  }

  private Run launch(String line) throws Exception {
    return Run.process(environment, "/bin/sh", "-c", "\"$0\" " + line, folder.resolve("charlcd"));
  }

  private List<Boolean> builtWithThePage() throws IOException {
    return Files.readAllLines(folder.resolve("builds")).stream()
        .map(line -> line.contains(" -Pweb -pl cli/web -am "))
        .toList();
  }

  @ParameterizedTest
  @CsvSource({"cli/web/src/main/a", "cli/web/build.js", "docs/examples/traces/a", "cli/pom.xml"})
  void thePageIsBuiltOnlyWhenASourceIsNewer(String source) throws Exception {
    assertEquals("page -o a page\n", launch("page -o a").out());
    assertEquals("page --output=b page\n", launch("page --output=b").quietly());
    assertEquals(List.of(true), builtWithThePage());
    FileTime built = Files.getLastModifiedTime(folder.resolve("cli/web/target/charlcd.html"));
    Files.setLastModifiedTime(
        folder.resolve(source), FileTime.from(built.toInstant().plusMillis(1)));
    launch("page --output c");
    assertEquals(List.of(true, true), builtWithThePage());
  }

  @Test
  void otherLinesNeedNoNode() throws Exception {
    Files.delete(folder.resolve("tools/node"));
    for (String line : List.of("show -o a", "page", "page -o", "page -o a --help")) {
      assertEquals(line + "\n", launch(line).out());
    }
    assertEquals(List.of(false), builtWithThePage());
  }

  @ParameterizedTest
  @CsvSource({
    "node, , needs Node.js 20 or later. Install",
    "node, echo v18.19.0, 'needs Node.js 20 or later, not v18.19.0.'",
    "node, echo v8.1.0, 'needs Node.js 20 or later, not v8.1.0.'",
    "npm, , needs npm.",
    "mvn, , needs Maven 3.8",
    "mvn, echo no network; exit 1, 'no network\ncharlcd: the build failed'"
  })
  void whatIsMissingIsSaid(String tool, String standIn, String words) throws Exception {
    Files.delete(folder.resolve("tools/" + tool));
    if (standIn != null) {
      script("tools/" + tool, standIn);
    }
    Run run = launch("page -o a");
    assertEquals("2 ", run.status() + " " + run.out());
    assertTrue(run.err().contains(words), run.err());
  }

  @Test
  void aMissingJdkIsSaid() throws Exception {
    environment.put("CHARLCD_JAVA_HOME", folder.toString());
    assertTrue(launch("page -o a").refusal().contains("needs JDK 25"));
  }

  @Test
  void anArchiveWritesThePageThatItHoldsOrSaysHowToGetIt() throws Exception {
    Path home = folder.resolve("my charlcd");
    Run.process("cp", "-R", Run.HOME, home).quietly();
    Path file = folder.resolve("out.html");
    Object[] line = {home.resolve("bin/charlcd"), "page", "-o", file};
    assertTrue(Run.process(line).refusal().contains("built without the page; in a checkout"));
    assertFalse(Files.exists(file));
    Files.writeString(Files.createDirectory(home.resolve("web")).resolve("charlcd.html"), "<p>°");
    assertEquals("", Run.process(line).quietly());
    assertEquals("<p>°", Files.readString(file));
  }

  @ParameterizedTest
  @CsvSource({"page", "page a.html", "page -o a.html b.html"})
  void itNeedsOneFileToWrite(String line) {
    assertTrue(Run.charlcd("", line.split(" ", -1)).refusal().contains("page needs -o FILE.html"));
  }
}
