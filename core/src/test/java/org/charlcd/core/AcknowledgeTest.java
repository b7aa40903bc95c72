package org.charlcd.core;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.charlcd.api.Bus;
import org.charlcd.api.Connector;
import org.charlcd.api.Options;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A master is told what the device would tell it, whatever the bus's list of addresses says. */
class AcknowledgeTest {
  private static final int OWN = 0x27;
  private static final int OPENLCD = 0x72;

  private interface Rulebook {
    boolean takes(long sinceConnect, int address, int value);
  }

  /** A plugin that prints the bytes that it acknowledges, and has only the first SPI's methods. */
  private record Picky(Rulebook rulebook) implements Bus {
    @Override
    public String name() {
      return "picky";
    }

    @Override
    public String description() {
      return "refuses some bytes";
    }

    @Override
    public List<Integer> i2cAddresses() {
      return List.of(OWN);
    }

    @Override
    public Port connect(Connector lcd, long start, Options options) {
      return new Port() {
        @Override
        public boolean write(long now, int address, int value) {
          boolean takes = rulebook.takes(now - start, address, value);
          if (takes) {
            lcd.data(now, value);
          }
          return takes;
        }
      };
    }
  }

  private static Display picky(Rulebook rulebook) {
    return Display.builder("16x2")
        .bus(new Picky(rulebook), Map.of())
        .start(Start.WARM_8BIT)
        .build();
  }

  private static List<Integer> scan(IntPredicate answers) {
    return IntStream.range(0, 0x80).filter(answers).boxed().toList();
  }

  @Test
  void aPluginThatRefusesItsOwnAddressHasNotAnswered() {
    I2cMaster bus = new I2cMaster(100_000, picky((time, address, value) -> false));
    assertFalse(bus.writeByte(OWN, 'A'));
    assertFalse(bus.write(OWN));
    assertFalse(bus.read(OWN, new byte[0]));
    assertEquals(List.of(OWN), bus.unanswered());
  }

  @Test
  void aRefusedByteEndsTheWrite() {
    Display lcd = picky((time, address, value) -> value != '!');
    I2cMaster bus = new I2cMaster(100_000, lcd);
    assertFalse(bus.write(OWN, (byte) 'A', (byte) '!', (byte) 'B'));
    assertFalse(bus.write(OWN, (byte) '!', (byte) 'C'));
    assertTrue(bus.writeByte(OWN, 'D'));
    lcd.assertShows("AD");
  }

  @Test
  void aPluginThatWakesLateIsProbedAtTheTimeOfTheCall() {
    Display lcd = picky((time, address, value) -> time > 1_000_000 && address == 0x11);
    I2cMaster bus = new I2cMaster(100_000, lcd);
    assertFalse(bus.write(0x11));
    bus.sleep(Duration.ofMillis(1));
    assertEquals(List.of(0x11), scan(bus::write));
    lcd.assertShows();
  }

  @ParameterizedTest
  @CsvSource({
    "pcf8574, address, 0x3F, 63, 63",
    "mcp23008, address, 0x21, 33, 33",
    "mcp23017, address, 0x20, 32, 32",
    "i2c, address, 0x3E, 62, ''",
    "i2c, address, 0x3C, 60, 60",
    "grove, version, 4, 62 98, ''",
    "grove, version, 5, 48 62, ''",
    "openlcd-i2c, address, 0x72, 114, ''"
  })
  void aScanFindsTheSameWithBytesAndWithout(
      String name, String option, String value, String written, String read) {
    Display lcd = Display.builder("16x2").bus(name, Map.of(option, value)).build();
    I2cMaster bus = new I2cMaster(100_000, lcd);
    assertEquals(numbers(written), scan(bus::write));
    assertEquals(numbers(written), scan(address -> bus.writeByte(address, 0)));
    assertEquals(numbers(read), scan(address -> bus.read(address, new byte[0])));
    assertEquals(numbers(read), scan(address -> bus.read(address, new byte[2])));
    assertEquals(numbers(written), scan(address -> lcd.answers(0, address)));
  }

  private static List<Integer> numbers(String words) {
    return scan(address -> List.of(words.split(" ", -1)).contains(String.valueOf(address)));
  }

  @Test
  void openLcdAnswersOnceItHasStartedAndThenAtItsNewAddress() {
    Display lcd = Display.builder("16x2").bus("openlcd-i2c").powerOnAt(0).build();
    I2cMaster bus = new I2cMaster(100_000, lcd);
    assertFalse(bus.write(OPENLCD));
    assertFalse(bus.writeByte(OPENLCD, 'A'));
    bus.sleep(Duration.ofSeconds(1));
    assertTrue(bus.write(OPENLCD, (byte) 0x7C, (byte) 0x19, (byte) 0x71));
    bus.sleep(Duration.ofMillis(100));
    assertEquals(List.of(0x71), scan(bus::write));
    assertFalse(bus.writeByte(OPENLCD, 'A'));
  }

  @ParameterizedTest
  @ValueSource(strings = {"pcf8574", "mcp23008", "grove", "openlcd-i2c"})
  void aProbeLeavesNoTrace(String name) {
    List<Object> heard = new ArrayList<>();
    Display lcd = Display.builder("16x2").bus(name).listener(heard::add).checked().build();
    byte[] before = lcd.save();
    assertFalse(scan(address -> lcd.answers(1_000_000_000, address)).isEmpty());
    assertArrayEquals(before, lcd.save());
    assertEquals(List.of(), heard);
    assertEquals(List.of(), lcd.findings());
  }

  @ParameterizedTest
  @ValueSource(strings = {"parallel", "memory", "serlcd", "openlcd"})
  void nothingAnswersWhereThereIsNoI2c(String name) {
    Display lcd = Display.builder("16x2").bus(name).build();
    assertEquals(List.of(), scan(address -> lcd.answers(0, address)));
  }
}
