package org.charlcd.core.catalog;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.charlcd.api.Frame;
import org.charlcd.api.InputException;
import org.charlcd.api.Rom;
import org.charlcd.core.text.Texts;

/**
 * Reads ROM files, ours and users'. After the keys come bands of glyphs with consecutive codes:
 *
 * <pre>
 *  0x80           the first code
 *  20AC  A/0391   the characters of each glyph, best first, or - for none
 *  ..@@@ .@@@.    8 to 10 rows of dots
 * </pre>
 */
public final class RomFile {
  public static final List<String> NAMES =
      List.of(
          "A00",
          "A02",
          "Cyrillic",
          "US2066-A",
          "US2066-B",
          "US2066-C",
          "WS0010-Japanese",
          "WS0010-Western1",
          "WS0010-Russian",
          "WS0010-Western2");

  static final String ENDING = ".rom";

  private static final int FORMAT = 1;
  private static final int CODES = 256;
  private static final int LEAST_ROWS = 8;
  private static final int MOST_ROWS = 10;
  private static final int NO_BAND = -1;

  /** A no-break space comes with text that is copied from a web page. */
  private static final String BLANKS = " \t\u00A0\u2007\u202F";

  private final long[] dots = new long[CODES];
  private final String[] characters = new String[CODES];

  // The file that is being read, and the band within it.
  private String source = "";
  private int line;
  private boolean[] given = new boolean[CODES];
  private int bandLine;
  private int first = NO_BAND;
  private int glyphs;
  private int rows;

  /**
   * Whether the file is ours. Checking its characters would load tables of Unicode at every start.
   */
  private boolean trusted;

  private RomFile() {
    Arrays.fill(characters, "");
  }

  /** Returns the name of a built-in ROM as we spell it. */
  public static Optional<String> builtIn(String name) {
    for (String own : NAMES) {
      if (own.equalsIgnoreCase(name)) {
        return Optional.of(own);
      }
    }
    return Optional.empty();
  }

  /** Reads one of {@link #NAMES}. */
  public static Rom load(String name) {
    RomFile rom = new RomFile();
    rom.addBuiltIn(name);
    return new Rom(name, rom.dots, rom.characters);
  }

  /** Reads a user's or a plugin's file. */
  public static Rom read(DataFile file) {
    List<String> lines = file.lines("ROM");
    int head = 0;
    while (head < lines.size() && isHead(lines.get(head))) {
      head++;
    }
    KeyValues keys = new KeyValues(file.toString(), lines.subList(0, head));
    ModuleFile.requireFormat(keys, "ROM", FORMAT);
    Optional<String> base = base(keys.take("base"));
    keys.rejectTheRest();
    if (base.isEmpty() && head == lines.size()) {
      throw keys.error("it has no glyphs; begin a band of them with a code such as 0x20");
    }
    RomFile rom = new RomFile();
    base.ifPresent(rom::addBuiltIn);
    rom.add(file.toString(), lines, head);
    return new Rom(file.name(ENDING), rom.dots, rom.characters);
  }

  private static boolean isHead(String line) {
    List<String> words = words(line);
    String word = words.isEmpty() ? "#" : words.get(0);
    return word.startsWith("#") || (line.contains("=") && !isCode(word));
  }

  private static Optional<String> base(Value value) {
    String name = value.given();
    Optional<String> base = name == null ? Optional.empty() : builtIn(name);
    if (name != null && base.isEmpty()) {
      throw value.error(
          Texts.quote(name) + " is none of the built-in ROMs: " + String.join(", ", NAMES));
    }
    return base;
  }

  private void addBuiltIn(String name) {
    trusted = true;
    add(name, Resources.lines("roms/" + name + ENDING), 0);
    trusted = false;
  }

  private void add(String from, List<String> lines, int skipped) {
    source = from;
    given = new boolean[CODES];
    for (line = skipped + 1; line <= lines.size(); line++) {
      take(lines.get(line - 1));
    }
    endBand();
  }

  private void take(String text) {
    if (first != NO_BAND && glyphs > 0 && (text.startsWith(".") || text.startsWith("@"))) {
      addRow(text);
      return;
    }
    List<String> words = words(text);
    if (words.isEmpty()) {
      return;
    }
    String word = words.get(0);
    if (word.charAt(0) == '#') {
      // The dots renderer draws with #, and a row that is copied from it must not be passed over.
      if (first != NO_BAND && rows < LEAST_ROWS && isRowOfHashes(word)) {
        throw error(line, "write a dot as @, since # begins a comment");
      }
    } else if (isCode(word)) {
      beginBand(word, words.size() > 1 && !words.get(1).startsWith("#"));
    } else if (first == NO_BAND) {
      throw error(
          line, "expected key = value or a code such as 0x20, not " + Texts.quote(text.strip()));
    } else if (glyphs == 0) {
      addCharacters(words);
    } else {
      addRow(text);
    }
  }

  private static boolean isRowOfHashes(String word) {
    return word.length() == Frame.DOT_COLUMNS && word.replace("#", "").replace(".", "").isEmpty();
  }

  private static boolean isCode(String word) {
    return word.startsWith("0x") || word.startsWith("0X");
  }

