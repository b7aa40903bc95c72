package org.charlcd.core.catalog;

import java.nio.file.Files;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.charlcd.api.Colours;
import org.charlcd.api.Frame;
import org.charlcd.api.Glass;
import org.charlcd.api.InputException;
import org.charlcd.api.Timing;
import org.charlcd.core.engine.Layout;
import org.charlcd.core.engine.Scan;
import org.charlcd.core.text.Texts;
import org.charlcd.core.text.Units;

/** Reads module files, ours and users'. Only {@code size} is required. */
public final class ModuleFile {
  static final String ENDING = ".module";

  private static final int FORMAT = 1;
  private static final int LONGEST_NAME = 200;

  // A generic glass, in mm: the dots of a common 16x2, and the room around them.
  private static final Glass.Size DOT = new Glass.Size(0.55, 0.65);
  private static final double DOT_GAP = 0.05;
  private static final double CELL_GAP = 0.55;
  private static final double WINDOW_MARGIN = 5;
  private static final double BOARD_MARGIN = 18;
  private static final long RESPONSE_NS = 150_000_000;
  private static final String OLED = "#FFD83A #08090B";

  private static final List<String> BUILT_IN = Resources.lines("modules/index");

  private ModuleFile() {}

  public static List<String> builtIn() {
    return BUILT_IN;
  }

  private static boolean isSize(String model) {
    return model.matches("\\d{1,6}[xX]\\d{1,6}");
  }

  /** Returns whether a name is that of a built-in module, or a size. */
  static boolean isOurs(String model) {
    return builtIn().stream().anyMatch(model::equalsIgnoreCase) || isSize(model);
  }

  /** Finds a built-in module by its name, or makes one of a size. */
  public static Optional<ModuleSpec> ours(String model) {
    for (String name : builtIn()) {
      if (name.equalsIgnoreCase(model)) {
        return Optional.of(parse(name, name, Resources.lines("modules/" + name + ENDING)));
      }
    }
    if (!isSize(model)) {
      return Optional.empty();
    }
    String size = model.toLowerCase(Locale.ROOT);
    // Nobody wrote a file, so a size that no module has is refused without a file's name and line.
    layout(new Value("", size), size, false);
    return Optional.of(parse(size, size, List.of("size = " + size)));
  }

  /** Reads a user's or a plugin's file. The path of a ROM file in it starts from its folder. */
  public static ModuleSpec read(DataFile file) {
    ModuleSpec module = parse(file.toString(), file.name(ENDING), file.lines("module"));
    return module.withRom(module.rom().map(rom -> romFrom(file, rom)));
  }

  private static String romFrom(DataFile module, String rom) {
    if (RomFile.builtIn(rom).isPresent()) {
      return rom;
    }
    // A jar's own ROM files are in the catalogue, under their names.
    String inJar = module.entry() != null ? rom.replaceFirst("(?i)\\.rom$", "") : rom;
    return module
        .beside(rom)
        .filter(file -> Files.isRegularFile(file.file()))
        .map(DataFile::toString)
        .orElse(inJar);
  }

  /** Refuses a file that states a format which this release does not read. */
  static void requireFormat(KeyValues file, String kind, int format) {
    Value stated = file.take("format");
    if (stated.whole(0, 999_999, format) != format) {
      throw stated.error("this release reads " + kind + " files of format " + format + " only");
    }
  }

  private static ModuleSpec parse(String source, String defaultName, List<String> lines) {
    KeyValues file = new KeyValues(source, lines);
    requireFormat(file, "module", FORMAT);
    Map<Timing.Figure, Long> figures = new LinkedHashMap<>();
    for (Timing.Figure figure : Timing.Figure.values()) {
      Value value = file.take("timing." + Texts.typed(figure).replace("-hz", ""));
      if (value.given() != null) {
        figures.put(figure, figure(figure, value, value.given()));
      }
    }
    Map<String, String> places = new HashMap<>();
    String controller = provider(file, "controller", places).orElse("HD44780U");
    Optional<String> rom = provider(file, "rom", places);
    Optional<String> bus = provider(file, "bus", places);
    ModuleGlass glass = glass(file, defaultName);
    String description = file.takeText("description").text().orElse("").strip();
    file.rejectTheRest();
    return new ModuleSpec(glass, description, controller, rom, bus, figures, places);
  }

  private static Optional<String> provider(KeyValues file, String key, Map<String, String> places) {
    Value name = file.take(key, KeyValues.COMMENT_AFTER_NAME);
    places.put(key, name.place());
    return name.text();
  }

