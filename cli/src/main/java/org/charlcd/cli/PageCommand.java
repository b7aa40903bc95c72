package org.charlcd.cli;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.charlcd.api.InputException;

/**
 * Writes the page, which the archive or a checkout's launcher has put beside the folder of jars.
 */
final class PageCommand extends Command {
  PageCommand() {
    super(
        "page",
        "",
        "one web page that runs a sketch or checks a capture",
        "-o charlcd.html",
        List.of(Flag.OUTPUT));
  }

  @Override
  String help(Flag flag) {
    return flag == Flag.OUTPUT
        ? "where to write, which is required; - is standard output"
        : flag.help;
  }

  @Override
  int run(Job job) throws IOException {
    if (!job.arguments.has(Flag.OUTPUT) || !job.arguments.operands.isEmpty()) {
      throw job.arguments.misuse("page needs -o FILE.html, and nothing else");
    }
    String jar = Main.class.getProtectionDomain().getCodeSource().getLocation().toString();
    boolean linked = jar.startsWith("jrt:");
    Path page =
        linked
            ? Path.of(System.getProperty("java.home"), "web", "charlcd.html")
            : Path.of(URI.create(jar)).resolveSibling("../web/charlcd.html");
    if (!Files.isRegularFile(page)) {
      throw new InputException(
          linked
              ? "this image has no page; copy the archive's web folder into it"
              : "this charlcd was built without the page; in a checkout, run ./charlcd page -o FILE, or make an archive that has it with mvn -Pweb package");
    }
    try (Destination out = job.destination(Flag.OUTPUT)) {
      Files.copy(page, out.stream);
      out.commit();
    }
    return Main.OK;
  }
}
