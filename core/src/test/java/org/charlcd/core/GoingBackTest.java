package org.charlcd.core;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.lang.reflect.Method;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.charlcd.api.Bus;
import org.charlcd.api.Connector;
import org.charlcd.api.Options;
import org.charlcd.core.engine.HostPort;
import org.junit.jupiter.api.Test;

/** Single cases beside the property of {@link NoTraceTest}. */
class GoingBackTest {
  private static void fail(Object news) {
    throw new IllegalStateException("from a listener");
  }

  @Test
  void callsThatAreMadeOfSmallerOnesFinishBeforeAListenersExceptionComes() {
    Display lcd =
        Display.builder("40x4").start(Start.WARM_8BIT).listener(GoingBackTest::fail).build();
    assertThrows(IllegalStateException.class, () -> lcd.print(2, 0, "whole"));
    assertThrows(
        IllegalStateException.class, () -> lcd.instructions(lcd.now(), new byte[] {0x14, 0x14}));
    assertThrows(IllegalStateException.class, () -> lcd.data(lcd.readyAt(), '!'));
    lcd.assertShows("  !", "", "whole");
  }

  @Test
  void aSerialBackpackRefusesATimeBeforeAByteThatItHasOnlyBuffered() {
    Display lcd = Display.builder("16x2-serlcd").build();
    lcd.port().receive(0, 'A');
    lcd.port().receive(2_000, 'B');
    assertThrows(IllegalArgumentException.class, () -> lcd.port().receive(1_000, 'x'));
    lcd.runUntil(1_000_000);
    lcd.assertShows("AB");
  }

  /** As a plugin may have been written: it waits for the chip, and so runs ahead of the host. */
  private record PatientBus(String name, String description) implements Bus {
    @Override
    public Port connect(Connector lcd, long start, Options options) {
      return new Port() {
        @Override
        public void receive(long now, int value) {
          lcd.data(Math.max(now, lcd.readyAt()), value);
        }
      };
    }
  }

  @Test
  void aBusThatRunsAheadIsNotHeldAgainstTheHost() {
    Display lcd =
        Display.builder("16x2")
            .start(Start.WARM_8BIT)
            .bus(new PatientBus("patient", ""), Map.of())
            .build();
    "ABC".chars().forEach(code -> lcd.port().receive(0, code));
    lcd.restore(lcd.save());
    lcd.restartClock(1_000_000);
    lcd.port().receive(950_000, 'D');
    lcd.assertShows("ABCD");
  }

  @Test
  void thePortInFrontPassesOnEveryCall() throws NoSuchMethodException {
    for (Method call : Bus.Port.class.getMethods()) {
      Method own = HostPort.class.getMethod(call.getName(), call.getParameterTypes());
      assertEquals(HostPort.class, own.getDeclaringClass(), call.getName());
    }
  }

  @Test
  void aMasterFollowsItsDisplayBackAndForgetsWhatWentUnanswered() {
    Display lcd = Display.builder("16x2").bus("pcf8574").build();
    I2cMaster bus = new I2cMaster(100_000, lcd);
    bus.writeByte(0x10, 0);
    Checkpoint mark = lcd.checkpoint();
    bus.writeByte(0x11, 0);
    lcd.rewind(mark);
    assertEquals(200_000, bus.now());
    bus.sleep(Duration.ofSeconds(1));
    lcd.restartClock(0);
    assertEquals(0, bus.now());
    assertEquals(List.of(0x10), bus.unanswered());
  }

  @Test
  void findingsKeepTheTimeOfTheRun() {
    Rig rig = Rig.warm("16x2").run("5s C01");
    rig.lcd.restartClock(0);
    assertEquals(5_001_000_000L, rig.run("1ms D41").lcd.findings().get(0).timeNs());
  }

  @Test
  void afterAPowerCycleEveryBusEqualsANewOne() {
    for (Bus bus : Catalog.standard().buses()) {
      SeededHost.Run run =
          new SeededHost.Run(Display.builder("16x2").bus(bus.name()).checked().build());
      new SeededHost(run.lcd, SeededHost.Flaw.HALF_BYTE, 2).calls.forEach(call -> call.accept(run));
      run.lcd.powerCycle(0);
      Display fresh = Display.builder("16x2").bus(bus.name()).powerOnAt(0).build();
      assertArrayEquals(fresh.save(), run.lcd.save(), bus.name());
    }
  }
}
