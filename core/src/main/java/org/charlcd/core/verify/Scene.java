package org.charlcd.core.verify;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.charlcd.api.Glass;
import org.charlcd.core.Catalog;
import org.charlcd.core.Display;
import org.charlcd.core.Start;

/** What a renderer is given to draw, the plainest first. */
enum Scene {
  BLANK("blank"),
  FULL("with codes from the whole ROM, glyphs and a blinking cursor in the last cell"),
  DARK("switched off, with a dim and coloured backlight"),
  UNPOWERED("before power-up");

  /** The extremes that no built-in module has. */
  private static final List<String> ODD_SIZES = List.of("1x1", "1x2", "1x4", "7x3", "39x1", "80x1");

  private static final int SET_CGRAM = 0x40;
  private static final int SET_DDRAM = 0x80;
  private static final int DISPLAY_OFF = 0x08;
  private static final int CURSOR_AND_BLINK = 0x0F;
  private static final int CGRAM_BYTES = 64;
  private static final long SECOND_NS = 1_000_000_000;

  final String description;

  Scene(String description) {
    this.description = description;
  }

  /** Returns every kind of glass: the usual one, and then the others from the smallest up. */
  static List<String> models(Catalog catalog) {
    List<String> models = new ArrayList<>(Catalog.standard().models().keySet());
    models.addAll(ODD_SIZES);
    models.sort(
        Comparator.comparingInt(
            model -> {
              Glass glass = catalog.display(model).build().glass();
              return model.equals("16x2") ? 0 : glass.rows() * glass.columns();
            }));
    return models;
  }

  Display on(Catalog catalog, String model) {
    if (this == UNPOWERED) {
      return catalog.display(model).powerOnAt(SECOND_NS).build();
    }
    Display lcd = catalog.display(model).start(Start.WARM_8BIT).build();
    if (this != BLANK) {
      fill(lcd, new SeededChoices(model.hashCode()));
    }
    if (this == DARK) {
      lcd.instruction(lcd.readyAt(), DISPLAY_OFF);
      lcd.backlightLevel(lcd.now(), 1);
      lcd.backlightRgb(lcd.now(), 0xFF_0080);
    }
    return lcd;
  }

  private static void fill(Display lcd, SeededChoices random) {
    Glass glass = lcd.glass();
    int rows = glass.rows();
    for (int row = 0; row < rows; row++) {
      int controller = lcd.controllers() > 1 ? row / 2 : 0;
      lcd.select(controller);
      lcd.instruction(lcd.readyAt(), SET_CGRAM);
      for (int i = 0; i < CGRAM_BYTES; i++) {
        lcd.data(lcd.readyAt(), random.below(0x100));
      }
      int address = 0;
      for (int column = 0; column < glass.columns(); column++) {
        address = Math.max(0, lcd.chip(controller).addressAt(row, column));
        lcd.instruction(lcd.readyAt(), SET_DDRAM | address);
        lcd.data(lcd.readyAt(), random.octet());
      }
      lcd.instruction(lcd.readyAt(), SET_DDRAM | address);
    }
    lcd.instruction(lcd.readyAt(), CURSOR_AND_BLINK);
  }
}
