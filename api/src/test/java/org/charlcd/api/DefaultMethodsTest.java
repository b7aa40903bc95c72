package org.charlcd.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a plugin gets for each method that it leaves out. */
class DefaultMethodsTest {
  private final List<Object> calls = new ArrayList<>();

  @Test
  void aChipIsAPlainHd44780() {
    ControllerModel chip = Stub.of(ControllerModel.class, Map.of());
    assertEquals("", chip.description());
    assertEquals("A00", chip.rom());
    assertEquals(List.of(), chip.roms());
    assertEquals(Optional.empty(), chip.newExtension(Stub.of(ChipState.class, Map.of())));
    assertFalse(chip.ownsStart(0x228));
    assertFalse(chip.resynchronises(0x228));
    assertFalse(chip.startsFourBit());
    assertFalse(chip.recognises(List.of(0x38)));
    assertSame(chip, chip.onFourWires());
  }

  @Test
  void oneOfAPairOfMethodsAnswersForBoth() {
    Optional<ControllerModel.Extension> extension =
        Optional.of(Stub.of(ControllerModel.Extension.class, Map.of()));
    ControllerModel chip = Stub.of(ControllerModel.class, Map.of("resynchronises", true));
    assertTrue(chip.ownsStart(0));
    ControllerModel extended =
        new ControllerModel() {
          @Override
          public String name() {
            return "extended";
          }

          @Override
          public Timing timing() {
            return Timing.HD44780U;
          }

          @Override
          public Optional<Extension> newExtension() {
            return extension;
          }
        };
    assertSame(extension, extended.newExtension(Stub.of(ChipState.class, Map.of())));
  }

  @ParameterizedTest
  @CsvSource({"8, 0x30", "11, 0x34", "16, 0x38"})
  void itsFunctionSetSuitsTheDuty(int duty, int code) {
    assertEquals(
        List.of(code),
        Stub.of(ControllerModel.class, Map.of()).setUp(Stub.glass(Map.of("duty", duty))));
  }

  @Test
  void anExtensionChangesNothing() {
    ControllerModel.Extension extension = Stub.of(ControllerModel.Extension.class, Map.of());
    assertFalse(extension.takesData());
    assertFalse(extension.forbids(0));
    assertFalse(extension.doubleHeight());
    assertTrue(extension.shifts(0));
    assertEquals(Optional.empty(), extension.describe(1));
    assertEquals(7, extension.busyNs(1, 7));
    assertEquals(7, extension.read(true, 7));
    assertEquals(7, extension.step(1, -1, 7));
    assertEquals(7, extension.shown(1, 2, 7));
    assertEquals(7, extension.dots(1, 2, 7));
    assertNull(extension.map());
    assertNull(extension.romInUse());
    assertEquals(16, extension.cgramCodes());
    assertEquals(1, extension.contrast());
  }

  @Test
  void aBusHasNoWiresNorAddressesAndIsTriedAsItIs() {
    Bus bus = Stub.of(Bus.class, Map.of());
    assertEquals(List.of(), bus.options());
    assertEquals(List.of(), bus.wires());
    assertEquals(List.of(), bus.i2cAddresses());
    assertEquals(List.of(Map.of()), bus.candidates());
    assertEquals(Optional.empty(), bus.successorOf());
    assertEquals(0, bus.outputs());
  }

  @Test
  void aPortTakesNothingAndHasNothingDue() {
    Bus.Port port = new Bus.Port() {};
    assertThrows(UnsupportedOperationException.class, () -> port.write(0, 0, 0));
    assertThrows(UnsupportedOperationException.class, () -> port.receive(0, 0));
    assertThrows(UnsupportedOperationException.class, () -> port.wires(0, 0));
    assertEquals(-1, port.read(0, 0));
    assertEquals(Long.MAX_VALUE, port.dueAt());
  }

  @Test
  void aConnectorIsA16x2ThatHasLongBeenReady() {
    Connector lcd = Stub.of(Connector.class, Map.of());
    assertEquals(List.of(0, 0), List.of(lcd.status(0), lcd.read(0)));
    assertEquals(Long.MIN_VALUE, lcd.readyAt());
    assertEquals(Long.MIN_VALUE, lcd.poweredOnAt());
    Glass glass = lcd.glass();
    assertEquals(
        List.of(16, 2, 8, 16),
        List.of(glass.columns(), glass.rows(), glass.dotRows(), glass.duty()));
    assertFalse(glass.emissive());
  }

  @ParameterizedTest
  @CsvSource({"0x20, 0x30", "0x2F, 0x3F", "0x38, 0x38", "0x0C, 0x0C", "0x60, 0x60", "0xA0, 0xA0"})
  void aSerialInstructionCannotNarrowTheBus(int code, int passedOn) {
    InvocationHandler handler =
        (proxy, method, arguments) ->
            method.isDefault()
                ? InvocationHandler.invokeDefault(proxy, method, arguments)
                : calls.addAll(List.of(method.getName(), arguments[0], arguments[1]));
    Object lcd =
        Proxy.newProxyInstance(
            getClass().getClassLoader(), new Class<?>[] {Connector.class}, handler);
    ((Connector) lcd).serialInstruction(5, code);
    assertEquals(List.of("instruction", 5L, passedOn), calls);
  }

  @Test
  void aFrameHasFullWhiteLightAndTheRatedDrive() {
    Frame frame = Stub.of(Frame.class, Map.of());
    assertEquals(255, frame.backlightLevel());
    assertEquals(OptionalInt.empty(), frame.backlightRgb());
    assertEquals(1, frame.contrast());
  }

  @ParameterizedTest
  @CsvSource({"0, 0, 4", "4, 0, 0", "1, 2, 13", "4, 10, 50"})
  void aDotIsOneBitOfItsCell(int x, int y, int bit) {
    assertTrue(Stub.of(Frame.class, Map.of("dots", 1L << bit)).dot(0, 0, x, y));
    assertFalse(Stub.of(Frame.class, Map.of("dots", ~(1L << bit))).dot(0, 0, x, y));
  }

  @Test
  void aBlitterIsAvailableAndOfTheLowestRank() {
    Blitter blitter = Stub.of(Blitter.class, Map.of());
    assertEquals(0, blitter.rank());
    assertEquals(Optional.empty(), blitter.unavailable());
  }

  @Test
  void aRendererGivesTextAndOfASeriesRendersACopyOfTheLastFrame() throws IOException {
    Renderer renderer =
        new Renderer() {
          @Override
          public String name() {
            return "times";
          }

          @Override
          public void render(Frame frame, OutputStream out, Context context) {
            calls.add(frame.timeNs());
          }
        };
    Renderer.Context context = Stub.of(Renderer.Context.class, Map.of());
    assertFalse(renderer.binary());
    assertFalse(renderer.timed(context));
    assertEquals(List.of(), renderer.extensions());
    assertEquals(List.of(), renderer.options());
    renderer.open(OutputStream.nullOutputStream(), context).finish(0);
    Renderer.Sink sink = renderer.open(OutputStream.nullOutputStream(), context);
    for (long time = 1; time <= 2; time++) {
      sink.accept(
          Stub.of(Frame.class, Map.of("copy", Stub.of(Frame.class, Map.of("timeNs", time)))));
    }
    assertEquals(List.of(), calls);
    sink.finish(3);
    assertEquals(List.of(2L), calls);
  }
}
