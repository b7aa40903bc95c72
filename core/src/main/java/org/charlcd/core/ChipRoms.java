package org.charlcd.core;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.charlcd.api.ControllerModel;
import org.charlcd.api.InputException;
import org.charlcd.api.Nullable;
import org.charlcd.api.Rom;
import org.charlcd.core.engine.PluginFault;

/** Gives a chip the ROM that it switches to by name. */
final class ChipRoms implements Function<String, Rom> {
  private final Catalog catalog;
  private final ControllerModel chip;
  private final @Nullable Rom fitted;
  private final Map<String, Rom> chosen = new ConcurrentHashMap<>();

  /**
   * Creates one.
   *
   * @param fitted a ROM that stays in use whatever the chip chooses
   */
  ChipRoms(Catalog catalog, ControllerModel chip, @Nullable Rom fitted) {
    this.catalog = catalog;
    this.chip = chip;
    this.fitted = fitted;
  }

  /** Looks among a chip's own ROMs too, since the catalogue may not know the chip. */
  static Rom find(Catalog catalog, ControllerModel chip, String name) {
    try {
      return catalog.rom(name);
    } catch (InputException e) {
      return chip.roms().stream()
          .filter(own -> own.name().equalsIgnoreCase(name))
          .findFirst()
          .orElseThrow(() -> e);
    }
  }

  @Override
  public Rom apply(String name) {
    Rom rom = fitted != null ? fitted : chosen.get(name);
    return rom != null ? rom : chosen.computeIfAbsent(name, this::load);
  }

  private Rom load(String name) {
    try {
      return find(catalog, chip, name);
    } catch (InputException e) {
      throw new PluginFault(chip, "it chose an " + e.getMessage());
    }
  }
}
