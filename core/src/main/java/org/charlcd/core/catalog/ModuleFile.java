package org.charlcd.core.catalog;

import java.nio.file.Files;
import java.util.EnumMap;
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
    layout(size, false);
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
    file.take(
        "format",
        text -> {
          if (whole(text, 0, 999_999) != format) {
            throw new InputException(
                "this release reads " + kind + " files of format " + format + " only");
          }
          return format;
        });
  }

  private static ModuleSpec parse(String source, String defaultName, List<String> lines) {
    KeyValues file = new KeyValues(source, lines);
    requireFormat(file, "module", FORMAT);
    Map<Timing.Figure, Long> figures = new EnumMap<>(Timing.Figure.class);
    for (Timing.Figure figure : Timing.Figure.values()) {
      String key = "timing." + Texts.typed(figure).replace("-hz", "");
      file.take(key, text -> figure(figure, text)).ifPresent(value -> figures.put(figure, value));
    }
    String controller = provider(file, "controller").orElse("HD44780U");
    Optional<String> rom = provider(file, "rom");
    Optional<String> bus = provider(file, "bus");
    ModuleGlass glass = glass(file, defaultName);
    String description = file.takeText("description", String::strip).orElse("");
    file.rejectTheRest();
    return new ModuleSpec(glass, description, controller, rom, bus, figures);
  }

  private static Optional<String> provider(KeyValues file, String key) {
    return file.take(key, KeyValues.COMMENT_AFTER_NAME, String::strip);
  }

  private static ModuleGlass glass(KeyValues file, String defaultName) {
    boolean split = file.take("split", ModuleFile::yes).orElse(false);
    Layout layout =
        file.take("size", text -> layout(text, split))
            .orElseThrow(() -> file.error("it needs a line such as size = 16x2"));
    int dotRows = file.take("dot-rows", text -> whole(text, 8, Scan.TALL_ROWS)).orElse(8);
    if (dotRows != 8 && (dotRows != Scan.TALL_ROWS || layout.twoLine())) {
      throw file.error("dot-rows is 8, or 11 on a glass of one line");
    }
    Glass.Size dot = file.take("dot", ModuleFile::size).orElse(DOT);
    Glass.Size pitch = enclosing(file, "dot-pitch", dot, DOT_GAP);
    Glass.Size cell = span(dot, pitch, Frame.DOT_COLUMNS, dotRows);
    Glass.Size cellPitch = enclosing(file, "character-pitch", cell, CELL_GAP);
    Glass.Size active = span(cell, cellPitch, layout.columns(), layout.rows());
    Glass.Size window = enclosing(file, "window", active, WINDOW_MARGIN);
    boolean oled = file.take("oled", ModuleFile::yes).orElse(false);
    boolean backlight = file.take("backlight", ModuleFile::yes).orElse(!oled);
    if (oled && backlight) {
      throw file.error("an OLED has no backlight");
    }
    long responseNs = oled ? 0 : RESPONSE_NS;
    Colours colours =
        file.take("colours", KeyValues.COMMENT_AFTER_COLOURS, Colours::parse)
            .orElse(Colours.parse(oled ? OLED : "yellow-green"));
    return new ModuleGlass(
        file.takeText("name", ModuleFile::name).orElse(defaultName),
        layout,
        dotRows,
        enclosing(file, "outline", window, BOARD_MARGIN),
        window,
        dot,
        pitch,
        cellPitch,
        colours,
        backlight,
        oled,
        file.take("bias", text -> whole(text, 3, 9)).orElse(layout.twoLine() ? 5 : 4),
        file.take("vop", text -> number(text, 1, 20)).orElse(4.5),
        file.take("vop-slope", text -> number(text, -0.1, 0.1)).orElse(-0.018),
        file.take("contrast", text -> number(text, 1.1, 1000)).orElse(6.0),
        file.take("rise", ModuleFile::response).orElse(responseNs),
        file.take("fall", ModuleFile::response).orElse(responseNs));
  }

  /** Reads a size that must hold another, and by default has a margin around it. */
  private static Glass.Size enclosing(KeyValues file, String key, Glass.Size inner, double margin) {
    double rounding = 1e-6;
    return file.take(
            key,
            text -> {
              Glass.Size size = size(text);
              if (size.width() + rounding < inner.width()
                  || size.height() + rounding < inner.height()) {
                throw new InputException(
                    String.format(
                        Locale.ROOT, "it must hold %.2f x %.2f mm", inner.width(), inner.height()));
              }
              return size;
            })
        .orElse(new Glass.Size(inner.width() + margin, inner.height() + margin));
  }

  private static Glass.Size span(Glass.Size one, Glass.Size pitch, int across, int down) {
    return new Glass.Size(
        one.width() + (across - 1) * pitch.width(), one.height() + (down - 1) * pitch.height());
  }

  private static long figure(Timing.Figure figure, String text) {
    long value = figure.name().endsWith("HZ") ? Units.parseFrequency(text) : Units.parseTime(text);
    return Timing.HD44780U.with(figure, value).get(figure);
  }

  private static String name(String text) {
    if (text.isEmpty() || text.length() > LONGEST_NAME) {
      throw new InputException("it must have 1 to " + LONGEST_NAME + " characters");
    }
    if (text.indexOf('\uFFFD') >= 0) {
      throw new InputException("it is not UTF-8; save the file as UTF-8");
    }
    return text;
  }

  private static Layout layout(String text, boolean split) {
    String[] parts = pair(text);
    return new Layout(whole(parts[0], 0, 999_999), whole(parts[1], 0, 999_999), split);
  }

  private static Glass.Size size(String text) {
    String[] parts = pair(text);
    return new Glass.Size(number(parts[0], 0.05, 2000), number(parts[1], 0.05, 2000));
  }

  private static String[] pair(String text) {
    String[] parts = text.toLowerCase(Locale.ROOT).replace('×', 'x').split("x", -1);
    if (parts.length != 2) {
      throw new InputException(Texts.quote(text) + " is not two numbers joined by x");
    }
    return parts;
  }

  private static long response(String text) {
    long ns = Units.parseTime(text);
    if (ns < 0) {
      throw new InputException("it cannot be negative");
    }
    return ns;
  }

  private static boolean yes(String text) {
    if (!text.equalsIgnoreCase("yes") && !text.equalsIgnoreCase("no")) {
      throw new InputException(Texts.quote(text) + " is not yes or no");
    }
    return text.equalsIgnoreCase("yes");
  }

  private static int whole(String text, int min, int max) {
    double value = number(text, min, max);
    if (value != Math.rint(value)) {
      throw new InputException(Texts.quote(text) + " is not a whole number");
    }
    return (int) value;
  }

  private static double number(String text, double min, double max) {
    double value;
    try {
      value = Double.parseDouble(text.replace(',', '.'));
    } catch (NumberFormatException e) {
      value = Double.NaN;
    }
    if (value >= min && value <= max) {
      return value;
    }
    throw new InputException(
        Texts.quote(text.strip()) + " is not a number from " + min + " to " + max);
  }
}
