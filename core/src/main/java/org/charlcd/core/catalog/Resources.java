package org.charlcd.core.catalog;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;

/** Reads the data files beside this class. */
final class Resources {
  private Resources() {}

  static List<String> lines(String name) {
    try (InputStream in = Objects.requireNonNull(Resources.class.getResourceAsStream(name), name)) {
      return List.of(new String(in.readAllBytes(), UTF_8).replace("\r", "").split("\n"));
    } catch (IOException e) {
      throw new UncheckedIOException("the core jar is damaged: " + name, e);
    }
  }
}
