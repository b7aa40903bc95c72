package org.charlcd.core;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.charlcd.api.Bus;
import org.charlcd.api.ControllerModel;
import org.charlcd.api.Frame;
import org.charlcd.api.InputException;
import org.charlcd.core.SeededHost.Flaw;
import org.charlcd.core.SeededHost.Run;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * For every chip and bus, with sound and faulty drivers: a run ends with the same frames, registers
 * and findings whatever else the host does between its calls.
 */
class NoTraceTest {
  enum Aside {
    LOOK,
    SAVE,
    REWIND_AT_ONCE,
    GO_AHEAD_AND_REWIND,
    SET_THE_CLOCK,
    REFUSED_CALL,
    LISTENER_THROWS
  }

  private record Trial(String chip, String bus, Flaw flaw, long seed) {}

  private record Expected(Trial trial, SeededHost host, List<Object> outcome) {}

  private static final class Thrown extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  private static final int ASIDES_IN_A_RUN = 3;
  private static final List<Expected> ALL = new ArrayList<>();
  private static final Set<String> RULES = new TreeSet<>();

  private boolean armed;
  private int thrown;

  /** Every chip on every bus with one flaw each, and every flaw on every bus. */
  @BeforeAll
  static void runUndisturbed() {
    List<Trial> trials = new ArrayList<>();
    Flaw[] flaws = Flaw.values();
    for (Bus bus : Catalog.standard().buses()) {
      for (ControllerModel chip : Catalog.standard().controllers()) {
        trials.add(
            new Trial(
                chip.name(), bus.name(), flaws[trials.size() * 7 % flaws.length], trials.size()));
      }
      for (Flaw flaw : flaws) {
        trials.add(new Trial("HD44780U", bus.name(), flaw, trials.size()));
      }
    }
    for (Trial trial : trials) {
      Run run = new Run(builder(trial).build());
      SeededHost host = new SeededHost(run.lcd, trial.flaw(), trial.seed());
      host.calls.forEach(call -> call.accept(run));
      ALL.add(new Expected(trial, host, outcome(run)));
      run.lcd.findings().forEach(finding -> RULES.add(finding.rule().id()));
    }
  }

  private static DisplayBuilder builder(Trial trial) {
    return Display.builder("16x2").controller(trial.chip()).bus(trial.bus()).checked();
  }

  private static List<Object> outcome(Run run) {
    Display lcd = run.lcd;
    Diagnosis diagnosis = lcd.diagnosis();
    List<Frame> blink = new ArrayList<>();
    for (int i = 0; i < 8; i++) {
      blink.add(lcd.frame(lcd.now() + i * 100_000_000L));
    }
    return List.of(
        diagnosis.findings(),
        diagnosis.cause(),
        diagnosis.meant().map(frame -> frame.text(0) + frame.text(1)),
        lcd.tightestMargin(),
        blink,
        lcd.nextChangeAfter(lcd.now()) == Long.MAX_VALUE
            ? 0
            : lcd.nextChangeAfter(lcd.now()) - lcd.now(),
        registers(lcd.chip(0)),
        lcd.readyAt() - lcd.now(),
        run.master.unanswered(),
        Arrays.hashCode(lcd.save()));
  }

  private static List<Object> registers(ControllerView chip) {
    return List.of(
        chip.address(),
        chip.displayShift(),
        chip.fourBit(),
        chip.pendingNibble(),
        IntStream.range(0, 16).map(chip::ddram).boxed().toList());
  }

  @Test
  void theDriversBreakTheRulesThatNeedAMemory() {
    String wanted =
        "backlight-off busy-write crossed-lines line-mode nibble-phase nibble-slip no-acknowledge"
            + " not-initialised stale-digit undefined-glyph";
    assertTrue(RULES.containsAll(List.of(wanted.split(" "))), RULES::toString);
  }

  @ParameterizedTest
  @EnumSource(Aside.class)
  void leavesNoTrace(Aside aside) {
    List<String> differences = new ArrayList<>();
    for (Expected expected : ALL) {
      List<Object> outcome = disturbed(expected, aside);
      // The saved bytes come last. They hold the host's time.
      int compared = outcome.size() - (aside == Aside.SET_THE_CLOCK ? 1 : 0);
      for (int i = 0; i < compared; i++) {
        if (!outcome.get(i).equals(expected.outcome().get(i))) {
          differences.add(
              expected.trial() + ": " + outcome.get(i) + ", not " + expected.outcome().get(i));
          break;
        }
      }
    }
    assertEquals(
        0, differences.size(), () -> String.join("\n", differences.stream().limit(4).toList()));
    assertEquals(aside == Aside.LISTENER_THROWS, thrown > ALL.size());
  }

