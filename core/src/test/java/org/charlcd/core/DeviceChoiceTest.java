package org.charlcd.core;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.charlcd.api.Bus;
import org.charlcd.api.Connector;
import org.charlcd.api.InputException;
import org.charlcd.api.Option;
import org.charlcd.api.Options;
import org.charlcd.core.analysis.infer.BusChoices;
import org.charlcd.core.analysis.infer.Candidates;
import org.charlcd.core.analysis.infer.Device;
import org.charlcd.core.analysis.infer.DeviceSearch;
import org.charlcd.core.analysis.infer.Framing;
import org.charlcd.core.analysis.infer.I2cCensus;
import org.charlcd.core.analysis.infer.Inference;
import org.charlcd.core.analysis.infer.PortFeed;
import org.charlcd.core.analysis.infer.Setup;
import org.charlcd.core.analysis.strobe.Events;
import org.charlcd.core.analysis.strobe.Waveform;
import org.charlcd.core.trace.I2cEvents;
import org.charlcd.core.trace.Timebase;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The choice of a bus, an address and a wiring, on events that are made here. */
class DeviceChoiceTest {
  private static final String START = "B8 8C 81 86 ";
  private static final String TEXT = "'Room 3 is heating, please wait a while'";

  private final List<String> notices = new ArrayList<>();

  /**
   * A device at 0x55 or 0x56 that takes a byte with bit 7 set as an instruction, and shows the
   * digit 3 as its option says.
   */
  private record Simple(String name, String three, List<Map<String, String>> candidates)
      implements Bus {
    Simple(String name, String three) {
      this(name, three, List.of(Map.of()));
    }

    @Override
    public List<Option> options() {
      return List.of(new Option("address", "0x55", ""), new Option("three", three, ""));
    }

    @Override
    public List<Integer> i2cAddresses() {
      return List.of(0x55, 0x56);
    }

    @Override
    public Port connect(Connector lcd, long now, Options options) {
      int own = options.integer("address", 0, 0x7F);
      char shown = options.text("three").charAt(0);
      return new Port() {
        @Override
        public boolean write(long time, int address, int value) {
          if (address == own && value >= 0x80) {
            lcd.instruction(time, value & 0x7F);
          } else if (address == own) {
            lcd.data(time, value == '3' ? shown : value);
          }
          return address == own;
        }
      };
    }
  }

  private static final Bus PLAIN = new Simple("plain", "3");

  private final Waveform events = new Waveform(1 << 16);

  private void add(long word) {
    events.add(events.count() * 90_000L, word);
  }

  private void write(int address, int flags, String steps) {
    for (byte value : Captures.bytes(steps)) {
      add(flags | (address << 8) | (value & 0xFF));
    }
    add(I2cEvents.STOP);
  }

  private void callInVain(int address, int times) {
    for (int i = 0; i < times; i++) {
      add(I2cEvents.NO_DATA | I2cEvents.UNANSWERED | (address << 8));
      add(I2cEvents.STOP);
    }
  }

  private Optional<Inference.Outcome> settle(Setup given, boolean last, Bus... buses) {
    Candidates all =
        new BuilderFactory(
                Catalog.standard().with(PLAIN).display("16x2").controller("ST7066"), lcd -> {})
            .candidates();
    notices.clear();
    return new Inference(given, Map.of(), all, notices::add, pins -> false)
        .settle(new BusChoices(List.of(buses), true, true, ""), events, Timebase.EXACT, last);
  }

  private String chosen(Bus... buses) {
    return settle(Setup.OPEN, true, buses).orElseThrow().device().flags();
  }

  private String refusal(Setup given, Bus... buses) {
    return assertThrows(InputException.class, () -> settle(given, true, buses)).getMessage();
  }

  private static Bus bus(String name) {
    return Catalog.standard().bus(name);
  }

  @Test
  void aNearTieIsRefusedWithBothCandidatesOrWaitsForMore() {
    write(0x55, 0, START + TEXT);
    // A 2 is a little likelier than a 3.
    Bus near = new Simple("near", "2");
    assertEquals(
        "it is too short to tell two wirings apart; give --bus near --bus-option address=0x55, or --bus plain --bus-option address=0x55",
        refusal(Setup.OPEN, PLAIN, near));
    assertEquals(Optional.empty(), settle(Setup.OPEN, false, PLAIN, near));
  }

