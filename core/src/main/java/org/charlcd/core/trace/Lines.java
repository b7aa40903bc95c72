package org.charlcd.core.trace;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.charlcd.api.InputException;

/**
 * A text as whole lines in one buffer, so that readers can parse bytes in place. The bytes from
 * {@link #next} to {@link #limit} are unread and end with a line break.
 */
public final class Lines {
  public static final int LONGEST = 1 << 20;

  /** Room after the text, for a line break and for loads of 8 bytes at a time. */
  private static final int SLACK = 32;

  private static final int CHUNK = 1 << 16;

  /** How far {@link #peek} looks. */
  private static final int PEEK = 1 << 18;

  /** What to do about an input that is still being written. */
  public interface Waiting {
    /** Returns whether the input is live and has nothing more for now. */
    boolean stalled() throws IOException;

    /** Is called before a stalled input is waited for. */
    void idle();
  }

  private final InputStream in;
  private final String name;
  private final Waiting waiting;

  public byte[] bytes = new byte[CHUNK + SLACK];
  public int next;
  public int limit;

  /** The current line, without its break. */
  public int start;

  public int end;
  public long number;

  private int filled;
  private boolean ended;

  /** Where a last line without a line break begins. */
  private long unterminatedAt = Long.MAX_VALUE;

  /** Where the line begins to which a peek returns, or -1. */
  private int peekStart = -1;

  private String fold = "";
  private boolean truncated;
  private boolean afterReturn;

  /** Whether the buffer ends in the midst of a line, which the next piece goes on with. */
  private boolean folded;

  public Lines(InputStream in, String name, Waiting waiting) {
    this.in = in;
    this.name = name;
    this.waiting = waiting;
  }

  /**
   * Lets a very long line be read in pieces. It is split at a mark of three characters, whose
   * middle one becomes a line break. An empty mark switches this off.
   */
  public void foldAt(String mark) {
    fold = mark;
  }

  /** Replaces the buffer, which must be used up, by further lines. Returns false at the end. */
  public boolean refill() throws IOException {
    int dropped = peekStart >= 0 ? peekStart : limit;
    System.arraycopy(bytes, dropped, bytes, 0, filled - dropped);
    filled -= dropped;
    limit -= dropped;
    unterminatedAt -= dropped;
    peekStart = Math.min(peekStart, 0);
    next = limit;
    number -= folded ? 1 : 0;
    folded = false;
    while (limit == next && !ended) {
      int before = filled;
      read();
      for (int i = filled; i > before && limit == next; i--) {
        limit = bytes[i - 1] == '\n' || bytes[i - 1] == '\r' ? i : next;
      }
      if (limit == next && filled - next >= CHUNK && !fold.isEmpty()) {
        fold();
      }
    }
    if (limit == next && filled > next) {
      unterminatedAt = next;
      bytes[filled++] = '\n';
      limit = filled;
    }
    return limit > next;
  }

  private void fold() {
    int at = new String(bytes, next, filled - next, ISO_8859_1).lastIndexOf(fold);
    if (at >= 0) {
      limit = next + at + 2;
      bytes[limit - 1] = '\n';
      folded = true;
    }
  }

  private void read() throws IOException {
    int room = bytes.length - SLACK;
    if (filled == room) {
      if (room >= LONGEST) {
        throw new InputException(
            name + ":" + (number + 1) + ": the line is longer than the limit of 1 MiB");
      }
      room *= 2;
      bytes = Arrays.copyOf(bytes, room + SLACK);
    }
    if (waiting.stalled()) {
      waiting.idle();
    }
    try {
      int count = in.read(bytes, filled, room - filled);
      ended = count < 0;
      filled += Math.max(0, count);
    } catch (EOFException e) {
      ended = true;
      truncated = true;
    }
  }

  /** Moves to the next line. Returns false at the end. */
  public boolean advance() throws IOException {
    while (next < limit || refill()) {
      if (afterReturn && bytes[next] == '\n') {
        afterReturn = false;
        next++;
        continue;
      }
      start = next;
      end = lineBreak(bytes, start);
      afterReturn = bytes[end] == '\r';
      next = end + 1;
      number++;
      return true;
    }
    return false;
  }

  private static int lineBreak(byte[] bytes, int from) {
    int at = from;
    while (bytes[at] > '\r' || (bytes[at] != '\n' && bytes[at] != '\r')) {
      at++;
    }
    return at;
  }

  /**
   * Shows the current line and those after it to a visitor, for as long as it returns true, and
   * comes back. It stops after 256 KiB, where a live input would have to be waited for, and at a
   * fault, which reading will meet again.
   */
  public void peek(BooleanSupplier visitor) throws IOException {
    long first = number;
    peekStart = start;
    try {
      for (boolean more = true; more; ) {
        // The line feed of a CR LF may be all that is left.
        more =
            visitor.getAsBoolean()
                && next - peekStart < PEEK
                && (limit - next > 1 || !waiting.stalled())
                && advance();
      }
    } catch (InputException e) {
      // Reading reports it, in its order.
    }
    start = peekStart;
    peekStart = -1;
    number = first;
    unread();
    advance();
  }

  /** Makes the current line the next one. */
  public void unread() {
    next = start;
    afterReturn = false;
    number--;
  }

  /** Returns whether a last line is being read that has no line break, and so may be cut off. */
  public boolean unterminated() {
    return next > unterminatedAt;
  }

  /** Returns whether a compressed stream ended before its end mark. */
  public boolean truncated() {
    return truncated;
  }

  /** Returns the current line as text, with U+FFFD for what is not UTF-8. */
  public String line() {
    return new String(bytes, start, end - start, UTF_8);
  }

  /** Returns a name: UTF-8 if it is that, or else Latin-1. */
  public String text(int from, int to) {
    String text = new String(bytes, from, to - from, UTF_8);
    return text.indexOf('\uFFFD') < 0 ? text : new String(bytes, from, to - from, ISO_8859_1);
  }

  public String place() {
    return name + ":" + Math.max(1, number);
  }

  public InputException error(String cause) {
    return new InputException(place() + ": " + cause);
  }

  /** Passes on a fault in a line, unless the file is merely cut off there, which is a warning. */
  public void failOrWarn(InputException fault, Consumer<String> notices) {
    if (!unterminated()) {
      throw fault;
    }
    truncated = false;
    notices.accept(place() + ": the capture is cut off in this line; it is used up to there");
  }
}
