package org.charlcd.core.trace.log;

import java.util.regex.Pattern;

/** What is left of a line of a terminal's log without what the terminal added. */
final class TerminalText {
  /** A status bar, drawn between saving and restoring the cursor; a title; any other sequence. */
  private static final Pattern ESCAPES =
      Pattern.compile(
          "\u001b(?:7[^\u001b]*+(?:\u001b[^78][^\u001b]*+){0,999}+\u001b8"
              + "|][^\u0007\u001b]*+\u0007?|\\[[\\d;?]*+[A-Za-z]|[78])");

  private static final Pattern STAMP =
      Pattern.compile("^\\[(?:[-\\d]{10}[ T])?\\d\\d:\\d\\d:\\d\\d(?:[.:,]\\d{1,9})?]");

  private TerminalText() {}

  static String of(String line) {
    String shown = line.indexOf('\u001b') < 0 ? line : ESCAPES.matcher(line).replaceAll("");
    String text = shown.replace('\u00A0', ' ').strip();
    return text.startsWith("[") && text.indexOf(':') > 0
        ? STAMP.matcher(text).replaceFirst("").strip()
        : text;
  }
}
