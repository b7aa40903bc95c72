package org.charlcd.core;

import java.util.List;
import java.util.stream.IntStream;
import org.charlcd.api.Frame;
import org.charlcd.api.InputException;
import org.charlcd.api.Nullable;
import org.charlcd.core.engine.Monitor;
import org.charlcd.core.text.ScreenText;
import org.charlcd.core.text.Texts;

/** The assertions that a display offers to a test of a driver. */
final class Expectations {
  private Expectations() {}

  static void nothingWorseThan(Rule.Severity allowed, Diagnosis diagnosis) {
    if (diagnosis.findings().stream().anyMatch(each -> each.severity().compareTo(allowed) < 0)) {
      throw new AssertionError(
          "the driver does not keep to the datasheet:\n"
              + (diagnosis.tooFast().map(line -> line + "\n\n").orElse("") + diagnosis)
                  .indent(2)
                  .stripTrailing());
    }
  }

  static void shows(Frame frame, List<String> rows, @Nullable Monitor<Diagnosis, ?> checks) {
    boolean same = rows.size() <= frame.glass().rows() && frame.displayOn() && frame.contrast() > 0;
    for (int row = 0; same && row < frame.glass().rows(); row++) {
      String wanted = row < rows.size() ? rows.get(row).stripTrailing() : "";
      String shown = frame.displayOn(row) ? frame.text(row).stripTrailing() : "";
      same = wanted.equals(shown) || (frame.displayOn(row) && hasCodes(frame, row, wanted));
    }
    if (same) {
      return;
    }
    String state =
        !frame.displayOn()
            ? "it is switched off"
            : frame.contrast() == 0 ? "the chip does not drive the glass" : "it shows";
    String cause =
        checks == null
            ? ""
            : checks
                .diagnose(false)
                .cause()
                .map(finding -> Texts.printable(finding.toString()))
                .orElse("");
    throw new AssertionError(
        ("the display should show:\n"
                + ScreenText.framed(rows, frame.glass().columns()).indent(2)
                + "but "
                + state
                + ":\n"
                + ScreenText.framed(frame).indent(2)
                + cause)
            .stripTrailing());
  }

  /** One code may show several characters, such as a micro sign and a Greek mu. */
  private static boolean hasCodes(Frame frame, int row, String wanted) {
    byte[] codes;
    try {
      codes = frame.rom().encode(wanted);
    } catch (InputException e) {
      return false;
    }
    int columns = frame.glass().columns();
    return codes.length <= columns
        && IntStream.range(0, columns)
            .allMatch(
                column ->
                    frame.code(row, column)
                        == (column < codes.length ? codes[column] & 0xFF : ' '));
  }
}
