package org.charlcd.core.verify;

import static org.charlcd.core.verify.Altered.alternates;
import static org.charlcd.core.verify.Altered.failsIf;
import static org.charlcd.core.verify.Altered.returns;
import static org.charlcd.core.verify.Altered.throwing;
import static org.charlcd.core.verify.Clause.breaks;
import static org.charlcd.core.verify.Clause.holds;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.OutputStream;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.charlcd.api.Frame;
import org.charlcd.api.InputException;
import org.charlcd.api.Option;
import org.charlcd.api.Provider;
import org.charlcd.api.Renderer;
import org.charlcd.core.Contracts;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/**
 * Each clause of a renderer's contract that is tried, broken alone, and the most that it allows.
 */
class RendererContractTest {
  private static final String BLANK = "render(16x2 blank)";
  private static final String SERIES =
      "open(); accept(16x2 at 0 ns); accept(16x2 at 1000000 ns); finish(1000000 ns)";
  private static final String SMALL_SERIES =
      "open(); accept(8x1 at 0 ns); accept(8x1 at 200000000 ns); accept(8x1 at 400000000 ns); finish(400000000 ns)";

  private static Provider renderer(String method, Altered.Body body) {
    return Altered.of(new PlantedRenderer("sink"), method, body);
  }

  private static Altered.Body failsOn(Predicate<Frame> frame) {
    return failsIf(call -> frame.test((Frame) call.arguments[0]));
  }

  private static DynamicTest isStable(String method, Object one, Object other) {
    return breaks(
        method + " always gives one answer",
        renderer(method, alternates(one, other)),
        method + ": gives another result when it is asked again <- " + method + "()");
  }

  private static DynamicTest draws(String what, Predicate<Frame> frame, String shownBy) {
    return breaks(
        "it draws " + what,
        renderer("render", failsOn(frame)),
        "render: throws IllegalStateException <- render(" + shownBy + "…)");
  }

  private static DynamicTest drawsSize(int columns, int rows) {
    String size = columns + "x" + rows;
    return draws(size, f -> f.glass().columns() == columns && f.glass().rows() == rows, size + " ");
  }

  /** Returns a renderer with one option, which fails at one value of it. */
  private static Provider failingAt(String value, String usual, String help) {
    Provider renderer =
        renderer(
            "open",
            call ->
                new Renderer.Sink() {
                  @Override
                  public void accept(Frame frame) {}

                  @Override
                  public void finish(long endNs) {}
                });
    renderer = Altered.of(renderer, "options", returns(List.of(new Option("o", usual, help))));
    return Altered.of(
        renderer,
        "render",
        call -> {
          if (((Renderer.Context) call.arguments[2]).options().text("o").equals(value)) {
            throw new IllegalStateException();
          }
          return null;
        });
  }

  private static DynamicTest takes(String value, String usual, String help) {
    return breaks(
        "an option that is usually " + usual + " is tried at " + value,
        failingAt(value, usual, help),
        "render: throws IllegalStateException <- render(8x1 …) with {o=" + value + "}");
  }

  @TestFactory
  Stream<DynamicTest> frames() {
    return Stream.of(
        holds("render alone is enough", new PlantedRenderer("")),
        isStable("extensions", List.of(), List.of("txt")),
        isStable("options", List.of(), List.of(new Option("a", "", ""))),
        isStable("binary", true, false),
        drawsSize(1, 1),
        drawsSize(1, 2),
        drawsSize(7, 3),
        drawsSize(39, 1),
        drawsSize(80, 1),
        draws("more than two rows, shown on the smallest glass", f -> f.glass().rows() > 2, "1x4"),
        draws("cells of 5x10", f -> f.glass().dotRows() > 8, "16x1-5x10"),
        draws("an OLED", f -> f.glass().emissive(), "16x2-us2066"),
        draws(
            "text for a second controller",
            f -> f.glass().columns() == 40 && f.glass().rows() == 4 && !f.text(3).isBlank(),
            "40x4"),
        draws("a glass that is not scanned", f -> f.duty(0) == 0, "16x2 before power-up"),
        draws(
            "a coloured and dim backlight on a display that is off",
            f ->
                f.backlightRgb().orElse(0) == 0xFF_0080
                    && f.backlightLevel() == 1
                    && f.dots(0, 0) == 0,
            "16x2 switched off"),
        breaks(
            "it leaves the stream open",
            new PlantedRenderer("closes"),
            "render: closes the stream, which is the caller's <- " + BLANK),
        breaks(
            "its text is UTF-8",
            new PlantedRenderer("latin"),
            "render: writes what is not UTF-8, though binary() is false <- " + BLANK),
        holds(
            "unless it is binary",
            Altered.of(new PlantedRenderer("latin"), "binary", returns(true))),
        breaks(
            "the same frame gives the same bytes",
            new PlantedRenderer("counts"),
            "render: writes other bytes for the same frame, as with a field, a clock or chance <- "
                + BLANK
                + "; "
                + BLANK),
        breaks(
            "also after another frame",
            renderer("render", remembersText()),
            "render: writes other bytes for the same frame… <- "
                + BLANK
                + "; render(16x2 with …); "
                + BLANK));
  }

