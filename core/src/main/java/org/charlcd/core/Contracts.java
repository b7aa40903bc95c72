package org.charlcd.core;

import java.util.List;
import java.util.stream.Collectors;
import org.charlcd.api.InputException;
import org.charlcd.api.Provider;
import org.charlcd.core.verify.Breach;
import org.charlcd.core.verify.Verifier;

/**
 * Does what {@code charlcd verify} does, in a test of any framework.
 *
 * <pre>{@code
 * Contracts.verify(new MyChip());
 * }</pre>
 */
public final class Contracts {
  private Contracts() {}

  /**
   * Tries a controller, bus, renderer or blitter against its contract, with seeded traffic. It need
   * not be declared as a service.
   *
   * @throws AssertionError that tells each breach, with the method at fault and the shortest calls
   *     found that show it
   * @throws InputException if it cannot be tried, like a blitter that is unavailable here
   */
  public static void verify(Provider provider) {
    List<Breach> breaches = Verifier.breaches(Catalog.standard(), provider);
    if (!breaches.isEmpty()) {
      throw new AssertionError(
          provider.getClass().getName()
              + " breaks its contract\n"
              + breaches.stream().map(Breach::toString).collect(Collectors.joining("\n")));
    }
  }
}
