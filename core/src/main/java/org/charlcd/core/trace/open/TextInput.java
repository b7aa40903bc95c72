package org.charlcd.core.trace.open;

import java.io.IOException;
import java.io.InputStream;
import org.charlcd.api.InputException;
import org.charlcd.api.Nullable;
import org.charlcd.core.text.Encodings;
import org.charlcd.core.text.Texts;
import org.charlcd.core.trace.Certainty;
import org.charlcd.core.trace.Lines;
import org.charlcd.core.trace.Source;
import org.charlcd.core.trace.log.BusPirateReader;
import org.charlcd.core.trace.script.ScriptLine;
import org.charlcd.core.trace.table.CsvReader;

/**
 * Shows a text's lines to each {@link TextFormat} until one claims a line, and reads on. A claim
 * that is not sure gives way to a format that is sure of a line further on.
 */
final class TextInput implements Lines.Waiting {
  /** Comments and blank lines do not count. */
  private static final int LONGEST_PREAMBLE = 10_000;

  private static final String FORMATS =
      "a VCD, a session of sigrok or DSView, an analyser's or oscilloscope's CSV, an I2C log or a script";

  final Source source;
  final Lines lines;
  final CsvReader csv;

  private final InputStream in;
  private final @Nullable Runnable onIdle;

  /** The format that is sure of a line further on; no other is asked any more. */
  private @Nullable TextFormat laterFormat;

  /** The error for the first line that is neither blank nor a script's comment. */
  private @Nullable InputException unknownLineError;

  private int unknownLines;
  private boolean hasText;

  TextInput(InputStream raw, Source source, @Nullable Runnable onIdle) throws IOException {
    in = Encodings.utf8(raw);
    this.source = source;
    this.onIdle = onIdle;
    lines = new Lines(in, source.name, this);
    csv = new CsvReader(lines, source);
  }

  void read() throws IOException {
    while (advance()) {
      if (readFromHere()) {
        if (lines.truncated()) {
          source.notice(lines.place() + ": the gzip data is cut off; it is used up to there");
        }
        return;
      }
      if (unknownLines > LONGEST_PREAMBLE) {
        throw source.error(
            "nothing in its first " + LONGEST_PREAMBLE + " lines of text begins " + FORMATS);
      }
    }
    if (csv.hasHeader()) {
      throw source.error("it has no rows under its header, or is not " + FORMATS);
    }
    throw unknownLineError != null
        ? unknownLineError
        : source.error(hasText ? "it holds nothing but comments" : "it is empty");
  }

  private boolean advance() throws IOException {
    lines.foldAt(BusPirateReader.BETWEEN_TRANSACTIONS);
    boolean more = lines.advance();
    lines.foldAt("");
    return more;
  }

  /** Returns whether the current line began a format, which has then been read. */
  private boolean readFromHere() throws IOException {
    String line = lines.line().strip();
    if (line.indexOf(0) >= 0) {
      throw source.error(
          "this is a binary file, not " + FORMATS + "; export the capture as one of those");
    }
    TextFormat best = null;
    Certainty surest = Certainty.NONE;
    for (TextFormat format : TextFormat.values()) {
      boolean asked = surest != Certainty.SURE && (laterFormat == null || laterFormat == format);
      Certainty claim = asked ? format.claim(line, this) : Certainty.NONE;
      if (claim.compareTo(surest) > 0) {
        best = format;
        surest = claim;
      }
    }
    if (surest == Certainty.POSSIBLE && laterFormat == null) {
      lookAhead();
    }
    if (best != null && (laterFormat == null || laterFormat == best)) {
      best.read(this);
      return true;
    }
    hasText |= !line.isEmpty();
    if (new ScriptLine(line).hasMore() && unknownLines++ == 0) {
      unknownLineError = lines.error(Texts.quote(line) + " does not begin " + FORMATS);
    }
    return false;
  }

  /** Looks for a format that is sure of a later line. */
  private void lookAhead() throws IOException {
    lines.foldAt(BusPirateReader.BETWEEN_TRANSACTIONS);
    lines.peek(
        () -> {
          String line = lines.line().strip();
          for (TextFormat format : TextFormat.values()) {
            if (format.needsNoContext() && format.claim(line, this) == Certainty.SURE) {
              laterFormat = format;
              return false;
            }
          }
          return true;
        });
    lines.foldAt("");
  }

  /** Returns whether there has been a line that is neither blank nor a script's comment. */
  boolean hasUnknownLines() {
    return unknownLineError != null;
  }

  void refuseUnknownLines() {
    if (unknownLineError != null) {
      throw unknownLineError;
    }
  }

  @Override
  public boolean stalled() throws IOException {
    return onIdle != null && in.available() == 0;
  }

  @Override
  public void idle() {
    source.idle();
    if (onIdle != null) {
      onIdle.run();
    }
  }
}
