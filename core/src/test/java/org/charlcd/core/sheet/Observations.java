package org.charlcd.core.sheet;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.charlcd.api.Bus;
import org.charlcd.api.ControllerModel;
import org.charlcd.api.Frame;
import org.charlcd.api.Pins;
import org.charlcd.core.Catalog;
import org.charlcd.core.Transfer;

/**
 * What can be seen after a {@link Host} has run. Bytes are in hex, and an empty list is "none".
 *
 * <pre>
 *  text        the rows, as A/_B/{19}C; _ is a space, and {19} is 19 of them
 *  dots 1,3    the dot rows in row 1 and column 3, from the top to the last that has a dot
 *  cursor      its row and column, as 1,3       rom        the name of the one in use
 *  contrast    1.000 as rated                   light      off, or the backlight's level
 *  rgb         the backlight's colour           pins       those that are high, and DB7 to DB0
 *  reads       each byte; -- for no answer      acks       + or - for each write to the bus
 *  busy        for how many ns more             width      of the interface, in bits
 *  transfers   all that the chip got            first at   the time of the first, in ns
 *  means       the words for the last one       findings   the rules that were broken
 *  recognised  the chips that take the transfers for their own start
 * </pre>
 */
final class Observations {
  private static final Pattern SPACES = Pattern.compile(" {4,}");
  private static final List<String> CONTROLS = List.of("RS", "RW", "E", "E2");

  private Observations() {}

  static String of(Host host, String what) {
    Frame frame = host.lcd.frame();
    if (what.startsWith("dots ")) {
      String[] cell = what.substring("dots ".length()).split(",", -1);
      return dots(frame.dots(Integer.parseInt(cell[0]), Integer.parseInt(cell[1])));
    }
    return switch (what) {
      case "text" -> text(frame);
      case "cursor" -> list(frame.cursor().stream().map(at -> at.row() + "," + at.column()));
      case "rom" -> frame.rom().name();
      case "contrast" -> String.format(Locale.ROOT, "%.3f", frame.contrast());
      case "light" -> frame.backlight() ? String.valueOf(frame.backlightLevel()) : "off";
      case "rgb" -> list(frame.backlightRgb().stream().mapToObj("%06X"::formatted));
      case "pins" -> pins(host.pins);
      case "reads" -> list(host.reads.stream().map(v -> v == Bus.Port.NO_ANSWER ? "--" : hex(v)));
      case "acks" -> host.acks.stream().map(ack -> ack ? "+" : "-").collect(joining());
      case "busy" -> String.valueOf(host.lcd.readyAt() - host.lcd.now());
      case "width" -> host.lcd.chip(0).fourBit() ? "4" : "8";
      case "transfers" -> list(host.transfers.stream().map(Observations::step));
      case "first at" -> String.valueOf(host.transfers.get(0).timeNs());
      case "means" -> host.transfers.get(host.transfers.size() - 1).meaning();
      case "findings" ->
          list(host.lcd.findings().stream().map(found -> found.rule().id()).distinct().sorted());
      case "recognised" -> recognised(host.transfers);
      default -> throw new IllegalArgumentException("nothing to see is called " + what);
    };
  }

  private static String text(Frame frame) {
    String rows =
        IntStream.range(0, frame.glass().rows())
            .mapToObj(row -> frame.text(row).stripTrailing())
            .collect(joining("/"));
    return SPACES
        .matcher(rows)
        .replaceAll(run -> "{" + run.group().length() + "}")
        .replace(' ', '_');
  }

  private static String dots(long dots) {
    return list(
        Stream.iterate(dots, rest -> rest != 0, rest -> rest >>> Frame.DOT_COLUMNS)
            .map(rest -> hex((int) (rest & 0x1F))));
  }

  private static String pins(int levels) {
    Stream<String> high =
        CONTROLS.stream().filter(name -> (levels & (Pins.RS << CONTROLS.indexOf(name))) != 0);
    return list(Stream.concat(high, Stream.of(hex(levels & Pins.DATA))));
  }

  private static String step(Transfer transfer) {
    return switch (transfer.kind()) {
      case INSTRUCTION -> "C" + hex(transfer.value());
      case DATA -> "D" + hex(transfer.value());
      case STATUS -> "S";
      case READ -> "R";
    };
  }

  private static String recognised(List<Transfer> transfers) {
    List<Integer> writes =
        transfers.stream()
            .map(write -> write.value() | (write.kind() == Transfer.Kind.DATA ? Pins.RS : 0))
            .toList();
    return list(
        Catalog.standard().controllers().stream()
            .filter(chip -> chip.recognises(writes))
            .map(ControllerModel::name));
  }

  private static String list(Stream<String> items) {
    String all = items.collect(joining(" "));
    return all.isEmpty() ? "none" : all;
  }

  private static String hex(int value) {
    return (value < 16 ? "0" : "") + Integer.toHexString(value).toUpperCase(Locale.ROOT);
  }
}
