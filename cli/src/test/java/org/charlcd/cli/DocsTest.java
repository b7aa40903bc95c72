package org.charlcd.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.charlcd.core.Rule;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DocsTest {
  private static final Path ROOT = Path.of("..");
  private static final String IMPORTS =
      "import java.io.*; import java.nio.file.*; import java.util.*; import java.util.stream.*; import org.charlcd.api.*; import org.charlcd.core.*;"
          + " import org.charlcd.render.image.*; import static org.junit.jupiter.api.Assertions.*;\n";

  private static List<Path> pages() throws IOException {
    try (Stream<Path> docs = Files.list(ROOT.resolve("docs"))) {
      return Stream.concat(
              Stream.of(ROOT.resolve("README.md")),
              docs.filter(page -> page.toString().endsWith(".md")))
          .toList();
    }
  }

  private static List<String> all(String regex, Path page) throws IOException {
    return Pattern.compile(regex, Pattern.DOTALL)
        .matcher(Files.readString(page))
        .results()
        .map(match -> match.group(1))
        .toList();
  }

  @Test
  void everySnippetCompiles(@TempDir Path folder) throws IOException {
    Map<String, String> files = new HashMap<>();
    for (Path page : pages()) {
      for (String snippet : all("```java\n(.*?)```", page)) {
        Matcher type = Pattern.compile("(?m)^(?:public final )?class (\\w+)").matcher(snippet);
        String name = type.find() ? type.group(1) : "Snippet" + files.size();
        String whole =
            name.startsWith("Snippet")
                ? "class " + name + " { void run() throws Exception {\n" + snippet + "} }"
                : snippet;
        files.put(name + ".java", snippet.startsWith("package") ? snippet : IMPORTS + whole);
      }
    }
    assertTrue(files.size() >= 8);
    Sources.jar(folder.resolve("out/docs.jar"), System.getProperty("java.class.path"), files);
  }

  @Test
  void theReadmesSnippetRuns(@TempDir Path folder) throws Exception {
    String snippet = all("```java\n(.*?)```", ROOT.resolve("README.md")).get(0);
    String source =
        "public class Embed { public static String run() {" + snippet + "return firstRow; } }";
    Path jar =
        Sources.jar(
            folder.resolve("out/embed.jar"),
            System.getProperty("java.class.path"),
            Map.of("Embed.java", IMPORTS + source));
    try (URLClassLoader loader = new URLClassLoader(new URL[] {jar.toUri().toURL()})) {
      assertEquals("A" + " ".repeat(15), loader.loadClass("Embed").getMethod("run").invoke(null));
    }
  }

  @Test
  void theRendererInTheManualIsTheExample() throws IOException {
    String example =
        Files.readString(
            ROOT.resolve("docs/examples/renderer/src/main/java/example/renderer/PbmRenderer.java"));
    assertTrue(all("```java\n(.*?)```", ROOT.resolve("docs/plugins.md")).contains(example));
  }

  @Test
  void everyLinkLeadsToAFile() throws IOException {
    for (Path page : pages()) {
      for (String link : all("]\\(([^)#:]+)[)#]", page)) {
        assertTrue(Files.exists(page.resolveSibling(link)), page + ": " + link);
      }
    }
  }

  @Test
  void everyRuleAndFlagIsInTheManual() throws IOException {
    String findings = Files.readString(ROOT.resolve("docs/findings.md"));
    Arrays.stream(Rule.values())
        .forEach(rule -> assertTrue(findings.contains("`" + rule.id() + "`"), rule.id()));
    String command = Files.readString(ROOT.resolve("docs/command.md"));
    Arrays.stream(Flag.values())
        .forEach(flag -> assertTrue(command.contains(flag.spelling()), flag.spelling()));
  }
}
