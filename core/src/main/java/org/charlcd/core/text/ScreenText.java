package org.charlcd.core.text;

import java.util.List;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.charlcd.api.Frame;

/** Draws a frame for a message. */
public final class ScreenText {
  private ScreenText() {}

  /** Returns the characters that can be seen, in a frame of plain ASCII. */
  public static String framed(Frame frame) {
    return framed(
        IntStream.range(0, frame.glass().rows())
            .mapToObj(row -> frame.displayOn(row) ? frame.text(row) : "")
            .toList(),
        frame.glass().columns());
  }

  /** Returns rows of text in a frame, each padded to a width. */
  public static String framed(List<String> rows, int columns) {
    String edge = "+" + "-".repeat(columns) + "+";
    StringJoiner lines = new StringJoiner("|\n|", edge + "\n|", "|\n" + edge);
    rows.forEach(
        row ->
            lines.add(
                Texts.printable(row)
                    + " ".repeat(Math.max(0, columns - row.codePointCount(0, row.length())))));
    return lines.toString();
  }
}