  private static ModuleGlass glass(KeyValues file, String defaultName) {
    boolean split = file.take("split").yes(false);
    Value size = file.take("size");
    if (size.given() == null) {
      throw file.error("it needs a line such as size = 16x2");
    }
    Layout layout = layout(size, size.given(), split);
    Value height = file.take("dot-rows");
    int dotRows = height.whole(8, Scan.TALL_ROWS, 8);
    if (dotRows != 8 && (dotRows != Scan.TALL_ROWS || layout.twoLine())) {
      throw height.error("it is 8, or 11 on a glass of one line");
    }
    Glass.Size dot = size(file.take("dot"), DOT);
    Glass.Size pitch = enclosing(file.take("dot-pitch"), dot, DOT_GAP);
    Glass.Size cell = span(dot, pitch, Frame.DOT_COLUMNS, dotRows);
    Glass.Size cellPitch = enclosing(file.take("character-pitch"), cell, CELL_GAP);
    Glass.Size active = span(cell, cellPitch, layout.columns(), layout.rows());
    Glass.Size window = enclosing(file.take("window"), active, WINDOW_MARGIN);
    boolean oled = file.take("oled").yes(false);
    Value light = file.take("backlight");
    boolean backlight = light.yes(!oled);
    if (oled && backlight) {
      throw light.error("an OLED has no backlight");
    }
    long responseNs = oled ? 0 : RESPONSE_NS;
    Colours colours =
        colours(
            file.take("colours", KeyValues.COMMENT_AFTER_COLOURS), oled ? OLED : "yellow-green");
    return new ModuleGlass(
        name(file.takeText("name"), defaultName),
        layout,
        dotRows,
        enclosing(file.take("outline"), window, BOARD_MARGIN),
        window,
        dot,
        pitch,
        cellPitch,
        colours,
        backlight,
        oled,
        file.take("bias").whole(3, 9, layout.twoLine() ? 5 : 4),
        file.take("vop").number(1, 20, 4.5),
        file.take("vop-slope").number(-0.1, 0.1, -0.018),
        file.take("contrast").number(1.1, 1000, 6.0),
        response(file.take("rise"), responseNs),
        response(file.take("fall"), responseNs));
  }

  /** Reads a size that must hold another, and by default has a margin around it. */
  private static Glass.Size enclosing(Value value, Glass.Size inner, double margin) {
    double rounding = 1e-6;
    Glass.Size size = size(value, new Glass.Size(inner.width() + margin, inner.height() + margin));
    if (size.width() + rounding < inner.width() || size.height() + rounding < inner.height()) {
      throw value.error(
          String.format(Locale.ROOT, "it must hold %.2f x %.2f mm", inner.width(), inner.height()));
    }
    return size;
  }

  private static Glass.Size span(Glass.Size one, Glass.Size pitch, int across, int down) {
    return new Glass.Size(
        one.width() + (across - 1) * pitch.width(), one.height() + (down - 1) * pitch.height());
  }

  private static long figure(Timing.Figure figure, Value value, String text) {
    try {
      long number =
          figure.name().endsWith("HZ") ? Units.parseFrequency(text) : Units.parseTime(text);
      return Timing.HD44780U.with(figure, number).get(figure);
    } catch (InputException e) {
      throw value.error(e);
    }
  }

  private static Colours colours(Value value, String usual) {
    try {
      return Colours.parse(value.text().orElse(usual));
    } catch (InputException e) {
      throw value.error(e);
    }
  }

  private static String name(Value value, String usual) {
    String text = value.given();
    if (text == null) {
      return usual;
    }
    if (text.isEmpty() || text.length() > LONGEST_NAME) {
      throw value.error("it must have 1 to " + LONGEST_NAME + " characters");
    }
    if (text.indexOf('\uFFFD') >= 0) {
      throw value.error("it is not UTF-8; save the file as UTF-8");
    }
    return text;
  }

  private static Layout layout(Value value, String text, boolean split) {
    String[] parts = pair(value, text);
    int columns = value.whole(parts[0], 0, 999_999);
    int rows = value.whole(parts[1], 0, 999_999);
    try {
      return new Layout(columns, rows, split);
    } catch (InputException e) {
      throw value.error(e);
    }
  }

  private static Glass.Size size(Value value, Glass.Size usual) {
    if (value.given() == null) {
      return usual;
    }
    String[] parts = pair(value, value.given());
    return new Glass.Size(value.number(parts[0], 0.05, 2000), value.number(parts[1], 0.05, 2000));
  }

  private static String[] pair(Value value, String text) {
    String[] parts = text.toLowerCase(Locale.ROOT).replace('×', 'x').split("x", -1);
    if (parts.length != 2) {
      throw value.error(Texts.quote(text) + " is not two numbers joined by x");
    }
    return parts;
  }

  private static long response(Value value, long usual) {
    long ns;
    try {
      ns = value.given() == null ? usual : Units.parseTime(value.given());
    } catch (InputException e) {
      throw value.error(e);
    }
    if (ns < 0) {
      throw value.error("it cannot be negative");
    }
    return ns;
  }
}
