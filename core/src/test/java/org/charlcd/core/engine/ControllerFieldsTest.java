package org.charlcd.core.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.charlcd.api.ControllerModel;
import org.charlcd.core.Display;
import org.junit.jupiter.api.Test;

/**
 * A saved state and a {@link Snapshot} each list a controller's fields, and neither may miss one.
 */
class ControllerFieldsTest {
  /** What is fixed when it is built, is worked out from other fields, or only counts changes. */
  private static final Set<String> NO_STATE =
      Set.of(
          "index",
          "conditions",
          "instructionNs",
          "dataNs",
          "extensionHost",
          "probe",
          "direct",
          "directBelow",
          "changes");

  /**
   * Times, and what only the checks ask for. They do not decide what strobes do to a ready chip.
   */
  private static final Set<String> NOT_IN_A_SNAPSHOT =
      Set.of("readyAt", "switchEnd", "lostLast", "dropped", "zeroedGlyphs", "glyphsInherited");

  private interface Copying {
    void copy(Controller from, Controller to) throws IOException;
  }

  private static Controller controller() {
    Display lcd = Display.builder("16x2").build();
    ControllerModel model = lcd.controller();
    return new Controller(
        0,
        new RunConditions(model, model.timing(), Clocking.USUAL, false),
        new FittedParts(lcd.glass(), null, lcd.rom(), null));
  }

  /** Changes a field, or returns false if it is of no type that state has. */
  private static boolean change(Field field, Controller chip) throws IllegalAccessException {
    Object value = field.get(chip);
    if (value instanceof Integer number) {
      field.set(chip, number + 1);
    } else if (value instanceof Long number) {
      field.set(chip, number + 1);
    } else if (value instanceof Boolean flag) {
      field.set(chip, !flag);
    } else if (value instanceof byte[] bytes) {
      bytes[Addresses.GAP - 1]++;
    } else {
      return false;
    }
    return true;
  }

  private static Set<String> missedBy(Copying way) throws IOException, IllegalAccessException {
    Set<String> missed = new TreeSet<>();
    for (Class<?> type = Controller.class; type != null; type = type.getSuperclass()) {
      for (Field field : type.getDeclaredFields()) {
        if (Modifier.isStatic(field.getModifiers()) || NO_STATE.contains(field.getName())) {
          continue;
        }
        field.setAccessible(true);
        Controller from = controller();
        Controller to = controller();
        boolean changed = change(field, from);
        way.copy(from, to);
        if (!changed || !Objects.deepEquals(field.get(from), field.get(to))) {
          missed.add(field.getName());
        }
      }
    }
    return missed;
  }

  @Test
  void aSavedStateHasEveryField() throws IOException, IllegalAccessException {
    Copying saveAndRead =
        (from, to) -> {
          ByteArrayOutputStream out = new ByteArrayOutputStream();
          from.state(StateCodec.writing(out));
          to.state(StateCodec.reading(new ByteArrayInputStream(out.toByteArray())));
        };
    assertEquals(Set.of(), missedBy(saveAndRead));
  }

  @Test
  void aSnapshotHasEveryFieldThatStrobesDependOn() throws IOException, IllegalAccessException {
    Copying takeAndGive =
        (from, to) -> {
          Snapshot snapshot = new Snapshot();
          snapshot.take(from);
          snapshot.copy().giveTo(to);
        };
    assertEquals(NOT_IN_A_SNAPSHOT, missedBy(takeAndGive));
  }
}
