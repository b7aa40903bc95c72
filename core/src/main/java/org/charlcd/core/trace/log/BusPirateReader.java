package org.charlcd.core.trace.log;

import java.io.IOException;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.charlcd.api.InputException;
import org.charlcd.core.text.Texts;
import org.charlcd.core.trace.Certainty;
import org.charlcd.core.trace.I2cEvents;
import org.charlcd.core.trace.I2cTransaction;
import org.charlcd.core.trace.Lines;
import org.charlcd.core.trace.Source;
import org.charlcd.core.trace.Timebase;

/**
 * Reads what a Bus Pirate's I2C sniffer prints, among whatever else its terminal shows. A bracket
 * is a START or a STOP, and a sign the acknowledge.
 *
 * <pre>
 *  [0x4E+0x38+][0x4E+0x3C+]     versions 3 and 4, all in one line
 *  [ 0x4E+ 0x38+]               version 5, whose quiet mode leaves out each +
 *  [ W[0x27]+ [0x38]+]          its later firmware, here with 7-bit addresses; quiet is 0x[38]
 *   0x4E+ 0x38+                 its raw mode, a {@link RawSniff}
 *  [4E+38+]                     pigpio's sniffer, which copies the notation
 * </pre>
 */
public final class BusPirateReader {
  /** Where a long line may be split. The STOP is lost, but the START implies it. */
  public static final String BETWEEN_TRANSACTIONS = "+][";

  /** How much of a byte a terminal may have left behind when it wrapped a line. */
  private static final int LONGEST_LEFTOVER = 7;

  private static final Pattern FIRST =
      Pattern.compile(
          "(?i)[-+\\]\\da-fx ]*+\\[ *(?:(?:[wr]?\\[)?0x\\[?\\p{XDigit}{2}|\\p{XDigit}{2}[-+])"
              + "[-+\\[\\]\\da-fxwr ]*+");
  private static final Pattern TOKEN =
      Pattern.compile(
          "(?i)\\h*(?:(?<way>[wr])\\[0x(?<address>[0-7]\\p{XDigit})][-+]?"
              + "|\\[0x(?<boxed>\\p{XDigit}{2})][-+]"
              + "|0x\\[(?<quiet>\\p{XDigit}{2})-?]"
              + "|0x(?<plain>\\p{XDigit}{2})[-+]?"
              + "|(?<bare>\\p{XDigit}{2})[-+]"
              + "|[\\[\\]])");
  private static final String[] BYTE_GROUPS = {"plain", "boxed", "quiet", "bare"};

  /** A mode's name, or the default of a menu, and what was typed there. */
  private static final Pattern PROMPT =
      Pattern.compile("(?i)(?:HiZ|I2C|^[\\w-]{2,8}|^\\(\\d+\\)) ?>(.*)");

  private static final Pattern OWN_PROMPT =
      Pattern.compile("(?i)(?:\\[[-+\\[\\]\\da-fx ]*+)?(?:HiZ|I2C)>.*|I2C Sniffer");
  private static final Pattern SNIFF_CHARACTERS = Pattern.compile("(?i)[-+\\[\\]\\da-fxwr ]+");

  /** Only a sniff has a byte with its sign, so a line with one is a sniff, however damaged. */
  private static final Pattern ACKNOWLEDGED_BYTE =
      Pattern.compile("(?i)0x\\p{XDigit}{2}]?[-+] ?(?:0x|[\\[\\]]|$)");

  private enum State {
    /** The terminal shows a menu, or the answer to some other command. */
    ELSEWHERE,
    /** The sniffer has been started, and has printed nothing yet. */
    STARTED,
    BRACKETS,
    RAW
  }

  private final Lines lines;
  private final Source source;
  private final I2cEvents events;
  private final I2cTransaction transaction;
  private final Matcher token = TOKEN.matcher("");
  private State state = State.STARTED;
  private boolean sniffed;
  private long time;
  private boolean addressDue;

  /** What was typed at the last prompt. */
  private String command = "";

  private boolean sevenBits;

  /** The end of the last line, which the next may complete. */
  private String leftover = "";

  private BusPirateReader(Lines lines, Source source) {
    this.lines = lines;
    this.source = source;
    events = source.receiver.i2c(Timebase.UNTIMED, true);
    transaction = new I2cTransaction(events);
  }

  public static Certainty claim(String line) {
    String text = TerminalText.of(line);
    if (beginsBrackets(text) || OWN_PROMPT.matcher(text).matches()) {
      return Certainty.SURE;
    }
    RawSniff raw = RawSniff.of(text);
    return raw == null || raw.length() < 2
        ? Certainty.NONE
        : raw.hasSigns() ? Certainty.SURE : Certainty.POSSIBLE;
  }

  private static boolean beginsBrackets(String text) {
    return text.indexOf('[') >= 0 && FIRST.matcher(text).matches();
  }

  /** Reads from the current line to the end. */
  public static void read(Lines lines, Source source) throws IOException {
    BusPirateReader reader = new BusPirateReader(lines, source);
    lines.foldAt(BETWEEN_TRANSACTIONS);
    try {
      do {
        reader.line(TerminalText.of(lines.line()));
      } while (lines.advance());
      reader.readTokens("", true);
    } catch (InputException e) {
      lines.failOrWarn(e, source::notice);
    }
    reader.transaction.end(reader.time);
    if (!reader.sniffed) {
      throw source.error(
          "this log of a Bus Pirate holds no sniffed byte; in I2C mode, start the sniffer with"
              + " (2), or with sniff on version 5, while the driver runs");
    }
  }

