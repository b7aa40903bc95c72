package org.charlcd.core.catalog;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.charlcd.api.InputException;
import org.charlcd.api.Nullable;
import org.charlcd.core.text.Encodings;
import org.charlcd.core.text.Texts;

/**
 * A user's or a plugin's module file or ROM file.
 *
 * @param entry its path within the jar or the linked module that {@code file} is, or null
 */
public record DataFile(Path file, @Nullable String entry) {
  private static final int LONGEST_BYTES = 1 << 16;

  /** Returns the file that a user's text names, if there is one. */
  public static Optional<DataFile> at(String path) {
    return at(Path.of(""), path);
  }

  private static Optional<DataFile> at(Path sibling, String path) {
    try {
      Path file = sibling.resolveSibling(path);
      return !path.isEmpty() && Files.exists(file)
          ? Optional.of(new DataFile(file, null))
          : Optional.empty();
    } catch (InvalidPathException e) {
      return Optional.empty();
    }
  }

  /** Returns the files in the folder that a place is or lies in. */
  public static List<DataFile> around(Path place, Consumer<String> problems) {
    Path folder = Files.isDirectory(place) ? place : place.resolveSibling("");
    try (Stream<Path> all = Files.list(folder)) {
      return all.filter(Files::isRegularFile)
          .sorted()
          .map(file -> new DataFile(file, null))
          .toList();
    } catch (IOException e) {
      problems.accept(folder + ": cannot be listed: " + Providers.cause(e));
      return List.of();
    }
  }

  /** Returns the file at a path from this one's folder, if there is one. */
  Optional<DataFile> beside(String path) {
    return entry == null ? at(file, path) : Optional.empty();
  }

  String fileName() {
    return entry == null
        ? String.valueOf(file.getFileName())
        : entry.substring(entry.lastIndexOf('/') + 1);
  }

  boolean hasEnding(String ending) {
    String name = fileName();
    return name.regionMatches(true, name.length() - ending.length(), ending, 0, ending.length());
  }

  /** Returns its name without the folder, and without an ending such as {@code .rom}. */
  String name(String ending) {
    String name = fileName();
    return hasEnding(ending) ? name.substring(0, name.length() - ending.length()) : name;
  }

  /**
   * Reads it.
   *
   * @param kind what it is, for a message
   */
  List<String> lines(String kind) {
    try {
      if (entry == null || Files.isDirectory(file)) {
        return lines(Files.newInputStream(entry == null ? file : file.resolve(entry)), kind);
      }
      try (ZipFile jar = new ZipFile(file.toFile())) {
        return lines(jar.getInputStream(new ZipEntry(entry)), kind);
      }
    } catch (IOException e) {
      throw new InputException(this + ": " + Texts.reason(e), e);
    }
  }

  private List<String> lines(InputStream raw, String kind) throws IOException {
    try (raw;
        InputStream in = Encodings.utf8(raw)) {
      byte[] bytes = in.readNBytes(LONGEST_BYTES + 1);
      if (bytes.length > LONGEST_BYTES) {
        throw new InputException(this + ": a " + kind + " file has at most 64 KiB");
      }
      return new String(bytes, UTF_8).lines().toList();
    }
  }

  @Override
  public String toString() {
    return entry == null ? file.toString() : file + "!/" + entry;
  }
}
