package org.charlcd.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.charlcd.api.Bus;
import org.charlcd.api.Frame;
import org.charlcd.cli.json.Findings;
import org.charlcd.core.ControllerView;
import org.charlcd.core.Display;
import org.charlcd.core.DisplayBuilder;
import org.charlcd.core.InjectedFault;
import org.charlcd.core.PageCatalog;
import org.teavm.jso.JSExport;

/** A {@link Display} with JavaScript's numbers, which hold nanoseconds exactly for 104 days. */
public final class Lcd {
  private final Display lcd;
  private final Bus.Port port;
  private final List<ControllerView> chips;

  Lcd(DisplayBuilder builder, boolean checked) {
    lcd = (checked ? builder.checked() : builder).build();
    port = lcd.port();
    chips = IntStream.range(0, lcd.controllers()).mapToObj(lcd::chip).toList();
  }

  @JSExport
  public int pins(double now, int levels) {
    return lcd.pins((long) now, levels);
  }

  @JSExport
  public int wires(double now, int levels) {
    return port.wires(catchUp(now), levels);
  }

  /** Sets the levels that the bus's wires, or the module's own pins, had from the start. */
  @JSExport
  public void initialWires(double now, int levels) {
    port.initialWires((long) now, levels);
  }

  @JSExport
  public String[] wireNames() {
    return lcd.bus().wires().toArray(new String[0]);
  }

  @JSExport
  public boolean answers(int address) {
    return lcd.answers(lcd.now(), address);
  }

  @JSExport
  public boolean write(double now, int address, int value) {
    return port.write(catchUp(now), address, value & 0xFF);
  }

  @JSExport
  public int read(double now, int address) {
    return port.read(catchUp(now), address);
  }

  @JSExport
  public void stop(double now) {
    port.stop(catchUp(now));
  }

  /** Lets a backpack with a processor of its own do what is due. */
  private long catchUp(double time) {
    long now = (long) time;
    if (port.dueAt() <= now) {
      lcd.runUntil(now);
    }
    return now;
  }

  @JSExport
  public void runUntil(double now) {
    lcd.runUntil((long) now);
  }

  @JSExport
  public void restartClock(double now) {
    lcd.restartClock((long) now);
  }

  @JSExport
  public void inject(String fault) {
    lcd.inject(InjectedFault.of(fault));
  }

  @JSExport
  public boolean awaitsNibble() {
    return chips.stream().anyMatch(chip -> chip.pendingNibble() != ControllerView.NO_NIBBLE);
  }

  @JSExport
  public String screenJson() throws IOException {
    ByteArrayOutputStream json = new ByteArrayOutputStream();
    PageCatalog.STANDARD.render("json", lcd.frame(), json);
    return json.toString(UTF_8);
  }

  @JSExport
  public String checkJson() {
    return Findings.json(lcd.diagnosis());
  }

  /** Begins to follow a sketch; the time at which its wiring was found is NaN if it was not. */
  @JSExport
  public SketchCheck sketchCheck(double foundAt) {
    return new SketchCheck(
        lcd, Double.isNaN(foundAt) ? OptionalLong.empty() : OptionalLong.of((long) foundAt));
  }

  @JSExport
  public int codePoint(int code) {
    return lcd.rom().codePoint(code);
  }

  /** Returns a row of a glyph of the ROM, with the leftmost dot in bit 4. */
  @JSExport
  public int glyphRow(int code, int row) {
    return (int) (lcd.rom().dots(code) >>> (Frame.DOT_COLUMNS * row)) & 0x1F;
  }

  /** Returns pixels that follow this display; the options are names and values in turn. */
  @JSExport
  public Picture picture(int width, int height, String[] options) {
    Map<String, String> byName = new HashMap<>();
    for (int i = 0; i < options.length; i += 2) {
      byName.put(options[i], options[i + 1]);
    }
    return new Picture(lcd, width, height, byName);
  }
}
