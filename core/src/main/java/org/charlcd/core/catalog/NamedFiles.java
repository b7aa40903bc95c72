package org.charlcd.core.catalog;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.charlcd.api.InputException;
import org.charlcd.api.Rom;
import org.charlcd.core.text.Texts;

/**
 * The modules, or the ROMs, that plugins bring as files. Each has the name of its file, and is read
 * when it is first needed. One whose name is taken is reported and left out.
 */
public final class NamedFiles<T> {
  private final String kind;
  private final String ending;
  private final Function<DataFile, T> reader;
  private final Consumer<String> problems;
  private final Map<String, DataFile> byName = new LinkedHashMap<>();
  private final Map<DataFile, T> read = new HashMap<>();

  private NamedFiles(
      String kind,
      String ending,
      Function<DataFile, T> reader,
      Predicate<String> isTaken,
      List<DataFile> files,
      Consumer<String> problems) {
    this.kind = kind;
    this.ending = ending;
    this.reader = reader;
    this.problems = problems;
    for (DataFile file : files) {
      // A Mac keeps a file's attributes in a second one, whose name begins with a dot.
      if (file.hasEnding(ending) && !file.fileName().startsWith(".")) {
        add(file, isTaken);
      }
    }
  }

  /** Finds the modules among some files. */
  public static NamedFiles<ModuleSpec> modules(List<DataFile> files, Consumer<String> problems) {
    return new NamedFiles<>(
        "module", ModuleFile.ENDING, ModuleFile::read, ModuleFile::isOurs, files, problems);
  }

  /** Finds the ROMs likewise. */
  public static NamedFiles<Rom> roms(
      List<DataFile> files, Predicate<String> isTaken, Consumer<String> problems) {
    return new NamedFiles<>("ROM", RomFile.ENDING, RomFile::read, isTaken, files, problems);
  }

  private void add(DataFile file, Predicate<String> isTaken) {
    String name = file.name(ending);
    String leftOut = file + ": " + kind + " " + Texts.quote(name) + " is left out: ";
    if (isTaken.test(name)) {
      problems.accept(leftOut + "there is one of that name already");
      return;
    }
    DataFile first = byName.putIfAbsent(name.toLowerCase(Locale.ROOT), file);
    if (first != null && !isCopy(first, file)) {
      problems.accept(leftOut + first + " has that name");
    }
  }

  private boolean isCopy(DataFile one, DataFile other) {
    try {
      return one.lines(kind).equals(other.lines(kind));
    } catch (InputException e) {
      return false;
    }
  }

  /**
   * Returns the one of a name, or else reads the file at that path.
   *
   * @throws InputException if its file is bad
   */
  public Optional<T> get(String name) {
    return Optional.ofNullable(byName.get(name.toLowerCase(Locale.ROOT)))
        .map(file -> read.computeIfAbsent(file, reader))
        .or(() -> DataFile.at(name).map(reader));
  }

  /** Returns all by their names, but reports and leaves out those whose files are bad. */
  public Map<String, T> all() {
    Map<String, T> all = new LinkedHashMap<>();
    for (DataFile file : byName.values()) {
      try {
        all.put(file.name(ending), read.computeIfAbsent(file, reader));
      } catch (InputException e) {
        problems.accept(e.getMessage() + "; the " + kind + " is left out");
      }
    }
    return all;
  }
}
