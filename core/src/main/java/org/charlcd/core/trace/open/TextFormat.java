package org.charlcd.core.trace.open;

import java.io.IOException;
import java.util.Locale;
import org.charlcd.core.trace.Certainty;
import org.charlcd.core.trace.log.BusPirateReader;
import org.charlcd.core.trace.log.EspHomeReader;
import org.charlcd.core.trace.log.LinuxTraceReader;
import org.charlcd.core.trace.script.ScriptLine;
import org.charlcd.core.trace.script.ScriptReader;
import org.charlcd.core.trace.vcd.VcdReader;

/** The formats of text. Of two that are equally sure of a line, the earlier gets it. */
enum TextFormat {
  VCD,
  LINUX_TRACE,
  ESPHOME,
  BUS_PIRATE,
  SCRIPT,
  TABLE;

  /** Returns how sure it is that it begins at the current line, which is also given stripped. */
  Certainty claim(String line, TextInput text) {
    return switch (this) {
      case VCD ->
          Certainty.sureIf(line.startsWith("$") && VcdReader.begins(new ScriptLine(line).word()));
      case LINUX_TRACE -> Certainty.sureIf(LinuxTraceReader.begins(line));
      case ESPHOME -> EspHomeReader.claim(line);
      case BUS_PIRATE -> BusPirateReader.claim(line);
      case SCRIPT -> claimScript(line, text);
      case TABLE -> text.csv.claim();
    };
  }

  private static Certainty claimScript(String line, TextInput text) {
    ScriptLine words = new ScriptLine(line);
    if (!words.hasMore() || text.csv.hasHeader()) {
      return Certainty.NONE;
    }
    String word = words.word();
    // A title above a table may well begin with "Data" or "Text", but not with their arguments.
    boolean fits =
        text.source.name.toLowerCase(Locale.ROOT).endsWith(".lcd")
            ? !word.startsWith(";") && !word.contains(",")
            : ScriptReader.COMMANDS.contains(word)
                && line.matches(
                    "(?is)\\W*[a-z]+\\s*([#\"\\d].*|[a-f]|auto|on|off|both)?(\\s*#.*)?");
    return fits && text.hasUnknownLines() ? Certainty.POSSIBLE : Certainty.sureIf(fits);
  }

  /** Reads from the current line to the end. */
  void read(TextInput text) throws IOException {
    switch (this) {
      case VCD -> VcdReader.read(text.lines, text.source);
      case LINUX_TRACE -> LinuxTraceReader.read(text.lines, text.source);
      case ESPHOME -> EspHomeReader.read(text.lines, text.source);
      case BUS_PIRATE -> BusPirateReader.read(text.lines, text.source);
      case SCRIPT -> {
        text.refuseUnknownLines();
        ScriptReader.read(text.lines, text.source);
      }
      case TABLE -> text.csv.read();
    }
  }

  /** Returns whether it judges a line without regard to those before it. */
  boolean needsNoContext() {
    return this != SCRIPT && this != TABLE;
  }
}
