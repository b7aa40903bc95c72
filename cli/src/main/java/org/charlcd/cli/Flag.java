package org.charlcd.cli;

import java.util.List;
import java.util.stream.Stream;
import org.charlcd.core.text.Texts;

/** The flags of all commands, in the order of the help. */
enum Flag {
  OUTPUT("FILE", "where to write; - or none is standard output"),
  RENDERER("NAME", "by default from the extension of -o, or else text"),
  OPTION("KEY=VALUE", "a setting of the renderer; see list renderers --verbose"),
  JSON("", "print JSON"),
  ALL_MODELS("", "try every controller, slow and typical, and every named part"),
  STRICT("", "fail on warnings too"),
  IGNORE("RULE", "switch rules off; see list rules"),
  SPEED("FACTOR", "2 is twice as fast as the input; 0 does not wait"),
  SENT("TEXT", "what the program prints; \\r and \\n are line ends"),
  SEEN("TEXT", "what the display shows, with ? for a glyph that cannot be typed"),
  VIEW("window|terminal", "show the display live; the terminal is that of standard error"),
  VERBOSE("", "also list options"),
  AT("TIME", "stop at a time of the input, such as 120ms"),
  MODEL("NAME", "a part number, COLSxROWS, a module file or auto (default 16x2)"),
  CONTROLLER(
      "NAME",
      "another chip, with its own timing; by default the module's, or the one that the start shows"),
  ROM("NAME|FILE", "one of list roms, or a ROM file"),
  FOSC("FREQUENCY", "the oscillator, such as 190kHz"),
  BUS("NAME", "parallel, pcf8574, ...; by default inferred"),
  BUS_OPTION("KEY=VALUE", "a setting of the bus; see list buses --verbose"),
  MAP("PIN=CHANNEL,...", "which channel is which, such as RS=D12,E=D11,DB=PORTD"),
  START("STATE", "cold, warm-8bit, warm-4bit or warm-4bit-half; by default inferred"),
  POWER_ON("TIME", "when the module was powered up"),
  BUSY("drop|accept", "what becomes of a write while the chip is busy (default drop)"),
  UNTIMED(
      "",
      "never busy, and no timing is checked: for a sped-up simulation, or a host with no clock"),
  FAULT("FAULT", "inject one, such as stuck:D6=low, glitch@80ms or power-off@2s+300ms"),
  I2C_CLOCK("FREQUENCY", "spaces the bytes of one write (default 100kHz)"),
  SAMPLE_RATE("FREQUENCY", "the rate of a capture that does not state it"),
  RECORD("FILE", "also write the module's pins as a VCD"),
  BLITTER("NAME", "native or java; by default the best"),
  PLUGINS("JAR", "a plugin jar, or a folder of them"),
  HELP("", "show this help");

  static final List<Flag> OF_DISPLAY =
      List.of(
          MODEL,
          CONTROLLER,
          ROM,
          FOSC,
          BUS,
          BUS_OPTION,
          START,
          POWER_ON,
          BUSY,
          UNTIMED,
          FAULT,
          BLITTER,
          PLUGINS);

  static final List<Flag> OF_INPUT =
      Stream.concat(OF_DISPLAY.stream(), Stream.of(AT, MAP, SAMPLE_RATE)).toList();

  final String value;
  final String help;

  Flag(String value, String help) {
    this.value = value;
    this.help = help;
  }

  String spelling() {
    return "--" + Texts.typed(this);
  }

  boolean matches(String word) {
    return word.equals(spelling()) || word.equals(letter());
  }

  private String letter() {
    return switch (this) {
      case OUTPUT -> "-o";
      case OPTION -> "-O";
      case HELP -> "-h";
      default -> "";
    };
  }

  boolean repeats() {
    return value.isEmpty()
        || List.of(OPTION, BUS_OPTION, IGNORE, FAULT, MAP, PLUGINS).contains(this);
  }

  String usage() {
    return ((letter().isEmpty() ? "" : letter() + ", ") + spelling() + " " + value).strip();
  }
}
