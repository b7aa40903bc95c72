package org.charlcd.core.trace;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.charlcd.api.InputException;

/**
 * One row of a {@link FactTable}. These lines are its results, and the others its input.
 *
 * <pre>
 *  => 01 11  or  => 0:01 5:11    the events as {@link Heard} writes them, or "nothing"
 *  => error PART                 a part of the refusal; without this there must be none
 *  => notice PART                a part of a notice; there must be no others
 *  => channels A,B[3:0]
 *  => precision 1000 ns          or "exact", "unknown" or "untimed"
 *  => end 9000                   the time to which the capture lasts
 *  => stops true                 whether an I2C log tells where transactions end
 *  => recorded {key=value}       what a recording of our own says of its display
 * </pre>
 */
final class Fact {
  private static final String RESULT = "=> ";
  private static final int TRICKLE_BYTES = 3;

  private final String name;
  private final List<String> results;
  private final FactInput input;

  Fact(String name, List<String> lines) throws IOException {
    this.name = name;
    results =
        lines.stream()
            .filter(line -> line.startsWith(RESULT))
            .map(line -> line.substring(RESULT.length()).strip())
            .filter(result -> !result.isEmpty())
            .toList();
    input = new FactInput(lines.stream().filter(line -> !line.startsWith(RESULT)).toList());
  }

  void check(String... usualNotices) throws IOException {
    assertFalse(results.isEmpty(), name + " has no results");
    Heard heard = new Heard();
    String error = read(heard, Integer.MAX_VALUE);
    if (results.stream().noneMatch(result -> result.startsWith("error "))) {
      assertEquals("", error, name);
    }
    List<String> events = new ArrayList<>();
    for (String result : results) {
      String key = result.split(" ", 2)[0];
      String value = result.substring(key.length()).strip();
      switch (key) {
        case "error" -> assertTrue(error.contains(value), name + ": the error is: " + error);
        case "notice" -> takeNotice(heard.notices, value);
        case "channels" -> assertEquals(value, heard.names(), name);
        case "precision" -> assertEquals(value, precision(heard.timebase), name);
        case "end" -> assertEquals(Long.parseLong(value), heard.end, name);
        case "stops" -> assertEquals(Boolean.parseBoolean(value), heard.hasStops, name);
        case "recorded" ->
            assertEquals(value, new TreeMap<>(heard.timebase.recorded()).toString(), name);
        default -> events.add(result);
      }
    }
    if (!events.isEmpty()) {
      String wanted = String.join(" ", events);
      String got = wanted.matches("-?\\d+:.*") ? heard.timed() : heard.sequence();
      assertEquals(wanted, got.isEmpty() ? "nothing" : got, name);
    }
    heard.notices.removeIf(notice -> Stream.of(usualNotices).anyMatch(notice::contains));
    assertEquals(List.of(), heard.notices, name);

    if (input.isShortFile()) {
      Heard trickled = new Heard();
      assertEquals(error, read(trickled, TRICKLE_BYTES), name + ", a few bytes at a time");
      if (error.isEmpty()) {
        assertEquals(heard.timed(), trickled.timed(), name + ", a few bytes at a time");
      }
    }
  }

  /** Returns the refusal, or an empty text. */
  private String read(Heard heard, int mostAtATime) throws IOException {
    try {
      input.read(heard, mostAtATime);
      return "";
    } catch (InputException e) {
      return e.getMessage();
    }
  }

  private void takeNotice(List<String> notices, String part) {
    String found = notices.stream().filter(each -> each.contains(part)).findFirst().orElse("");
    assertTrue(notices.remove(found), name + ": '" + part + "' is not in " + notices);
  }

  private static String precision(Timebase timebase) {
    return switch (timebase.kind()) {
      case STATED -> timebase.sampleNs() == 0 ? "exact" : timebase.sampleNs() + " ns";
      case UNKNOWN_RATE -> "unknown";
      case UNTIMED -> "untimed";
    };
  }
}
