package org.charlcd.core.verify;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.stream.Stream;
import org.charlcd.api.Provider;
import org.charlcd.core.Catalog;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Our own chips and buses keep the contracts that a plugin must. */
class BuiltInContractsTest {
  static Stream<Provider> ours() {
    return Stream.concat(
        Catalog.standard().controllers().stream(), Catalog.standard().buses().stream());
  }

  @ParameterizedTest
  @MethodSource("ours")
  void hold(Provider provider) {
    assertEquals(List.of(), Verifier.breaches(Catalog.standard(), provider));
  }
}
