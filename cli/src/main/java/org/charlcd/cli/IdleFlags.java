package org.charlcd.cli;

import java.util.List;
import java.util.Map;

/**
 * Tells of each flag that has had no effect. That is no error, since a script may give one set of
 * flags to several commands, and the result is right without them.
 */
final class IdleFlags {
  /** The options of the built-in pictures that the flat style does without. */
  private static final List<String> NOT_FLAT = List.of("scale", "response", "vop", "temperature");

  private IdleFlags() {}

  /** Judges the flags of a command that has run. */
  static void tell(Command command, Job job) {
    if (!job.hasUsedBlitter()) {
      tell(job, Flag.BLITTER, "here: no pixels were drawn");
    }
    if (job.arguments.has(Flag.UNTIMED)) {
      tell(job, Flag.BUSY, "with --untimed: the chip is never busy");
      tell(job, Flag.I2C_CLOCK, "with --untimed: bytes take no time");
      tell(job, Flag.FOSC, "with --untimed, except on the cursor's blink");
      tell(job, Flag.POWER_ON, "with --untimed, except that the start is cold");
      tell(job, Flag.ALL_MODELS, "on timing with --untimed: no chip's is checked");
    }
    if (command instanceof ExplainCommand && !job.arguments.has(Flag.ROM)) {
      tell(job, Flag.PLUGINS, "on explain without --rom");
    }
    if (command instanceof ListCommand) {
      String kind = job.arguments.onlyOperand();
      if (!kind.equals("buses") && !kind.equals("renderers")) {
        tell(job, Flag.VERBOSE, "on " + kind + ": they have no options");
      }
      if (kind.equals("rules")) {
        tell(job, Flag.PLUGINS, "on rules: a plugin adds none");
      }
    }
  }

  private static void tell(Job job, Flag flag, String where) {
    if (job.arguments.has(flag)) {
      job.notice(flag.spelling() + " has no effect " + where);
    }
  }

  /** Judges the options of a built-in picture, some of which belong to one style. */
  static void tellOfStyle(Job job, Map<String, String> options) {
    boolean flat = options.getOrDefault("style", "").equalsIgnoreCase("flat");
    for (String key : flat ? NOT_FLAT : List.of("pitch")) {
      if (options.containsKey(key)) {
        job.notice("-O " + key + " has no effect " + (flat ? "with" : "without") + " style=flat");
      }
    }
  }
}
