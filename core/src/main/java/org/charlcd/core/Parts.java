package org.charlcd.core;

import org.charlcd.api.Bus;
import org.charlcd.api.Options;
import org.charlcd.api.Rom;
import org.charlcd.core.catalog.ModuleGlass;
import org.charlcd.core.engine.FittedParts;
import org.charlcd.core.engine.RunConditions;

/** What is fixed about a display. The displays of one builder share it. */
record Parts(
    ModuleGlass glass, FittedParts fitting, RunConditions conditions, Bus bus, Options busOptions) {
  Rom rom() {
    return fitting.rom();
  }
}