  @Test
  void aTieWithTheSameTransfersAndAClearLeadAreNoReasonToRefuse() {
    write(0x55, 0, START + TEXT);
    assertEquals("--bus plain --bus-option address=0x55", chosen(PLAIN, new Simple("twin", "3")));
    assertEquals(
        "--bus plain --bus-option address=0x55", chosen(new Simple("odd", "\u0011"), PLAIN));
    // An unusual option costs more than a near tie is wide.
    Bus two = new Simple("two", "3", List.of(Map.of("three", "4"), Map.of()));
    assertEquals("--bus two --bus-option address=0x55", chosen(two));
  }

  @Test
  void aLiveCaptureWaitsUntilItConvincesUnlessTheBusIsGiven() {
    write(0x55, 0, "B8 8C 81 'a'");
    assertEquals(Optional.empty(), settle(Setup.OPEN, false, PLAIN));
    assertTrue(settle(Setup.OPEN, true, PLAIN).isPresent());
    assertTrue(settle(Setup.OPEN.withBus(PLAIN, Map.of()), false, PLAIN).isPresent());
    write(0x55, 0, TEXT);
    assertTrue(settle(Setup.OPEN, false, PLAIN).isPresent());
  }

  @Test
  void aSecondDisplayIsMentionedIfItConvinces() {
    write(0x55, 0, START + TEXT + TEXT.replace("heating", "cool and the door is open"));
    write(0x56, 0, "B8 8C 81 'a'");
    chosen(PLAIN);
    assertEquals(List.of("taken as --bus plain --bus-option address=0x55"), notices);
    write(0x56, 0, TEXT);
    chosen(PLAIN);
    assertEquals(
        "there is another display; for that one give --bus plain --bus-option address=0x56",
        notices.get(0));
  }

  @Test
  void ofTwoAddressesTheOneThatAnswersIsTaken() {
    write(0x55, I2cEvents.UNANSWERED, START + TEXT + TEXT.replace("heating", "cool"));
    Inference.Outcome unheard = settle(Setup.OPEN, true, PLAIN).orElseThrow();
    assertEquals(0x55, unheard.silentAddress());
    assertEquals(Optional.empty(), settle(Setup.OPEN, false, PLAIN));
    write(0x56, 0, START + TEXT);
    Inference.Outcome heard = settle(Setup.OPEN, true, PLAIN).orElseThrow();
    assertEquals(List.of(0x56, -1), List.of(heard.device().address(), heard.silentAddress()));
  }

  @Test
  void aDriverAtAnAddressThatNoSuchDeviceHasIsFoundIfNobodyAnswers() {
    write(0x11, I2cEvents.UNANSWERED, START + TEXT);
    assertEquals(0x11, settle(Setup.OPEN, true, PLAIN).orElseThrow().silentAddress());
  }

  @ParameterizedTest
  @CsvSource({
    "0x56, 6, true",
    "0xAC, 6, true",
    "0x56, 5, false",
    "0xAD, 6, false",
    "0x57, 6, false"
  })
  void callsWithoutBytesAreADriversIfTheyInsist(int address, int calls, boolean driver) {
    callInVain(address, calls);
    if (driver) {
      assertEquals(address, settle(Setup.OPEN, true, PLAIN).orElseThrow().silentAddress());
      assertEquals(List.of(), notices);
    } else {
      assertTrue(refusal(Setup.OPEN, PLAIN).contains("(not acknowledged), and none of that"));
    }
  }

  @Test
  void aLogMaySpellAnAddressWithEightBits() {
    write(0xAA, 0, START + TEXT);
    assertEquals("--bus plain --bus-option address=0x55", chosen(PLAIN));
    settle(Setup.OPEN.withBus(PLAIN, Map.of()), true, PLAIN);
    assertEquals(
        List.of("taken as --bus plain --bus-option address=0x55, from 8-bit addresses"), notices);
  }

  @ParameterizedTest
  @CsvSource({"0xAB", "0x11"})
  void anAddressThatTheDeviceCannotHaveHoldsNoDisplay(int address) {
    write(address, 0, START + TEXT);
    assertTrue(
        refusal(Setup.OPEN, PLAIN).startsWith("it holds no character display: the capture has 0x"));
  }

