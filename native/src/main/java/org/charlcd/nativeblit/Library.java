package org.charlcd.nativeblit;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;

/** Loads the C library for this system from the jar. */
final class Library {
  private Library() {}

  /** Returns the library's place beside this class. */
  static String resource() {
    String os =
        System.getProperty("os.name").toLowerCase(Locale.ROOT).replace("mac os x", "darwin");
    String arch = System.getProperty("os.arch").replace("amd64", "x86_64");
    return os.replaceFirst(" .*", "") + "-" + arch + "/" + System.mapLibraryName("charlcd");
  }

  @SuppressWarnings("restricted")
  static void load() throws IOException {
    Module module = Library.class.getModule();
    // Going ahead without the permission would make the JVM print a warning in the host's name.
    if (!module.isNativeAccessEnabled()) {
      throw new IOException(
          "native access is not enabled; start java with --enable-native-access="
              + (module.isNamed() ? module.getName() : "ALL-UNNAMED"));
    }
    try (InputStream in = Library.class.getResourceAsStream(resource())) {
      if (in == null) {
        throw new IOException("the jar has no " + resource() + "; build it here with a C compiler");
      }
      // A new folder that only this user can enter, so that nobody can swap the file before it
      // loads.
      Path folder = privateFolder();
      Path file = folder.resolve(System.mapLibraryName("charlcd"));
      try {
        Files.copy(in, file);
        System.load(file.toAbsolutePath().toString());
      } finally {
        Files.deleteIfExists(file);
        Files.delete(folder);
      }
    }
  }

  private static Path privateFolder() throws IOException {
    try {
      return Files.createTempDirectory("charlcd");
    } catch (IOException e) {
      // The innermost message is the one that is shown.
      IOException clear =
          new IOException("it cannot be unpacked into " + System.getProperty("java.io.tmpdir"));
      clear.addSuppressed(e);
      throw clear;
    }
  }
}
