package org.charlcd.core.analysis.fault;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.charlcd.api.Rom;
import org.charlcd.core.Rule;
import org.charlcd.core.text.Texts;

/**
 * The note on UTF-8 that is sent as it is. Kana and Cyrillic codes can form valid UTF-8 by chance,
 * so a sequence counts only if it is a likely character in a likely place, and the driver otherwise
 * sends no such codes.
 */
final class RawUtf8 extends CodeWatcher {
  static final FaultKind KIND =
      new FaultKind() {
        @Override
        public Optional<CodeWatcher> watcher() {
          return Optional.of(new RawUtf8());
        }

        @Override
        public List<TextHypothesis> inText(TextPair texts) {
          OptionalInt wide = texts.sent().codePoints().filter(point -> point > 0x7F).findFirst();
          List<TextHypothesis> all = new ArrayList<>();
          for (Rom own : wide.isPresent() ? texts.fitted() : List.<Rom>of()) {
            for (String end : List.of("", "\r\n")) {
              all.add(
                  new TextHypothesis(
                      TextHypothesis.Rank.IN_THE_TEXT,
                      Rule.RAW_UTF8.id(),
                      Rule.RAW_UTF8.severity(),
                      List.of(),
                      "'"
                          + Character.toString(wide.getAsInt())
                          + "' is sent as its UTF-8 bytes, each of which shows as a character.",
                      cure(own, wide.getAsInt()),
                      text -> Optional.of((text + end).getBytes(UTF_8)),
                      own));
            }
          }
          return all;
        }
      };

  /** The signs that people put beside numbers. */
  private static final String SIGNS = "°µμΩ±²³£€→←↑↓…·×÷";

  /** The first byte of most accented letters, and the Cyrillic ROM's ы. */
  private static final int YERU = 0xC3;

  private static final String LOOK_ALIKES = "ABEKMHOPCTXaeopcyx";

  private Tally likely = new Tally();

  /** The sequences with a byte from 0x80 to 0x9F, which most ROMs leave blank. */
  private long certain;

  /** Codes of kana or Cyrillic that belong to no sequence. */
  private long strays;

  @Override
  RawUtf8 copy() {
    RawUtf8 copy = (RawUtf8) sameFields();
    copy.likely = likely.copy();
    return copy;
  }

  @Override
  void unusualCodes(TextRun run) {
    for (int i = 0; i < run.length; ) {
      i += run.code(i) >= 0x80 ? take(run, i) : 1;
    }
  }

  /** Takes a code from 0x80 up, and returns how many codes it has dealt with. */
  private int take(TextRun run, int index) {
    int lead = run.code(index);
    int length = lead >= 0xC2 && lead < 0xE0 ? 2 : lead >= 0xE0 && lead < 0xF0 ? 3 : 1;
    int point = lead & (0xFF >> (length + 1));
    boolean blank = false;
    for (int i = index + 1; i < index + length; i++) {
      if (i == run.length || (run.code(i) & 0xC0) != 0x80) {
        length = 1;
        break;
      }
      point = (point << 6) | (run.code(i) & 0x3F);
      blank |= run.code(i) < 0xA0 && run.rom().dots(run.code(i)) == 0;
    }
    if (length == 1 || !isLikely(point)) {
      strays += lead > 0xA0 && lead < 0xDF ? 1 : 0;
      return 1;
    }
    boolean inWord =
        lead == YERU
            ? isLatinWord(run, index, -1) || isLatinWord(run, index + 1, 1)
            : isPlain(run, index - 1) || isPlain(run, index + length);
    if (blank || (inWord && !isCyrillic(run.rom(), lead))) {
      likely.add(run.times[index], point, length);
      certain += blank ? 1 : 0;
    }
    return length;
  }

  private static boolean isLikely(int point) {
    return SIGNS.indexOf(point) >= 0
        || (point >= 0xC0 && point <= 0x17F && "ÐðÝýÞþ".indexOf(point) < 0)
        || (point >= 0x391 && point <= 0x491)
        || (point >= 0x3040 && point <= 0x9FFF)
        || (point >= 0xFF61 && point <= 0xFF9F);
  }

  private static boolean isPlain(TextRun run, int index) {
    return index >= 0
        && index < run.length
        && run.code(index) < 0x80
        && Character.isLetterOrDigit(run.code(index));
  }

  /**
   * Returns whether a word goes on, in a direction, with a letter that looks like no Cyrillic one.
   */
  private static boolean isLatinWord(TextRun run, int from, int step) {
    int index = from + step;
    while (isPlain(run, index) && LOOK_ALIKES.indexOf(run.code(index)) >= 0) {
      index += step;
    }
    return isPlain(run, index);
  }

  /** In the Cyrillic ROM, words mix these codes with Latin look-alikes. */
  private static boolean isCyrillic(Rom rom, int code) {
    return rom.codePoint(code) >= 0x400 && rom.codePoint(code) < 0x500;
  }

  @Override
  void addTo(List<Fault> notes, TextRun last) {
    if (likely.count == 0 || strays > certain) {
      return;
    }
    String character = Character.toString(likely.first);
    notes.add(
        likely.note(
            Rule.RAW_UTF8,
            last.chip.index(),
            "'"
                + character
                + "' was sent as its UTF-8 bytes "
                + HexFormat.ofDelimiter(" ").withUpperCase().formatHex(character.getBytes(UTF_8))
                + ", which show as "
                + likely.second
                + " other characters.",
            cure(last.rom(), likely.first)));
  }

  private static String cure(Rom rom, int character) {
    int code = rom.code(character);
    return code == Rom.NONE
        ? "ROM " + rom.name() + " lacks it; define it as a glyph."
        : "In ROM " + rom.name() + " its code is " + Texts.hex(code) + "; send that.";
  }
}