  @Test
  void onlyWhatTheFlagsDoNotSayIsAnnounced() {
    write(0x56, 0, START + TEXT);
    settle(Setup.OPEN.withBus(PLAIN, Map.of("address", "0x56")), true, PLAIN);
    assertEquals(List.of(), notices);
    settle(Setup.OPEN.withBus(PLAIN, Map.of()), true, PLAIN);
    assertEquals(List.of("taken as --bus plain --bus-option address=0x56"), notices);
  }

  @Test
  void aGivenBusOrAddressThatGetsNoByteIsRefusedWithTheRightOne() {
    write(0x55, 0, START + TEXT);
    String advice =
        " address of a display; the capture has 0x55 (42 bytes). A display is at --bus plain --bus-option address=0x55";
    assertEquals(
        "no I2C byte goes to the given" + advice,
        refusal(Setup.OPEN.withBus(PLAIN, Map.of("address", "0x56")), PLAIN));
    assertEquals(
        "no I2C byte goes to a known" + advice,
        refusal(Setup.OPEN.withBus(bus("pcf8574"), Map.of()), bus("pcf8574")));
  }

  @Test
  void aGivenBusPlaysEvenNonsense() {
    write(0x56, 0, "11 E5 13 F7 1C E9 16 A1 1E F3 ".repeat(9));
    assertTrue(refusal(Setup.OPEN, PLAIN).startsWith("it holds no character display"));
    settle(Setup.OPEN.withBus(PLAIN, Map.of()), true, PLAIN);
    assertEquals(
        "no initialisation can be seen in it, so an initialised display in 8-bit mode is assumed; --start overrides this",
        notices.get(1));
  }

  @ParameterizedTest
  @CsvSource({"0x55, 41, true", "0x56, 41, false", "0x55, 11 89 13 9B 1C A5 16 85, false"})
  void aFewBytesPassAtTheDefaultAddressAlone(int address, String bytes, boolean passes) {
    write(address, 0, bytes);
    if (passes) {
      chosen(PLAIN);
      assertEquals("it is too short to show that this is a display", notices.get(0));
    } else {
      assertTrue(refusal(Setup.OPEN, PLAIN).startsWith("it holds no character display"));
    }
  }

  @Test
  void noEventAtAllIsAColdDisplayWithANotice() {
    Inference.Outcome outcome = settle(Setup.OPEN, true, PLAIN).orElseThrow();
    assertEquals("--bus plain null", outcome.device().flags() + " " + outcome.setup().start());
    assertEquals(
        List.of("no pulse of E was found at its start; check the channels and the bus"), notices);
  }

  @Test
  void aMissedStartIsJoinedUnlessTheUserSaysColdOrGivesThePowerUp() {
    write(0x55, 0, "81 " + TEXT);
    Setup joined = settle(Setup.OPEN, true, PLAIN).orElseThrow().setup();
    assertEquals("WARM_8BIT true", joined.start() + " " + joined.joined());
    assertTrue(notices.get(1).startsWith("it begins after the initialisation"));
    Setup told =
        settle(Setup.OPEN.withStart(Start.WARM_4BIT, 3, false), true, PLAIN).orElseThrow().setup();
    assertEquals("WARM_4BIT true", told.start() + " " + told.joined());
    assertFalse(
        settle(Setup.OPEN.withStart(Start.COLD, 3, false), true, PLAIN)
            .orElseThrow()
            .setup()
            .joined());
    assertFalse(settle(Setup.OPEN.withClock(true, 0), true, PLAIN).orElseThrow().setup().joined());
  }

  @Test
  void aPluginThatFailsInATrialIsLeftOutUnlessItIsGiven() {
    write(0x55, 0, START + TEXT);
    Bus broken = new Simple("broken", "");
    assertEquals("--bus plain --bus-option address=0x55", chosen(broken, PLAIN));
    assertTrue(notices.get(0).startsWith("bus broken failed when it was tried, and is left out: "));
    assertThrows(
        IndexOutOfBoundsException.class,
        () -> settle(Setup.OPEN.withBus(broken, Map.of()), true, broken));
  }

  @ParameterizedTest
  @CsvSource({"0x62, grove", "0x50, i2c"})
  void ofBoardsThatAreAlikeTheOneThatAnswersMoreIsTaken(int other, String name) {
    write(0x3E, 0, "00 38 0C 01 06");
    write(0x3E, 0, "40 " + TEXT);
    write(other, 0, "04 FF");
    assertTrue(chosen(bus("i2c"), bus("grove")).startsWith("--bus " + name), notices.toString());
  }

