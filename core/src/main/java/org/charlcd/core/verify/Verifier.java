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

  /** A chip without an extension needs only one round on each glass. */
  private static final int PLAIN_ROUNDS = 7;

  private final Catalog catalog;
  private final int rounds;
  private final Breaches breaches = new Breaches();

  private Verifier(Catalog catalog, int rounds) {
    this.catalog = catalog;
    this.rounds = rounds;
  }

  /**
   * Returns the breaches, which are the same on every run for a provider that leaves nothing to
   * chance.
   *
   * @param catalog has the glasses to try, and any ROM that a chip names
   * @throws InputException if it cannot be tried here, saying why
   */
  public static List<Breach> breaches(Catalog catalog, Provider provider) {
    return breaches(catalog, provider, ROUNDS);
  }

  /** The same with a given number of random traffics for a chip or a bus. */
  static List<Breach> breaches(Catalog catalog, Provider provider, int rounds) {
    Verifier verifier = new Verifier(catalog, rounds);
    verifier.verify(PluginWatch.withRawFailures(provider));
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
    if (isStable("name", provider::name) && !provider.name().matches("\\S+")) {
      breaches.add(
          new Violation("name", "is empty or has a space", Texts.quote(provider.name())),
          List.of("name()"));
    }
    isStable("description", provider::description);
    if (provider instanceof ControllerModel chip) {
      verifyChip(chip);
    }
    if (provider instanceof Bus bus) {
      verifyBus(bus);
    }
    if (provider instanceof Renderer renderer) {
      isStable("extensions", renderer::extensions);
      if (isStable("options", renderer::options) && isStable("binary", renderer::binary)) {
        RendererTrials.run(catalog, renderer, breaches);
      }
    }
    if (provider instanceof Blitter blitter && isStable("unavailable", blitter::unavailable)) {
      Optional<String> reason = blitter.unavailable();
      if (reason.isPresent()) {
        throw new InputException("it is unavailable: " + reason.get());
      }
      isStable("rank", blitter::rank);
      BlitterTrials.run(blitter, breaches);
    }
  }

  private void verifyChip(ControllerModel chip) {
    Glass glass = catalog.display("16x2").build().glass();
    isStable("timing", chip::timing);
    isStable("startsFourBit", chip::startsFourBit);
    isStable("rom", chip::rom);
    isStable("roms", () -> chip.roms().stream().map(Rom::name).toList());
    isStable("setUp", () -> chip.setUp(glass));
    boolean runs = breaches.all().isEmpty();
    for (int nibbles : List.of(0, -1, 0xFFFF_3332, 0xFF33_3228)) {
      String argument = "0x" + Integer.toHexString(nibbles);
      // By default ownsStart calls resynchronises, and would be blamed if that hangs.
      isStable("resynchronises", argument, () -> chip.resynchronises(nibbles));
      isStable("ownsStart", argument, () -> chip.ownsStart(nibbles));
    }
    SeededChoices random = new SeededChoices(0);
    for (int length = 0; length < ROUNDS; length++) {
      List<Integer> writes =
          IntStream.range(0, length / 8)
              .mapToObj(i -> random.octet() | (random.oneIn(4) ? Pins.RS : 0))
              .toList();
      isStable("recognises", writes.toString(), () -> chip.recognises(writes));
    }
    ChipSource source = new ChipSource(catalog, chip);
    if (runs) {
      breaches.attempt(
          List.of(source.describe(0)),
          () ->
              TrafficTrials.run(
                  source,
                  source.create(0, false).hasExtension() ? rounds : PLAIN_ROUNDS,
                  breaches));
    }
  }

  private void verifyBus(Bus bus) {
    isStable("options", bus::options);
    isStable("wires", bus::wires);
    isStable("i2cAddresses", bus::i2cAddresses);
    isStable("candidates", bus::candidates);
    isStable("outputs", bus::outputs);
    isStable("successorOf", bus::successorOf);
    if (breaches.all().isEmpty()) {
      TrafficTrials.run(new BusSource(catalog, bus), rounds, breaches);
    }
  }

  private boolean isStable(String method, Violation.Call<@Nullable Object> call) {
    return isStable(method, "", call);
  }

  /** Returns whether a method gives the same result twice, as it must: a provider has no state. */
  private boolean isStable(String method, String arguments, Violation.Call<@Nullable Object> call) {
    return breaches.attempt(
        List.of(method + "(" + arguments + ")"),
        () -> {
          if (!Violation.nonNull(method, call).equals(Violation.nonNull(method, call))) {
            throw new Violation(method, "gives another result when it is asked again", "");
          }
        });
  }
}
