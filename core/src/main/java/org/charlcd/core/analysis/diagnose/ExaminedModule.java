package org.charlcd.core.analysis.diagnose;

import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.charlcd.api.Bus;
import org.charlcd.api.ControllerModel;
import org.charlcd.api.Rom;
import org.charlcd.core.Rule;
import org.charlcd.core.analysis.infer.Setup;
import org.charlcd.core.engine.Emulation;
import org.charlcd.core.engine.Layout;

/**
 * What is fixed about an examined display.
 *
 * @param setup with its bus
 * @param twins builds unwatched displays of the same module
 * @param buses gives those of the catalogue, which its traffic may be meant for instead
 */
public record ExaminedModule(
    Setup setup,
    Layout layout,
    Rom rom,
    ControllerModel chip,
    Set<Rule> ignored,
    Function<Setup, Emulation> twins,
    Supplier<List<Bus>> buses) {}
