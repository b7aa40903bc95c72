package org.charlcd.cli.serve;

import java.util.HexFormat;
import java.util.StringJoiner;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.charlcd.api.AddressMap;
import org.charlcd.cli.json.Findings;
import org.charlcd.core.ControllerView;

/** Writes what a debugger wants to see of a controller, beyond what is in a frame. */
final class ChipJson {
  private ChipJson() {}

  static String of(ControllerView chip) {
    AddressMap map = chip.addressMap();
    StringJoiner json = new StringJoiner(", ", "{", "}");
    json.add("\"address\": " + chip.address());
    json.add("\"inCgram\": " + chip.inCgram());
    json.add("\"increments\": " + chip.increments());
    json.add("\"shiftsOnWrite\": " + chip.shiftsOnWrite());
    json.add("\"displayShift\": " + chip.displayShift());
    json.add("\"fourBit\": " + chip.fourBit());
    if (chip.pendingNibble() != ControllerView.NO_NIBBLE) {
      json.add("\"pendingNibble\": " + chip.pendingNibble());
    }
    json.add("\"busyNs\": " + (Math.max(chip.busyUntil(), chip.now()) - chip.now()));
    json.add(
        "\"ddram\": "
            + Findings.strings(
                IntStream.range(0, map.lines())
                    .mapToObj(line -> hex(map.length(), i -> chip.ddram(line * map.stride() + i)))
                    .toList()));
    return json.toString();
  }

  private static String hex(int count, IntUnaryOperator codes) {
    byte[] bytes = new byte[count];
    for (int i = 0; i < count; i++) {
      bytes[i] = (byte) codes.applyAsInt(i);
    }
    return HexFormat.ofDelimiter(" ").withUpperCase().formatHex(bytes);
  }
}