  /** Returns the words of a line, up to and with the one that begins a comment. */
  private static List<String> words(String text) {
    char[] line = text.concat(" #").toCharArray();
    List<String> words = new ArrayList<>();
    for (int at = skipBlanks(line, 0); at < text.length(); ) {
      int end = at;
      while ((line[end] > ' ' && line[end] <= '~') || skipBlanks(line, end) == end) {
        end++;
      }
      words.add(text.substring(at, end));
      at = line[at] == '#' ? text.length() : skipBlanks(line, end);
    }
    return words;
  }

  private void beginBand(String code, boolean followed) {
    endBand();
    first = hex(code.substring(2));
    if (first < 0 || first >= CODES) {
      throw error(line, Texts.quote(code) + " is not a code from 0x00 to 0xFF");
    }
    if (followed) {
      throw error(line, "a code stands alone; its characters go on the next line");
    }
    bandLine = line;
    glyphs = 0;
    rows = 0;
  }

  private void endBand() {
    if (first != NO_BAND && rows < LEAST_ROWS) {
      throw error(
          bandLine,
          "the band at " + Texts.hex(first) + " has " + rows + " rows of dots, not 8 to 10");
    }
    first = NO_BAND;
  }

  private void addCharacters(List<String> entries) {
    for (String entry : entries) {
      if (entry.charAt(0) == '#') {
        break;
      }
      int code = first + glyphs++;
      if (code == CODES) {
        throw error(line, "the band at " + Texts.hex(first) + " runs past 0xFF");
      }
      if (given[code]) {
        throw error(line, "code " + Texts.hex(code) + " is given twice");
      }
      given[code] = true;
      dots[code] = 0;
      characters[code] = entry.equals("-") ? "" : characters(entry);
    }
  }

  private String characters(String entry) {
    if (entry.indexOf('/') < 0) {
      return Character.toString(codePoint(entry));
    }
    StringBuilder all = new StringBuilder();
    for (String each : entry.split("/", -1)) {
      if (!each.isEmpty()) {
        all.appendCodePoint(codePoint(each));
      }
    }
    return all.isEmpty() ? "/" : all.toString();
  }

  private int codePoint(String word) {
    String digits = word.startsWith("U+") || word.startsWith("u+") ? word.substring(2) : word;
    int codePoint = digits.length() >= 4 ? hex(digits) : -1;
    if (codePoint < 0) {
      String composed = Normalizer.normalize(word, Normalizer.Form.NFC);
      if (composed.indexOf('\uFFFD') >= 0) {
        throw error(line, "it is not UTF-8; save the file as UTF-8");
      }
      if (composed.codePointCount(0, composed.length()) != 1) {
        throw error(
            line,
            Texts.quote(word) + " is not one character, a code point such as 20AC, or - for none");
      }
      codePoint = composed.codePointAt(0);
    }
    if (!trusted && !isPrintable(codePoint)) {
      throw error(line, Texts.quote(word) + " is no printable character");
    }
    return codePoint;
  }

  /** A screen's text goes to terminals and into XML as it is. */
  private static boolean isPrintable(int codePoint) {
    if (codePoint > Character.MAX_CODE_POINT || (codePoint & 0xFFFE) == 0xFFFE) {
      return false;
    }
    return switch (Character.getType(codePoint)) {
      case Character.CONTROL,
          Character.FORMAT,
          Character.SURROGATE,
          Character.LINE_SEPARATOR,
          Character.PARAGRAPH_SEPARATOR ->
          false;
      default -> true;
    };
  }

  /** Returns the value of up to six hex digits, or -1. */
  private static int hex(String digits) {
    int value = digits.isEmpty() || digits.length() > 6 ? -1 : 0;
    for (int i = 0; i < digits.length() && value >= 0; i++) {
      int digit = Character.digit(digits.charAt(i), 16);
      value = digit < 0 ? -1 : value * 16 + digit;
    }
    return value;
  }

  /**
   * Most of a file is dots, so they are read without making words, which would slow every start.
   */
  private void addRow(String text) {
    char[] row = text.concat(" #").toCharArray();
    int count = 0;
    for (int at = skipBlanks(row, 0); row[at] != '#'; count++) {
      int end = at;
      long bits = 0;
      while (row[end] == '.' || row[end] == '@') {
        bits = (bits << 1) | (row[end++] == '@' ? 1 : 0);
      }
      int next = skipBlanks(row, end);
      if (end - at != Frame.DOT_COLUMNS || next == end) {
        String word = words(text.substring(at)).get(0);
        throw error(line, Texts.quote(word) + " is not five dots, each @ or .");
      }
      if (count < glyphs) {
        dots[first + count] |= bits << (rows * Frame.DOT_COLUMNS);
      }
      at = next;
    }
    if (count != glyphs) {
      throw error(
          line,
          "the row has dots for " + count + " glyphs, but its band has characters for " + glyphs);
    }
    if (++rows > MOST_ROWS) {
      throw error(line, "a glyph has at most " + MOST_ROWS + " rows");
    }
  }

  private static int skipBlanks(char[] row, int from) {
    int at = from;
    while (row[at] == ' ' || row[at] == '\t' || (row[at] > '~' && BLANKS.indexOf(row[at]) >= 0)) {
      at++;
    }
    return at;
  }

  private InputException error(int at, String cause) {
    return new InputException(source + ":" + at + ": " + cause);
  }
}
