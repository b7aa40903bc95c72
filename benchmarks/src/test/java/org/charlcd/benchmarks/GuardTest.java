package org.charlcd.benchmarks;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class GuardTest {
  private static Guard guard(double bytes, Double... times) throws Exception {
    Iterator<Double> ours =
        Stream.concat(Stream.of(times), Stream.generate(() -> times[times.length - 1])).iterator();
    Guard guard =
        new Guard(
            List.of(new Ratio("r", "Engine.ours", "Base.line", 1.5, 2)),
            name ->
                name.equals("Engine.ours")
                    ? new Jmh.Measure(name, ours.next(), bytes)
                    : new Jmh.Measure(name, 10, 99));
    guard.run();
    return guard;
  }

  @Test
  void noiseThatPassesIsForgiven() throws Exception {
    Guard guard = guard(0, 90.0, 60.0, 20.0);
    assertTrue(guard.passed());
    assertEquals("{\n  \"r\": 2.00000\n}\n", guard.json());
    assertTrue(guard.table().contains("misses its target"));
  }

  @Test
  void aSlowdownThatStaysFails() throws Exception {
    assertFalse(guard(0, 26.0).passed());
  }

  @Test
  void oneObjectForEachRowOfTextFails() throws Exception {
    assertTrue(guard(16.0 / 41, 1.0).table().contains("ALLOCATES"));
  }
}
