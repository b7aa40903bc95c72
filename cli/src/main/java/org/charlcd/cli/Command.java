package org.charlcd.cli;

import java.io.IOException;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** One verb of the command line. */
abstract class Command {
  private final String name;
  private final String operands;
  private final String summary;
  private final String example;
  private final Set<Flag> flags;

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

  String name() {
    return name;
  }

  String operands() {
    return operands;
  }

  String summary() {
    return summary;
  }

  String example() {
    return example;
  }

  String help(Flag flag) {
    return flag.help;
  }

  /** Returns what its help says below the flags. */
  String details() {
    return "";
  }

  Set<Flag> flags() {
    return flags;
  }
}
