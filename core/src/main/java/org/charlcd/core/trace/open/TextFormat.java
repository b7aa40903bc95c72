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
  VCD {
    @Override
    Certainty claim(String line, TextInput text) {
      return Certainty.sureIf(
          line.startsWith("$") && VcdReader.begins(new ScriptLine(line).word()));
    }

    @Override
    void read(TextInput text) throws IOException {
      text.lines.unread();
      VcdReader.read(text.lines, text.source);
    }
  },

  LINUX_TRACE {
    @Override
    Certainty claim(String line, TextInput text) {
      return Certainty.sureIf(LinuxTraceReader.begins(line));
    }

    @Override
    void read(TextInput text) throws IOException {
      LinuxTraceReader.read(text.lines, text.source);
    }
  },

  ESPHOME {
    @Override
    Certainty claim(String line, TextInput text) {
      return EspHomeReader.claim(line);
    }

    @Override
    void read(TextInput text) throws IOException {
      EspHomeReader.read(text.lines, text.source);
    }
  },

  BUS_PIRATE {
    @Override
    Certainty claim(String line, TextInput text) {
      return BusPirateReader.claim(line);
    }

    @Override
    void read(TextInput text) throws IOException {
      BusPirateReader.read(text.lines, text.source);
    }
  },

  SCRIPT {
    @Override
    Certainty claim(String line, TextInput text) {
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
      return fits && text.hasStrays() ? Certainty.POSSIBLE : Certainty.sureIf(fits);
    }

    @Override
    void read(TextInput text) throws IOException {
      text.refuseStrays();
      text.lines.unread();
      ScriptReader.read(text.lines, text.source);
    }
  },

  TABLE {
    @Override
    Certainty claim(String line, TextInput text) {
      return text.csv.claim();
    }

    @Override
    void read(TextInput text) throws IOException {
      text.csv.read();
    }
  };

  /** Looks at the current line of a text, which is also given stripped. */
  abstract Certainty claim(String line, TextInput text);

  /** Reads from the current line to the end. */
  abstract void read(TextInput text) throws IOException;

  /** Returns whether it judges a line without regard to those before it. */
  boolean knowsALoneLine() {
    return this != SCRIPT && this != TABLE;
  }
}
