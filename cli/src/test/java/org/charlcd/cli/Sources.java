package org.charlcd.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Compiles source texts, outside the reactor, into a jar. */
final class Sources {
  private Sources() {}

  /** Takes the contents of files by their names; what is not Java is packed as it is. */
  static Path jar(Path jar, String path, Map<String, String> files) throws IOException {
    Path folder =
        Files.createTempDirectory(Files.createDirectories(jar.getParent()).getParent(), "sources");
    boolean modular = files.containsKey("module-info.java");
    List<String> javac =
        new ArrayList<>(
            List.of(
                "--release",
                "17",
                "-proc:none",
                modular ? "-p" : "-cp",
                path,
                "-d",
                folder.toString()));
    for (Map.Entry<String, String> file : files.entrySet()) {
      Files.createDirectories(folder.resolve(file.getKey()).getParent());
      Path written = Files.writeString(folder.resolve(file.getKey()), file.getValue());
      if (file.getKey().endsWith(".java")) {
        javac.add(written.toString());
      }
    }
    if (files.keySet().stream().anyMatch(name -> name.endsWith(".java"))) {
      run("javac", javac.toArray(String[]::new));
    }
    run("jar", "--create", "--file", jar.toString(), "-C", folder.toString(), ".");
    return jar;
  }

  private static void run(String tool, String... args) {
    StringWriter log = new StringWriter();
    PrintWriter out = new PrintWriter(log, true);
    assertEquals(
        0,
        java.util.spi.ToolProvider.findFirst(tool).orElseThrow().run(out, out, args),
        log::toString);
  }
}
