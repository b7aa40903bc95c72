package org.charlcd.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.TreeSet;
import org.charlcd.core.analysis.fault.CrossedLines;
import org.charlcd.core.analysis.strobe.Waveform;
import org.charlcd.core.engine.Copyable;
import org.charlcd.core.engine.Emulation;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A checkpoint copies the state of the diagnosis whole, so no field can be forgotten. */
class CopiesTest {
  /** Gathers the arrays and the copyable objects that some state reaches, with the path to each. */
  private static void gather(Object state, String path, IdentityHashMap<Object, String> parts)
      throws IllegalAccessException {
    // Nothing is added to a waveform once it is full.
    if (state == null || (state instanceof Waveform waveform && waveform.isFull())) {
      return;
    }
    if (state instanceof Emulation) {
      parts.put(state, path);
    } else if (state.getClass().isArray()
        && parts.put(state, path) == null
        && state instanceof Object[] elements) {
      for (Object element : elements) {
        gather(element, path + "[]", parts);
      }
    } else if (state instanceof Copyable && parts.put(state, path) == null) {
      for (Field field : state.getClass().getDeclaredFields()) {
        if (!Modifier.isStatic(field.getModifiers())) {
          field.setAccessible(true);
          gather(field.get(state), path + "." + field.getName(), parts);
        }
      }
    }
  }

  private static IdentityHashMap<Object, String> parts(Object owner)
      throws ReflectiveOperationException {
    Field run = owner.getClass().getDeclaredField("run");
    run.setAccessible(true);
    IdentityHashMap<Object, String> parts = new IdentityHashMap<>();
    gather(run.get(owner), "run", parts);
    return parts;
  }

  @ParameterizedTest
  @CsvSource({"parallel, 3", "parallel, 90", "pcf8574, 3", "pcf8574, 90"})
  void aCheckpointSharesNothingThatCanChange(String bus, int redraws)
      throws ReflectiveOperationException {
    Display lcd = Display.builder("16x2").bus(bus).checked().build();
    int[] order = {0, 1, 2, 3, 7, 6, 5, 4, 8, 9, 10, 11};
    for (Sketch.Level level :
        Program.levels(
            new CrossedLines(order, 0).apply(Program.readings(1, false, redraws).strobes))) {
      if (bus.equals("parallel")) {
        lcd.pins(level.ns(), level.pins());
      } else {
        lcd.port().write(level.ns(), 0x27, (level.pins() & 0xF0) | (level.pins() >> 8));
      }
    }
    assertTrue(lcd.diagnosis().meant().isPresent());
    IdentityHashMap<Object, String> live = parts(lcd.checks);
    IdentityHashMap<Object, String> kept = parts(lcd.checkpoint().checks);
    assertEquals(new TreeSet<>(live.values()), new TreeSet<>(kept.values()));
    assertTrue(live.size() > 40, live.values().toString());
    live.keySet().retainAll(kept.keySet());
    assertEquals(List.of(), List.copyOf(live.values()));
  }
}
