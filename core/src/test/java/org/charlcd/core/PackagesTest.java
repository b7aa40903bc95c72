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
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.charlcd.core.text.Texts;
import org.junit.jupiter.api.Test;

/** Data flows one way through core, and so do its imports. */
class PackagesTest {
  private static final Path SOURCES = Path.of("src/main/java/org/charlcd/core");
  private static final Pattern USE =
      Pattern.compile("org\\.charlcd\\.core((?:\\.[a-z]\\w*)*)\\.([A-Z]\\w*)");

  /** The four groups, the lowest first. Each package may use all that the earlier ones hold. */
  private static final List<Map<String, String>> GROUPS =
      List.of(
          // The emulator. With each package stand the others of its own group that it may use.
          Map.of(
              "text", "",
              "blit", "",
              "chip", "",
              "bus", "",
              "engine", "text bus",
              "catalog", "text engine chip bus blit"),
          // Files. trace.* stands for the formats.
          Map.of(
              "trace", "",
              "trace.*", "trace",
              "trace.open", "trace trace.*",
              "record", "trace"),
          // The analysis.
          Map.of(
              "analysis", "",
              "analysis.strobe", "",
              "analysis.check", "strobe",
              "analysis.score", "strobe",
              "analysis.infer", "strobe score",
              "analysis.fault", "strobe score infer",
              "analysis.diagnose", "strobe check score infer fault",
              "analysis.replay", "strobe score infer fault diagnose"),
          // The kit.
          Map.of("verify", ""));

  /** The exported values. All other classes of the exported package stand above every group. */
  private static final Set<String> VALUES =
      Set.of("Rule", "Finding", "Diagnosis", "Margin", "Start", "Inferred");

  private record Use(Path file, String by, String of, String type) {}

  private static List<Use> uses() throws IOException {
    List<Use> uses = new ArrayList<>();
    try (Stream<Path> all = Files.walk(SOURCES)) {
      for (Path file : all.filter(Files::isRegularFile).toList()) {
        String own = SOURCES.relativize(file.getParent()).toString().replaceAll("[/\\\\]", ".");
        for (Matcher use = USE.matcher(Files.readString(file)); use.find(); ) {
          String used = use.group(1).replaceFirst("^\\.", "");
          if (!own.isEmpty() && !used.equals(own)) {
            uses.add(new Use(file, rowOf(own), rowOf(used), use.group(2)));
          }
        }
      }
    }
    assertTrue(uses.size() > 500, "the sources were not found");
    return uses;
  }

  private static String rowOf(String name) {
    return name.startsWith("trace.") && !name.equals("trace.open") ? "trace.*" : name;
  }

  private static int groupOf(String row) {
    return IntStream.range(0, GROUPS.size())
        .filter(group -> GROUPS.get(group).containsKey(row))
        .findFirst()
        .orElseThrow(() -> new AssertionError("package " + row + " is in no group"));
  }

  private static void forbid(Predicate<Use> breach) throws IOException {
    assertEquals(List.of(), uses().stream().filter(breach).toList());
  }

  @Test
  void noGroupUsesALaterOne() throws IOException {
    forbid(use -> !use.of.isEmpty() && groupOf(use.of) > groupOf(use.by));
  }

  @Test
  void withinAGroupEachPackageUsesOnlyWhatItsJobAllows() throws IOException {
    forbid(
        use ->
            !use.of.isEmpty()
                && groupOf(use.of) == groupOf(use.by)
                && !Texts.words(GROUPS.get(groupOf(use.by)).get(use.by))
                    .contains(use.of.replace("analysis.", "")));
  }

  @Test
  void theEmulatorKnowsNoExportedType() throws IOException {
    forbid(use -> groupOf(use.by) == 0 && use.of.isEmpty());
  }

  @Test
  void theReadersKnowNoDisplay() throws IOException {
    forbid(use -> use.by.startsWith("trace") && !use.of.matches("text|trace.*"));
  }

  @Test
  void onlyTheReplayAndTheKitKnowMoreOfTheExportedPackageThanItsValues() throws IOException {
    forbid(
        use ->
            use.of.isEmpty()
                && !VALUES.contains(use.type)
                && !use.by.matches("analysis.replay|verify"));
  }

  @Test
  void aDisplayIsWrittenAgainstTheEmulatorAlone() throws IOException {
    for (String name :
        List.of(
            "Display",
            "CheckedDisplay",
            "ObservedDisplay",
            "DisplayBuilder",
            "Checkpoint",
            "FrameBuffer",
            "I2cMaster")) {
      Matcher use = USE.matcher(Files.readString(SOURCES.resolve(name + ".java")));
      while (use.find()) {
        assertEquals(0, groupOf(use.group(1).substring(1)), name + " uses " + use.group());
      }
    }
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
