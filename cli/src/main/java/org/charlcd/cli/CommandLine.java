package org.charlcd.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Gets back what was typed where the JVM, in a C locale, has decoded it as ASCII. */
final class CommandLine {
  private CommandLine() {}

  static List<String> recover(String[] args) {
    List<String> given = List.of(args);
    if (String.join("", given).indexOf('\uFFFD') < 0) {
      return given;
    }
    try {
      String all = new String(Files.readAllBytes(Path.of("/proc/self/cmdline")), UTF_8);
      List<String> raw = List.of(all.split("\0", -1));
      int end = raw.size() - 1;
      return end > args.length && raw.get(end - args.length).equals(args[0])
          ? raw.subList(end - args.length, end)
          : given;
    } catch (IOException e) {
      return given;
    }
  }
}
