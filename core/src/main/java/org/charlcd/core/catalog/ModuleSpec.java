package org.charlcd.core.catalog;

import java.util.Map;
import java.util.Optional;
import org.charlcd.api.InputException;
import org.charlcd.api.Timing;

/**
 * What a module file says.
 *
 * @param figures the figures in which the module's sheet overrules its chip's
 * @param places the file and line that name its controller, ROM and bus, by those three keys
 */
public record ModuleSpec(
    ModuleGlass glass,
    String description,
    String controller,
    Optional<String> rom,
    Optional<String> bus,
    Map<Timing.Figure, Long> figures,
    Map<String, String> places) {
  ModuleSpec withRom(Optional<String> other) {
    return new ModuleSpec(glass, description, controller, other, bus, figures, places);
  }

  public String summary() {
    return description.isEmpty() ? controller : description + "; " + controller;
  }

  /**
   * Gives a refusal of the name under a key the place where the file has that name.
   *
   * @param key controller, rom or bus
   */
  public InputException placed(String key, InputException refusal) {
    return new InputException(places.get(key) + refusal.getMessage(), refusal);
  }

  public Timing timing(Timing chip) {
    Long hertz = figures.get(Timing.Figure.OSCILLATOR_HZ);
    Timing timing = hertz == null ? chip : chip.atOscillator(hertz);
    for (Map.Entry<Timing.Figure, Long> figure : figures.entrySet()) {
      timing = timing.with(figure.getKey(), figure.getValue());
    }
    return timing;
  }
}
