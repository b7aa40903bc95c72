package org.charlcd.core.verify;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.charlcd.api.Blitter;
import org.charlcd.api.Bus;
import org.charlcd.api.ControllerModel;
import org.charlcd.api.Glass;
import org.charlcd.api.InputException;
import org.charlcd.api.Nullable;
import org.charlcd.api.Pins;
import org.charlcd.api.Provider;
import org.charlcd.api.Renderer;
import org.charlcd.api.Rom;
import org.charlcd.core.Catalog;
import org.charlcd.core.text.Texts;

/** Tries one provider against the contract of each interface that it has. */
public final class Verifier {
  private static final int ROUNDS = 160;

  /** A chip that is data alone needs only to be run on each glass. */
  private static final int ROUNDS_OF_DATA = 7;

  private final Catalog catalog;
  private final Breaches breaches = new Breaches();

  private Verifier(Catalog catalog) {
    this.catalog = catalog;
  }

  /**
   * Returns the breaches, which are the same on every run for a provider that leaves nothing to
   * chance.
   *
   * @param catalog has the glasses to try, and any ROM that a chip names
   * @throws InputException if it cannot be tried here, saying why
   */
  public static List<Breach> breaches(Catalog catalog, Provider provider) {
    Verifier verifier = new Verifier(catalog);
    verifier.verify(PluginWatch.withOwnFailures(provider));
    return verifier.breaches.all();
  }

  private void verify(Provider provider) {
    if (!(provider instanceof ControllerModel
        || provider instanceof Bus
        || provider instanceof Renderer
        || provider instanceof Blitter)) {
      throw new InputException(
          provider.getClass().getName() + " is no controller, bus, renderer or blitter");
    }
    if (steady("name", provider::name) && !provider.name().matches("\\S+")) {
      breaches.add(
          new Violation("name", "is empty or has a space", Texts.quote(provider.name())),
          List.of("name()"));
    }
    steady("description", provider::description);
    if (provider instanceof ControllerModel chip) {
      chip(chip);
    }
    if (provider instanceof Bus bus) {
      bus(bus);
    }
    if (provider instanceof Renderer renderer) {
      steady("extensions", renderer::extensions);
      if (steady("options", renderer::options) && steady("binary", renderer::binary)) {
        RendererTrials.run(catalog, renderer, breaches);
      }
    }
    if (provider instanceof Blitter blitter && steady("unavailable", blitter::unavailable)) {
      Optional<String> reason = blitter.unavailable();
      if (reason.isPresent()) {
        throw new InputException("it is unavailable: " + reason.get());
      }
      steady("rank", blitter::rank);
      BlitterTrials.run(blitter, breaches);
    }
  }

  private void chip(ControllerModel chip) {
    Glass glass = catalog.display("16x2").build().glass();
    steady("timing", chip::timing);
    steady("startsFourBit", chip::startsFourBit);
    steady("rom", chip::rom);
    steady("roms", () -> chip.roms().stream().map(Rom::name).toList());
    steady("setUp", () -> chip.setUp(glass));
    boolean runs = breaches.all().isEmpty();
    for (int nibbles : List.of(0, -1, 0xFFFF_3332, 0xFF33_3228)) {
      String argument = "0x" + Integer.toHexString(nibbles);
      // By default ownsStart calls resynchronises, and would be blamed if that hangs.
      steady("resynchronises", argument, () -> chip.resynchronises(nibbles));
      steady("ownsStart", argument, () -> chip.ownsStart(nibbles));
    }
    SeededChoices dice = new SeededChoices(0);
    for (int length = 0; length < ROUNDS; length++) {
      List<Integer> writes =
          IntStream.range(0, length / 8)
              .mapToObj(i -> dice.octet() | (dice.oneIn(4) ? Pins.RS : 0))
              .toList();
      steady("recognises", writes.toString(), () -> chip.recognises(writes));
    }
    ChipSource source = new ChipSource(catalog, chip);
    if (runs) {
      breaches.attempt(
          List.of(source.describe(0)),
          () ->
              TrafficTrials.run(
                  source,
                  source.create(0, false).hasExtension() ? ROUNDS : ROUNDS_OF_DATA,
                  breaches));
    }
  }

  private void bus(Bus bus) {
    steady("options", bus::options);
    steady("wires", bus::wires);
    steady("i2cAddresses", bus::i2cAddresses);
    steady("candidates", bus::candidates);
    steady("outputs", bus::outputs);
    steady("successorOf", bus::successorOf);
    if (breaches.all().isEmpty()) {
      TrafficTrials.run(new BusSource(catalog, bus), ROUNDS, breaches);
    }
  }

  private boolean steady(String method, Violation.Call<@Nullable Object> call) {
    return steady(method, "", call);
  }

  /**
   * Returns whether a method of the provider itself, which has no state, twice gives one answer.
   */
  private boolean steady(String method, String arguments, Violation.Call<@Nullable Object> call) {
    return breaches.attempt(
        List.of(method + "(" + arguments + ")"),
        () -> {
          if (!Violation.nonNull(method, call).equals(Violation.nonNull(method, call))) {
            throw new Violation(method, "gives another result when it is asked again", "");
          }
        });
  }
}
