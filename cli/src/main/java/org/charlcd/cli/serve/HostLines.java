package org.charlcd.cli.serve;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Flushable;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import org.charlcd.api.InputException;
import org.charlcd.core.text.Texts;

/** Cuts what a host sends into lines and words, without allocating for a line of numbers. */
final class HostLines {
  private static final int LONGEST_LINE = 1 << 16;

  private final InputStream in;
  private final Flushable beforeReading;
  private final byte[] bytes = new byte[LONGEST_LINE];
  private int filled;
  private boolean ended;
  private long number;

  // In bytes: the latest word, the end of its line, and the start of the next line.
  private int wordStart;
  private int at;
  private int lineEnd;
  private int nextLine;

  /**
   * Creates a reader.
   *
   * @param beforeReading is flushed before each read, which may wait for a host that waits itself
   */
  HostLines(InputStream in, Flushable beforeReading) {
    this.in = in;
    this.beforeReading = beforeReading;
  }

  /** Moves to the next line, and returns whether there is one. */
  boolean advance() throws IOException {
    number++;
    int scan = nextLine;
    while (true) {
      while (scan < filled && bytes[scan] != '\n') {
        scan++;
      }
      if (scan < filled || ended) {
        break;
      }
      scan -= nextLine;
      refill();
    }
    at = nextLine;
    lineEnd = scan;
    nextLine = Math.min(scan + 1, filled);
    return at < filled;
  }

  private void refill() throws IOException {
    filled -= nextLine;
    System.arraycopy(bytes, nextLine, bytes, 0, filled);
    nextLine = 0;
    if (filled == bytes.length) {
      throw new InputException("the line is longer than " + (LONGEST_LINE - 1) + " bytes");
    }
    beforeReading.flush();
    int count = in.read(bytes, filled, bytes.length - filled);
    ended = count < 0;
    filled += Math.max(0, count);
  }

  /** Returns the number of the line, from 1. */
  long number() {
    return number;
  }

  private static boolean isSpace(byte value) {
    return value == ' ' || value == '\t' || value == '\r';
  }

  private boolean skipSpace() {
    while (at < lineEnd && isSpace(bytes[at])) {
      at++;
    }
    return at < lineEnd;
  }

  /** Returns whether the line has another word before its end or a comment. */
  boolean hasWord() {
    return skipSpace() && bytes[at] != '#';
  }

  /** Takes the next word, which the usage calls by a name. */
  void take(String name) {
    if (!hasWord()) {
      throw new InputException(name + " is missing");
    }
    wordStart = at;
    while (at < lineEnd && !isSpace(bytes[at])) {
      at++;
    }
  }

  /** Returns whether the word that was taken is this one. */
  boolean took(byte[] word) {
    return Arrays.equals(bytes, wordStart, at, word, 0, word.length);
  }

  /** Returns the word that was taken. */
  String word() {
    return new String(bytes, wordStart, at - wordStart, UTF_8);
  }

  /** Takes the rest of the line, which may hold spaces and #. */
  String rest(String name) {
    if (!skipSpace()) {
      throw new InputException(name + " is missing");
    }
    wordStart = at;
    at = lineEnd;
    return word().stripTrailing();
  }

  /** Takes a decimal or 0x number from 0 to a limit. */
  long number(String name, long most) {
    take(name);
    boolean hex =
        at - wordStart > 2 && bytes[wordStart] == '0' && (bytes[wordStart + 1] | ' ') == 'x';
    int radix = hex ? 16 : 10;
    long mostBeforeDigit = hex ? most / 16 : most / 10;
    long value = 0;
    for (int i = hex ? wordStart + 2 : wordStart; i < at; i++) {
      int digit = Character.digit(bytes[i], radix);
      boolean fits = digit >= 0 && value <= mostBeforeDigit;
      value = value * radix + digit;
      if (!fits || value > most) {
        throw new InputException(
            name + " is a number from 0 to " + most + ", not " + Texts.quote(word()));
      }
    }
    return value;
  }

  /** Fails if the line goes on. */
  void end() {
    if (hasWord()) {
      take("");
      throw new InputException(Texts.quote(word()) + " is one word too many");
    }
  }
}
