package org.charlcd.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.charlcd.core.text.Texts;
import org.junit.jupiter.api.Test;

/** Data flows one way through core, and so do its imports. */
class PackagesTest {
  private static final Path SOURCES = Path.of("src/main/java/org/charlcd/core");
  private static final Pattern USE =
      Pattern.compile("org\\.charlcd\\.core((?:\\.[a-z]\\w*)*)\\.([A-Z]\\w*)");

  /**
   * What each package may use beside api. trace.* stands for the formats. The exported package
   * counts as two: "values" are its {@link #VALUES}, and "core" the rest, such as Display.
   */
  private static final Map<String, String> ALLOWED =
      Map.ofEntries(
          Map.entry(
              "core",
              "values text catalog engine check diagnose fault record replay infer bus chip blit trace trace.open verify"),
          Map.entry("text", ""),
          Map.entry("blit", ""),
          Map.entry("chip", ""),
          Map.entry("bus", ""),
          Map.entry("engine", "text"),
          Map.entry("catalog", "text engine"),
          Map.entry("check", "values text engine strobe"),
          Map.entry("record", "values text engine bus trace"),
          Map.entry("trace", "text"),
          Map.entry("trace.*", "text trace"),
          Map.entry("trace.open", "text trace trace.*"),
          Map.entry("strobe", "trace"),
          Map.entry("score", "values engine strobe"),
          Map.entry("infer", "values text trace engine strobe score"),
          Map.entry("fault", "values text engine strobe score infer"),
          Map.entry("diagnose", "values text trace engine check strobe score infer fault"),
          Map.entry("replay", "core values text trace engine strobe score infer fault diagnose"),
          Map.entry("verify", "core values text blit catalog engine"));

  private static final Set<String> VALUES =
      Set.of("Rule", "Finding", "Diagnosis", "Margin", "Start");

  private static String group(String name) {
    return name.isEmpty()
        ? "core"
        : name.startsWith("trace.") && !name.equals("trace.open")
            ? "trace.*"
            : name.replace("analysis.", "");
  }

  @Test
  void eachPackageUsesOnlyWhatItsJobAllows() throws IOException {
    List<String> breaches = new ArrayList<>();
    Set<String> seen = new TreeSet<>();
    try (Stream<Path> all = Files.walk(SOURCES)) {
      for (Path file : all.filter(Files::isRegularFile).toList()) {
        String own = SOURCES.relativize(file.getParent()).toString().replaceAll("[/\\\\]", ".");
        seen.add(group(own));
        List<String> allowed = Texts.words(ALLOWED.getOrDefault(group(own), ""));
        for (Matcher use = USE.matcher(Files.readString(file)); use.find(); ) {
          String used = use.group(1).replaceFirst("^\\.", "");
          String name = used.isEmpty() && VALUES.contains(use.group(2)) ? "values" : group(used);
          if (!used.equals(own) && !allowed.contains(name)) {
            breaches.add(file + " uses " + name);
          }
        }
      }
    }
    assertEquals(List.of(), breaches);
    assertTrue(seen.size() > 10 && ALLOWED.keySet().containsAll(seen), seen.toString());
  }

  @Test
  void theDiagnosisNamesNoKindOfFaultAndNoRuleOfOne() throws IOException {
    Pattern kind =
        Pattern.compile(
            "\\b(StuckLine|CrossedLines|BridgedLines|NibbleSlip|ForeignTraffic|WrongBoard|NoAcknowledge|NoTraffic|PowerLost|\\w+_LINES?|NIBBLE_SLIP)\\b(?<!OPEN_LINES)");
    try (Stream<Path> all = Files.list(SOURCES.resolve("analysis/diagnose"))) {
      for (Path file : all.toList()) {
        assertFalse(kind.matcher(Files.readString(file)).find(), file.toString());
      }
    }
  }

  @Test
  void providersUseNothingThatAStrangerLacks() throws IOException {
    for (String folder : List.of("chip", "bus")) {
      try (Stream<Path> all = Files.list(SOURCES.resolve(folder))) {
        for (Path file : all.toList()) {
          assertFalse(Files.readString(file).contains("org.charlcd.api.support"), file.toString());
        }
      }
    }
  }
}
