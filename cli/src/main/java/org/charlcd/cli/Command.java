package org.charlcd.cli;

import java.io.IOException;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** One verb of the command line. */
abstract class Command {
  final String name;
  final String operands;
  final String summary;
  final String example;
  final Set<Flag> flags;

  Command(
      String name,
      String operands,
      String summary,
      String example,
      List<Flag> shared,
      Flag... own) {
    this.name = name;
    this.operands = operands;
    this.summary = summary;
    this.example = example;
    flags = EnumSet.of(Flag.HELP, own);
    flags.addAll(shared);
  }

  /** Does the work, and returns the exit status. */
  abstract int run(Job job) throws IOException;

  String help(Flag flag) {
    return flag.help;
  }

  /** Returns what its help says below the flags. */
  String details() {
    return "";
  }
}
