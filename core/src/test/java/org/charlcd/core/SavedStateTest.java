package org.charlcd.core;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.zip.CRC32;
import org.charlcd.api.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SavedStateTest {
  /** One random call, the same for the same seed. */
  private static int drive(Display lcd, String bus, long now, Random random) {
    int value = random.nextInt(256);
    int kind = random.nextInt(10);
    int grove = new int[] {0x3E, 0x62, 0x30}[random.nextInt(3)];
    int address =
        Map.of("pcf8574", 0x27, "i2c", 0x3C, "grove", grove, "memory", kind & 1)
            .getOrDefault(bus, 0x20);
    if (bus.equals("serlcd") && kind > 2) {
      return lcd.port().wires(now, value & 1);
    }
    if (bus.equals("parallel") || bus.equals("74hc595")) {
      if (kind == 0) {
        lcd.select(value % lcd.controllers());
        lcd.data(now, value);
      }
      return lcd.port().wires(now, random.nextInt(1 << 14) | 8);
    }
    if (kind < 2) {
      lcd.port().stop(now);
      return lcd.port().write(now, address, value % 23) ? 1 : 0;
    }
    return kind < 4 ? lcd.port().read(now, address) : lcd.port().write(now, address, value) ? 1 : 0;
  }

  @ParameterizedTest
  @CsvSource({
    "40x4, HD44780U, parallel", "16x2, ST7032, parallel", "16x2, HD44780U, memory",
        "20x4, KS0066U, pcf8574",
    "16x2, HD44780U, mcp23008", "16x2, HD44780U, mcp23017", "16x2, HD44780U, 74hc595",
        "16x2, ST7032, i2c",
    "20x4, KS0073, parallel", "20x4, US2066, i2c", "20x2, WS0010, parallel",
        "40x4, WS0010, parallel",
    "16x2, ST7066U, parallel", "20x4, HD44780U, serlcd", "16x2, AiP31068L, grove"
  })
  void aRunThatMovesToNewDisplaysEndsLikeTheUnbrokenOne(String model, String chip, String bus)
      throws Exception {
    Map<String, String> options = bus.equals("i2c") ? Map.of("address", "0x3C") : Map.of();
    DisplayBuilder builder =
        Display.builder(model).controller(chip).bus(bus, options).start(Start.WARM_4BIT);
    Display unbroken = builder.build();
    Display broken = builder.build();
    Random random = new Random(7);
    int halves = 0;
    long now = 0;
    for (int i = 0; i < 20_000; i++) {
      now += random.nextInt(60_000);
      long seed = random.nextLong();
      assertEquals(
          drive(unbroken, bus, now, new Random(seed)), drive(broken, bus, now, new Random(seed)));
      if (random.nextInt(20) == 0) {
        halves += broken.board.controller(0).half() ? 1 : 0;
        byte[] state = broken.save();
        broken = builder.build();
        broken.restore(state);
        assertArrayEquals(state, unbroken.save());
        assertEquals(fields(unbroken), fields(broken));
      }
    }
    assertArrayEquals(unbroken.save(), broken.save());
    assertTrue(halves > 0 || Set.of("i2c", "grove", "serlcd").contains(bus));
  }

  /** Fields that never change, that lead back to an owner, or that are no part of a state. */
  private static final Set<String> SHARED_OR_ABOVE =
      Set.of("parts", "conditions", "fitting", "lcd", "chip", "engine", "owner", "changes");

  /**
   * Every field that a display owns, found by reflection, so that none can be left out of a state.
   */
  private static String fields(Object object) throws IllegalAccessException {
    if (object == null
        || object.getClass().isArray()
        || object.getClass().getName().startsWith("java.")) {
      return Arrays.deepToString(new Object[] {object});
    }
    StringBuilder all = new StringBuilder();
    for (Class<?> type = object.getClass(); type != Object.class; type = type.getSuperclass()) {
      for (Field field : type.getDeclaredFields()) {
        if (!Modifier.isStatic(field.getModifiers())
            && !SHARED_OR_ABOVE.contains(field.getName())) {
          field.setAccessible(true);
          Object value = field.get(object);
          all.append(field.getName())
              .append(
                  field.getName().equals("shift")
                      ? Math.floorMod((long) value, 80)
                      : fields(value));
        }
      }
    }
    return all.toString();
  }

  @Test
  void damageAnywhereIsRefusedAndChangesNothing() {
    byte[] state = Rig.fourBit().run("D41 n4").lcd.save();
    Display lcd = Rig.fourBit().run("D42").lcd;
    byte[] before = lcd.save();
    for (int i = 0; i < state.length; i++) {
      byte[] flipped = state.clone();
      flipped[i] ^= 0x10;
      byte[] cut = Arrays.copyOf(state, i);
      assertThrows(InputException.class, () -> lcd.restore(flipped));
      assertThrows(InputException.class, () -> lcd.restore(cut));
    }
    assertArrayEquals(before, lcd.save());
  }

  @Test
  void anImpossibleRegisterIsRefusedEvenWithARightChecksum() {
    Display lcd = Rig.fourBit().run("D42").lcd;
    byte[] before = lcd.save();
    byte[] state = Rig.fourBit().run("D41").lcd.save();
    state[state.length - 56] = 0x7F;
    CRC32 crc = new CRC32();
    crc.update(state, 0, state.length - 4);
    ByteBuffer.wrap(state).putInt(state.length - 4, (int) crc.getValue());
    assertTrue(
        assertThrows(InputException.class, () -> lcd.restore(state))
            .getMessage()
            .contains("above its limit"));
    assertArrayEquals(before, lcd.save());
  }

  @Test
  void aForeignStateIsNamed() {
    byte[] state = Display.builder("16x2").build().save();
    assertEquals(
        "the saved state is of module '16x2', not '20x4'",
        assertThrows(InputException.class, () -> Display.builder("20x4").build().restore(state))
            .getMessage());
    assertEquals(
        "the saved state is of bus 'parallel', not 'memory'",
        assertThrows(
                InputException.class,
                () -> Display.builder("16x2").bus("memory").build().restore(state))
            .getMessage());
  }

  @Test
  void checksRaiseNoFalseAlarmAfterARestore() {
    Rig rig = Rig.cold();
    rig.lcd.restore(Rig.fourBit().run("D41 d4").lcd.save());
    assertEquals("AB", rig.run("d2").row(0));
    assertEquals("", rig.rules());
  }
}
