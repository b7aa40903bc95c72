package org.charlcd.core.catalog;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.net.URL;
import java.security.CodeSource;
import java.util.List;
import java.util.Objects;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.charlcd.api.Nullable;

/** Reads the data files beside this class. */
public final class Resources {
  private Resources() {}

  static List<String> lines(String name) {
    try {
      byte[] content = fromOwnJar(name);
      String text = new String(content != null ? content : fromLoader(name), UTF_8);
      return List.of(text.replace("\r", "").split("\n"));
    } catch (IOException e) {
      throw new UncheckedIOException("the core jar is damaged: " + name, e);
    }
  }

  /**
   * Returns null unless this class lies in a plain jar file. A class loader would first search the
   * whole JDK and set up its URL handlers, which is a quarter of a first display's time.
   */
  private static byte @Nullable [] fromOwnJar(String name) throws IOException {
    File file = ownFile();
    if (file == null) {
      return null;
    }
    try (ZipFile jar = new ZipFile(file)) {
      String folder = Resources.class.getPackageName().replace('.', '/');
      ZipEntry entry = jar.getEntry(folder + "/" + name);
      return entry == null ? null : jar.getInputStream(entry).readAllBytes();
    }
  }

  private static @Nullable File ownFile() {
    try {
      CodeSource source = Resources.class.getProtectionDomain().getCodeSource();
      URL place = source == null ? null : source.getLocation();
      File file = place == null ? null : new File(place.toURI());
      return file != null && file.getName().endsWith(".jar") && file.isFile() ? file : null;
    } catch (URISyntaxException | IllegalArgumentException | SecurityException e) {
      // It is no file, as in a jar within a jar, or the host does not let it be known.
      return null;
    }
  }

  private static byte[] fromLoader(String name) throws IOException {
    try (InputStream in = Objects.requireNonNull(Resources.class.getResourceAsStream(name), name)) {
      return in.readAllBytes();
    }
  }
}
