package org.charlcd.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.charlcd.api.support.Escapes;
import org.charlcd.core.Catalog;

/** What the figures were measured on. */
final class Machine {
  private Machine() {}

  /**
   * Returns a JSON document: some fields, each with its comma, then the machine and the results.
   */
  static String json(String fields, List<String> results) {
    var core = Optional.ofNullable(Catalog.class.getModule().getDescriptor());
    return "{%s\"charlcd\": %s, \"jvm\": %s, \"cpu\": %s, \"results\": [\n  %s\n]}\n"
        .formatted(
            fields,
            Escapes.json(core.flatMap(module -> module.rawVersion()).orElse("(class path)")),
            Escapes.json(System.getProperty("java.vm.name") + " " + Runtime.version()),
            Escapes.json(cpu().orElse(System.getProperty("os.arch"))),
            String.join(",\n  ", results));
  }

  private static Optional<String> cpu() {
    try {
      return Files.readAllLines(Path.of("/proc/cpuinfo")).stream()
          .filter(line -> line.startsWith("model name"))
          .map(line -> line.substring(line.indexOf(':') + 1).strip())
          .findFirst();
    } catch (IOException notLinux) {
      return Optional.empty();
    }
  }
}
