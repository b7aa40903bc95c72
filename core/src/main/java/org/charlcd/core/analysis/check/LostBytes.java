package org.charlcd.core.analysis.check;

import org.charlcd.api.Connector;
import org.charlcd.core.text.Texts;

/** Words the bytes that a backpack with a processor of its own says it has lost. */
final class LostBytes {
  private LostBytes() {}

  static void tell(FindingLog log, long now, int value, Connector.Loss why) {
    Breach breach =
        switch (why) {
          case STARTING -> Breach.BACKPACK_STARTING;
          case BUFFER_FULL -> Breach.BACKPACK_FULL;
          case UNKNOWN_COMMAND -> Breach.BACKPACK_COMMAND;
        };
    if (!log.first(breach, now)) {
      return;
    }
    String name = "byte " + Texts.hex(value);
    switch (why) {
      case STARTING ->
          log.say(
              name + " came while the backpack was starting, and is lost.",
              "Wait until its splash screen is over, about a second after power-up.");
      case BUFFER_FULL ->
          log.say(
              name + " came while the backpack's buffer was full, and is lost.",
              "Send more slowly, or pause after a setting.");
      case UNKNOWN_COMMAND ->
          log.say(
              Texts.hex(value) + " is no command of this backpack, and is ignored.",
              "If it runs other firmware, choose that bus.");
    }
  }
}