  private void line(String text) throws IOException {
    Matcher prompt = text.indexOf('>') < 0 ? null : PROMPT.matcher(text);
    if (prompt == null || !prompt.find()) {
      readOutput(text);
      return;
    }
    // What is typed at a prompt looks like traffic, and is not.
    readOutput(text.substring(0, prompt.start()).strip());
    endSniff();
    command = prompt.group(1).strip().toLowerCase(Locale.ROOT);
    state = command.startsWith("sniff") ? State.STARTED : State.ELSEWHERE;
  }

  private void readOutput(String text) throws IOException {
    RawSniff raw = state == State.BRACKETS ? null : RawSniff.of(text);
    if (raw != null && (state != State.ELSEWHERE || raw.hasSigns())) {
      if (state != State.RAW) {
        beginSniff(State.RAW);
        chooseAddresses();
      }
      play(raw);
    } else if (state == State.BRACKETS && SNIFF_CHARACTERS.matcher(text).matches()) {
      boolean goesOn = !leftover.isEmpty() || addressDue || transaction.isOpen();
      if (goesOn || text.indexOf('[') >= 0) {
        readTokens(text, false);
      }
    } else if (beginsBrackets(text)) {
      beginSniff(State.BRACKETS);
      // The sniffer may have been started within a transaction.
      readTokens(text.substring(text.indexOf('[')), false);
    } else if (ACKNOWLEDGED_BYTE.matcher(text).find()
        && !SNIFF_CHARACTERS.matcher(text).matches()) {
      if (state == State.BRACKETS) {
        readTokens(text, false);
      }
      throw lines.error(Texts.quote(text) + " is not a sniffer's bytes, such as 0x4E+ 0x3C+");
    } else if (state == State.ELSEWHERE && text.toLowerCase(Locale.ROOT).endsWith("sniffer")) {
      state = State.STARTED;
    }
  }

  private void beginSniff(State notation) {
    if (sniffed) {
      source.gap(lines.place(), "between two runs of the sniffer");
      events.event(time, I2cEvents.GAP);
    } else {
      source.notice(source.name + ": a Bus Pirate's sniff has no times, so no timing is judged");
    }
    sniffed = true;
    state = notation;
  }

  /** A key stops the sniffer at any place, so its last byte may be only half there. */
  private void endSniff() {
    token.reset(leftover);
    for (int at = 0; token.region(at, leftover.length()).lookingAt(); at = token.end()) {
      token(leftover);
    }
    leftover = "";
    addressDue = false;
    transaction.end(time);
  }

  private void chooseAddresses() throws IOException {
    boolean typed = command.matches("sniff .*-[qr]*7.*|.*--addr7.*");
    sevenBits = typed || RawSniff.hasSevenBitAddresses(lines);
    if (sevenBits && !typed) {
      source.notice(source.name + ": its addresses are taken as those of sniff -r -7");
    }
  }

  private void play(RawSniff raw) {
    int readAt = raw.readAt(sevenBits);
    for (int at = 0; at < raw.length(); at++) {
      time += Timebase.UNTIMED_BYTE_NS;
      if (at == 0 || at == readAt) {
        int address = sevenBits ? raw.value(at) & 0x7F : raw.value(at) >> 1;
        transaction.begin(time, address, at == readAt, !raw.refused(at));
      } else {
        transaction.data(time, raw.value(at));
      }
    }
    transaction.end(time);
  }

  private void readTokens(String more, boolean last) {
    String text = leftover + more;
    // A line that does not end with a STOP may have been wrapped within a byte.
    boolean whole = last || text.endsWith("+]") || text.endsWith("-]") || text.endsWith("]]");
    int end = text.length() - (whole ? 0 : LONGEST_LEFTOVER);
    int at = 0;
    for (token.reset(text); at < end; at = token.end()) {
      if (!token.region(at, text.length()).lookingAt()) {
        throw lines.error(
            Texts.quote(text.substring(at).strip())
                + " is not a sniffer's [, ] or byte such as 0x3C+");
      }
      if (token.end() == text.length() && !whole) {
        break;
      }
      token(text);
    }
    leftover = text.substring(at);
  }

  private void token(String text) {
    int value = -1;
    if (token.start("way") >= 0) {
      value = Integer.parseInt(token.group("address"), 16) << 1;
      value |= token.group("way").equalsIgnoreCase("r") ? 1 : 0;
    }
    for (int i = 0; i < BYTE_GROUPS.length && value < 0; i++) {
      String digits = token.group(BYTE_GROUPS[i]);
      value = digits == null ? -1 : Integer.parseInt(digits, 16);
    }
    if (value < 0) {
      transaction.end(time);
      addressDue = text.charAt(token.end() - 1) == '[';
      return;
    }
    time += Timebase.UNTIMED_BYTE_NS;
    if (addressDue) {
      addressDue = false;
      transaction.begin(time, value >> 1, (value & 1) != 0, token.group().indexOf('-') < 0);
    } else {
      transaction.data(time, value);
    }
  }
}
