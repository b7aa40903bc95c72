package org.charlcd.cli.serve;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.stream.Collectors;
import org.charlcd.api.InputException;
import org.charlcd.core.text.Texts;

/** The first word of a line that serve takes; the frequent ones come first. */
public enum Verb {
  PINS("T LEVELS", "sets the pins: D0-D7 in bits 0-7, then RS, RW, E, E2"),
  SENSE("T", "answers the data lines, and in bits 16-23 which the chip drives"),
  WRITE("T ADDRESS BYTE...", "one I2C transaction, or a memory-mapped write"),
  READ("T ADDRESS [COUNT]", "answers one byte or several of one transaction, or -1"),
  PUT("T ADDRESS BYTE", "writes one byte, and leaves the I2C transaction open"),
  GET("T ADDRESS", "answers one byte or -1, and leaves the transaction open"),
  STOP("T", "ends that transaction, at a STOP or a repeated START"),
  WIRES("T LEVELS", "sets the wires of the bus, such as a shift register's"),
  RECEIVE("T BYTE...", "bytes from a serial line"),
  BACKLIGHT("T LEVEL", "0 is off, and 255 full"),
  TIME("T", "lets time pass"),
  POWER("T", "switches the module off and on; T may be earlier than before"),
  CLOCK("T", "takes the present to be T, as when the host alone is reset"),
  FAULT("FAULT", "injects one, spelt as for --fault; without @TIME, at the latest time"),
  PROBE("ADDRESS", "answers 1 if the address would now be acknowledged, or 0"),
  ACKED("", "answers 1 if all bytes of the last write or put were, or 0"),
  BUS("", "answers the name of the bus, and the I2C addresses that it can have"),
  SCREEN("", "answers the object of the json renderer"),
  CHECK("", "answers the object of check --json"),
  REPORT("", "tells both on standard error, and answers check's exit status"),
  LASTING("", "answers as check, with the findings that have lasted since earlier such lines"),
  FORGET("", "clears the findings"),
  CHIP("INDEX", "answers the registers and DDRAM of controller 0 or 1"),
  PICTURE("FILE", "renders the screen, by the file's extension"),
  MARK("SLOT", "remembers this moment, with its findings"),
  REWIND("SLOT", "goes back to a mark, and to its time"),
  SAVE("", "answers the state as one word, for a host's save file"),
  RESTORE("STATE", "goes back to such a state, and to its time");

  private static final Verb[] ALL = values();

  private final String operands;
  public final String help;

  @SuppressWarnings("ImmutableEnumChecker") // It is only compared.
  private final byte[] spelling = Texts.typed(this).getBytes(UTF_8);

  Verb(String operands, String help) {
    this.operands = operands;
    this.help = help;
  }

  /** Takes the first word of a line. */
  static Verb of(HostLines line) {
    line.take("a command");
    for (Verb verb : ALL) {
      if (line.took(verb.spelling)) {
        return verb;
      }
    }
    throw new InputException(
        "unknown command "
            + Texts.quote(line.word())
            + "; there are "
            + Arrays.stream(ALL).map(Texts::typed).collect(Collectors.joining(", ")));
  }

  public String usage() {
    return (Texts.typed(this) + " " + operands).strip();
  }
}
