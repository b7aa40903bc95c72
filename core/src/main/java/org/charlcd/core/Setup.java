package org.charlcd.core;

import org.charlcd.api.Bus;
import org.charlcd.api.Options;
import org.charlcd.api.Rom;
import org.charlcd.core.catalog.ModuleGlass;
import org.charlcd.core.engine.Board;
import org.charlcd.core.engine.Settings;

/** What is fixed about a display. The displays of one builder share it. */
record Setup(ModuleGlass glass, Rom rom, Settings settings, Bus bus, Options busOptions) {
  Board newBoard() {
    return new Board(settings, glass.layout().controllers());
  }
}