  @Test
  void otherDevicesAreOfferedForTrafficThatSuitsThem() {
    write(0x11, 0, START + TEXT);
    Device named = new Device(bus("pcf8574"), Map.of(), Framing.I2C);
    List<DeviceSearch.Fit> fits = DeviceSearch.others(named, List.of(bus("serlcd"), PLAIN), events);
    assertEquals("--bus plain --bus-option address=0x11", fits.get(0).device().flags());
    assertTrue(fits.stream().noneMatch(fit -> fit.device().bus().name().equals("serlcd")));
  }

  private Display play(DisplayBuilder builder, String capture) {
    return Wave.play(new Replay(builder).notices(notices::add), capture.getBytes(UTF_8));
  }

  @Test
  void aSearchedWiringGivesWayToAKnownBoardWithTheSameStrobes() {
    // The search looks at fewer strobes than a known board's trial, so it misses the noise.
    List<String> bytes = new ArrayList<>();
    IntConsumer strobe =
        levels -> bytes.add("%X %X %X".formatted(levels | 8, levels | 12, levels | 8));
    IntStream.of(3, 3, 3, 2, 2, 8, 0, 12, 0, 6).forEach(nibble -> strobe.accept(nibble << 4));
    for (byte code : Captures.bytes(TEXT.repeat(4))) {
      strobe.accept((code & 0xF0) | 1);
      strobe.accept(((code << 4) & 0xF0) | 1);
    }
    IntStream.range(0, 78).forEach(i -> strobe.accept((i * 0x70 & 0xF0) | (i % 2)));
    play(Display.builder("16x2"), Captures.i2c(0x27, bytes));
    assertEquals("input: taken as --bus pcf8574 --bus-option address=0x27", notices.get(0));
  }

  @Test
  void aGivenBoardIsNotSearchedOver() {
    String log = Wave.hello().onPort(0, 7, 6, 5, 4, 3, 1).log(0x27);
    Display lcd = play(Display.builder("16x2").bus("pcf8574", Map.of("board", "common")), log);
    assertFalse(notices.toString().contains("pins="), notices.toString());
    assertEquals(List.of("", ""), Wave.rows(lcd));
    assertEquals(Wave.ROWS, Wave.rows(play(Display.builder("16x2").bus("pcf8574"), log)));
  }

  @Test
  void aBusThatLacksAGivenOptionIsPassedOverButABadValueIsRefused() {
    write(0x55, 0, START + TEXT);
    write(0x27, 0, "08 08");
    Setup given = Setup.OPEN.withBus(null, Map.of("three", "3"));
    assertEquals(PLAIN, settle(given, true, bus("pcf8574"), PLAIN).orElseThrow().device().bus());
    assertEquals(1, notices.size());
    String message =
        refusal(Setup.OPEN.withBus(null, Map.of("board", "none")), bus("pcf8574"), PLAIN);
    assertTrue(message.startsWith("option board: 'none' is not one of"), message);
  }

  @Test
  void aChipsOwnStartIsADisplayThoughItIsNonsenseToOthers() {
    String log = Captures.nativeI2c(0x3C, "2A 71 d5C 79 D5 70 81 7F D9 F1 78 09 28");
    assertEquals("US2066", play(Display.builder("16x2"), log).controller().name());
    assertThrows(
        InputException.class, () -> play(Display.builder("16x2").controller("ST7066"), log));
  }

  @Test
  void anAddressSpeltWithSevenBitsGoesBeforeOneSpeltWithEight() {
    write(0xAA, 0, START + TEXT);
    write(0x56, 0, START + TEXT);
    assertEquals("--bus plain --bus-option address=0x56", chosen(PLAIN));
  }

  @Test
  void aShiftRegisterIsFoundAmongForeignLines() {
    StringBuilder csv = new StringBuilder("Time [us],a,b,c,d,f\n");
    List<String> rows = Formats.texts().get("shift register").lines().skip(1).toList();
    for (int i = 0; i < rows.size(); i++) {
      csv.append(rows.get(i).replaceFirst(",", "," + i / 7 % 2 + "," + i / 11 % 2 + ","))
          .append('\n');
    }
    assertEquals(Wave.ROWS, Wave.rows(play(Display.builder("16x2"), csv.toString())));
  }

