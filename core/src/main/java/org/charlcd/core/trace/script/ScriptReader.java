package org.charlcd.core.trace.script;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.charlcd.api.InputException;
import org.charlcd.core.text.Texts;
import org.charlcd.core.text.Units;
import org.charlcd.core.trace.Lines;
import org.charlcd.core.trace.ScriptEvents;
import org.charlcd.core.trace.Source;

/** Reads the commands of a script. */
public final class ScriptReader {
  public static final List<String> COMMANDS =
      List.of(
          "init",
          "cmd",
          "data",
          "text",
          "nibble",
          "status",
          "read",
          "wait",
          "pace",
          "select",
          "backlight");

  private final ScriptEvents events;

  private ScriptReader(ScriptEvents events) {
    this.events = events;
  }

  /** Reads from the current line to the end. */
  public static void read(Lines lines, Source source) throws IOException {
    lines.unread();
    ScriptReader reader = new ScriptReader(source.receiver.script());
    while (lines.advance()) {
      try {
        reader.line(new ScriptLine(lines.line()));
      } catch (InputException e) {
        throw new InputException(lines.place() + ": " + e.getMessage(), e);
      }
    }
    reader.events.end();
  }

  private void line(ScriptLine line) {
    if (!line.hasMore()) {
      return;
    }
    String command = line.word();
    switch (command) {
      case "init" -> events.init();
      case "cmd" -> Arrays.stream(line.numbers(0xFF)).forEach(events::instruction);
      case "data" -> Arrays.stream(line.numbers(0xFF)).forEach(events::data);
      case "text" -> {
        for (byte code : line.quoted(events::encode)) {
          events.data(code & 0xFF);
        }
      }
      case "nibble" -> Arrays.stream(line.numbers(0xF)).forEach(events::nibble);
      case "status" -> events.status();
      case "read" -> events.read();
      case "wait" -> events.pause(duration(line.rest()));
      case "pace" -> {
        String spacing = line.rest();
        events.pace(spacing.equals("auto") ? ScriptEvents.WHEN_READY : duration(spacing));
      }
      case "select" -> events.select(1 + choice(line, "1, 2 or both", "1", "2", "both"));
      case "backlight" -> events.backlight(choice(line, "on or off", "on", "off") == 0);
      default ->
          throw new InputException(
              "unknown command "
                  + Texts.quote(command)
                  + "; there are "
                  + String.join(", ", COMMANDS));
    }
    if (line.hasMore()) {
      throw new InputException("unexpected text after " + command);
    }
  }

  private static int choice(ScriptLine line, String wanted, String... choices) {
    int index = List.of(choices).indexOf(line.word());
    if (index < 0) {
      throw new InputException("expected " + wanted);
    }
    return index;
  }

  private static long duration(String text) {
    long ns = Units.parseTime(text);
    if (ns < 0) {
      throw new InputException("a time cannot be negative");
    }
    return ns;
  }
}