  private static Altered.Body remembersText() {
    boolean[] sawText = {false};
    return call -> {
      sawText[0] |= !((Frame) call.arguments[0]).text(0).isBlank();
      ((OutputStream) call.arguments[1]).write(sawText[0] ? '1' : '0');
      return null;
    };
  }

  @TestFactory
  Stream<DynamicTest> options() {
    return Stream.of(
        breaks(
            "it reads only the options that it declares",
            new PlantedRenderer("undeclared"),
            "render: throws …: option 'volume' is read but not declared… <- " + BLANK),
        takes("on", "off", ""),
        takes("off", "on", ""),
        takes("true", "false", ""),
        takes("false", "true", ""),
        takes("yes", "no", ""),
        takes("no", "yes", ""),
        takes("half-round", "plain", "shape: plain|square (half-round), oval"),
        holds(
            "an option whose help lists no choices is left alone",
            failingAt("file", "out", "a file")),
        holds("so is one whose usual value is no word", failingAt("or", "1", "1 or 2")),
        breaks(
            "it refuses nothing but an option",
            renderer("render", throwing(new InputException("too small"))),
            "render: throws InputException: too small <- " + BLANK));
  }

  @TestFactory
  Stream<DynamicTest> series() {
    Altered.Body failsOnFourRows = failsOn(frame -> frame.glass().rows() == 4);
    return Stream.of(
        holds("a sink may keep copies of its frames", new PlantedRenderer("sink")),
        breaks(
            "but not the frames",
            new PlantedRenderer("sink keeps"),
            "accept: keeps a frame that is refilled after the call, where it should keep a copy() <- "
                + SMALL_SERIES),
        breaks(
            "the same series gives the same bytes",
            new PlantedRenderer("sink counts"),
            "open: writes other bytes for the same series, as with a field, a clock or chance <- "
                + SMALL_SERIES
                + "; "
                + SMALL_SERIES),
        breaks(
            "timed does not throw",
            renderer("timed", throwing(new IllegalStateException())),
            "timed: throws IllegalStateException <- timed()"),
        breaks(
            "open returns a sink", renderer("open", returns(null)), "open: returns null <- open()"),
        breaks(
            "open leaves the stream open",
            renderer(
                "open",
                call -> {
                  ((OutputStream) call.arguments[0]).close();
                  return call.proceed();
                }),
            "open: closes the stream, which is the caller's <- open()"),
        breaks(
            "so does finish",
            new PlantedRenderer("sink closes"),
            "finish: closes the stream, which is the caller's <- " + SERIES),
        breaks(
            "a time may be negative",
            renderer("accept", failsOn(frame -> frame.timeNs() < 0)),
            "accept: throws IllegalStateException <- open(); accept(8x1 at -5000000 ns)"),
        breaks(
            "times may be equal, or microseconds or hours apart",
            renderer("accept", failsOn(frame -> frame.timeNs() > 3_600_000_000_000L)),
            "accept: throws IllegalStateException <- open(); accept(8x1 at -5000000 ns); accept(8x1 at 0 ns); accept(8x1 at 0 ns); accept(8x1 at 2000 ns); accept(8x1 at 100000000 ns); accept(8x1 at 7200000000000 ns)"),
        breaks(
            "a timed renderer takes a series on every glass",
            Altered.of(renderer("accept", failsOnFourRows), "timed", returns(true)),
            "accept: throws IllegalStateException <- open(); accept(1x4 at 0 ns)"),
        holds("another is not asked to", renderer("accept", failsOnFourRows)));
  }

  @Test
  void whatCannotBeTriedIsNeitherPassedNorBlamed() {
    assertTrue(
        assertThrows(
                InputException.class, () -> Contracts.verify(new PlantedRenderer("needs a font")))
            .getMessage()
            .startsWith("option font"));
    assertTrue(
        assertThrows(InputException.class, () -> Contracts.verify(() -> "of no kind"))
            .getMessage()
            .endsWith(" is no controller, bus, renderer or blitter"));
  }
}