  @Test
  void aSerialLineIsFoundAmongForeignLines() {
    StringBuilder csv = new StringBuilder("Time [us],a,b,c,d,f,g,h,i\n");
    int row = 0;
    for (byte value : Captures.bytes("FE 01 " + TEXT)) {
      for (int frame = 0xC01 | ((value & 0xFF) << 2); frame > 1; frame >>= 1, row++) {
        csv.append(row * 104).append(",0".repeat(7)).append(',').append(frame & 1).append('\n');
      }
    }
    for (int i = 1; i < 900; i++) {
      csv.append((row + i) * 104);
      for (int period = 11; period < 18; period++) {
        csv.append(',').append(i / period % 2);
      }
      csv.append(",1\n");
    }
    assertEquals("serlcd", play(Display.builder("20x4"), csv.toString()).bus().name());
  }

  @Test
  void aStartThatCrossedLinesHideIsStillAColdOne() {
    Display lcd =
        play(
            Display.builder("16x2").checked(), Wave.hello().vcd("D7", "D6", "D5", "D4", "RS", "E"));
    assertEquals(List.of(), notices);
    assertTrue(Rig.rules(lcd).contains("crossed-lines"), Rig.rules(lcd));
  }

  @Test
  void inMidRunAnExpandersFirstByteIsNoFallOfE() {
    write(0x27, 0, "49 4D 49");
    Device backpack = new Device(bus("pcf8574"), Map.of(), Framing.I2C);
    assertEquals(1, backpack.traffic(events).count());
  }

  @Test
  void theCensusCountsBytesAndCalls() {
    write(0x20, 0, "01");
    write(0x21, 0, "01 02");
    write(0x22, I2cEvents.UNANSWERED, "01 02 03");
    callInVain(0x23, 2);
    write(0x24, I2cEvents.UNANSWERED | I2cEvents.READ, "01");
    assertEquals(List.of(0x20, 0x21), new I2cCensus(events).answered());
    assertEquals(
        "0x20 (1 byte), 0x21 (2 bytes), 0x23 (not acknowledged), 0x22 (not acknowledged)",
        new I2cCensus(events).toString());
    IntStream.range(0x30, 0x34).forEach(address -> callInVain(address, 1));
    assertTrue(new I2cCensus(events).toString().endsWith("0x33 (not acknowledged)"));
    callInVain(0x34, 1);
    assertTrue(new I2cCensus(events).toString().endsWith("0x33 (not acknowledged), ..."));
    assertEquals("no transfers", new I2cCensus(new Waveform(1)).toString());
  }

  @Test
  void withoutStopsAGapOfMoreThanSevenQuartersOfAByteEndsATransaction() {
    long[] times = {0, 1000, 1000, 1400, 3000};
    for (long time : times) {
      events.add(time, 0x5500);
    }
    events.add(3001, I2cEvents.STOP);
    assertEquals(700, Framing.withoutStops(events).longestGap());
  }

  @Test
  void aFeedEndsATransactionWhereTheAddressOrDirectionChangesOrTimePasses() {
    StringBuilder calls = new StringBuilder();
    Bus.Port port =
        new Bus.Port() {
          @Override
          public boolean write(long now, int address, int value) {
            calls.append(" w").append(address).append(':').append(value);
            return true;
          }

          @Override
          public int read(long now, int address) {
            calls.append(" r");
            return address == 1 ? 0x0F : NO_ANSWER;
          }

          @Override
          public void stop(long now) {
            calls.append(" P");
          }
        };
    Events feed = new PortFeed(port, new Framing(true, false, 10), time -> calls.append("<"));
    feed.event(100, 0x107);
    feed.event(110, 0x108);
    feed.event(121, 0x109);
    feed.event(122, 0x209);
    feed.event(123, 0x209 | Events.BREAK);
    feed.event(124, I2cEvents.READ | 0x11F);
    feed.event(125, I2cEvents.READ | 0x10E);
    feed.event(126, I2cEvents.READ | 0x200);
    feed.event(127, I2cEvents.NO_DATA | 0x100);
    feed.event(128, I2cEvents.STOP);
    assertEquals(" w1:7 w1:8 P w1:9 P w2:9 P w2:9 P r r< P r P", calls.toString());
  }
}
