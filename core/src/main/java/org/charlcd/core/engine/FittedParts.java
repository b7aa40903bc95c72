package org.charlcd.core.engine;

import java.util.function.Function;
import org.charlcd.api.Glass;
import org.charlcd.api.Rom;

/**
 * What the controllers of a display are fitted with.
 *
 * @param rom the character generator of a chip that chooses none
 * @param roms gives the one that a chip chooses by name, quickly and without allocating
 */
public record FittedParts(Glass glass, Layout layout, Rom rom, Function<String, Rom> roms) {}