  private List<Object> disturbed(Expected expected, Aside aside) {
    DisplayBuilder builder = builder(expected.trial());
    if (aside == Aside.LISTENER_THROWS) {
      builder.listener(transfer -> fire()).findingListener(finding -> fire());
      builder.pinListener((now, levels) -> fire());
    }
    Run run = new Run(builder.build());
    Random random = new Random(expected.trial().seed());
    List<Consumer<Run>> calls = expected.host().calls;
    for (int next = 0; next <= calls.size(); next++) {
      boolean last = next == calls.size();
      int odds = aside == Aside.LISTENER_THROWS ? 4 : calls.size() / ASIDES_IN_A_RUN;
      if (last || random.nextInt(odds) == 0) {
        put(aside, run, calls.subList(next, calls.size()), random);
      }
      try {
        if (!last) {
          calls.get(next).accept(run);
        }
      } catch (Thrown e) {
        thrown++;
      }
    }
    armed = false;
    return outcome(run);
  }

  private void fire() {
    if (armed) {
      armed = false;
      throw new Thrown();
    }
  }

  private void put(Aside aside, Run run, List<Consumer<Run>> ahead, Random random) {
    Display lcd = run.lcd;
    switch (aside) {
      case LOOK -> {
        assertTrue(lcd.diagnosis().toString().contains("The screen shows"));
        lcd.tightestMargin();
        lcd.frame(lcd.now() + random.nextInt(1 << 30));
        lcd.changes(lcd.now());
        lcd.chip(0).ddram(lcd.address() & 0x0F);
        lcd.port().dueAt();
        run.master.now();
      }
      case SAVE -> {
        int shift = lcd.chip(0).displayShift();
        assertArrayEquals(lcd.save(), lcd.save());
        assertEquals(shift, lcd.chip(0).displayShift());
      }
      case REWIND_AT_ONCE -> lcd.rewind(lcd.checkpoint());
      case GO_AHEAD_AND_REWIND -> goAheadAndRewind(run, ahead, random);
      case SET_THE_CLOCK ->
          setClock(run, new long[] {0, lcd.now(), random.nextLong(1L << 40)}[random.nextInt(3)]);
      case REFUSED_CALL -> refusedCalls(lcd, random);
      case LISTENER_THROWS -> armed = true;
    }
  }

  private static void setClock(Run run, long time) {
    run.now += time - run.lcd.now();
    run.lcd.restartClock(time);
  }

  /** Goes back twice to one checkpoint: from the true future, and from one that never comes. */
  private static void goAheadAndRewind(Run run, List<Consumer<Run>> ahead, Random random) {
    long now = run.now;
    Checkpoint mark = run.lcd.checkpoint();
    ahead.subList(0, random.nextInt(ahead.size() + 1)).forEach(call -> call.accept(run));
    run.lcd.rewind(mark);
    run.now = Math.max(now, run.master.now());
    Flaw flaw = List.of(Flaw.values()).get(random.nextInt(Flaw.values().length));
    new SeededHost(run.lcd, flaw, random.nextInt(6)).calls.forEach(call -> call.accept(run));
    if (random.nextBoolean()) {
      run.lcd.restartClock(0);
    }
    run.lcd.rewind(mark);
    run.now = now;
  }

  private static void refusedCalls(Display lcd, Random random) {
    long past = lcd.now() - 1;
    Bus.Port port = lcd.port();
    List<Runnable> calls =
        new ArrayList<>(
            List.of(
                () -> lcd.data(past, 'x'),
                () -> lcd.instruction(past, 0x01),
                () -> lcd.pins(past, random.nextInt()),
                () -> lcd.backlightLevel(past, 7),
                () -> lcd.runUntil(past),
                () -> port.wires(past, random.nextInt()),
                () -> port.receive(past, 'x'),
                () -> port.stop(past)));
    for (int address : lcd.bus().i2cAddresses().isEmpty() ? List.of(1) : lcd.bus().i2cAddresses()) {
      calls.add(() -> port.write(past, address, random.nextInt(256)));
      calls.add(() -> port.read(past, address));
    }
    // A bus may as well refuse a call for its kind.
    calls.forEach(call -> assertThrows(RuntimeException.class, call::run));
    assertThrows(InputException.class, () -> lcd.restore(new byte[40]));
    assertThrows(InputException.class, () -> lcd.print(0, 15, "too long"));
  }
}
