package org.charlcd.core.verify;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.util.ArrayList;
import java.util.List;
import org.charlcd.api.Bus;
import org.charlcd.api.Connector;
import org.charlcd.api.Nullable;
import org.charlcd.api.Options;
import org.charlcd.core.Display;

/** A port in front of a real display, with a host that lets it do what is due before each call. */
final class BusSpecimen implements Specimen {
  /** A port that drives the module more often than this within one call is in a loop. */
  private static final int MOST_CALLS = 100_000;

  private static final long SECOND_NS = 1_000_000_000;

  private final Display lcd;
  private final Bus.Port port;
  private final List<CallResult> results = new ArrayList<>();

  /** The port's method that is running. */
  private String running = "connect";

  /** The breach that the port may have caught and hidden. */
  private @Nullable Violation pending;

  private long now;

  /** How far the host's clock has been moved in all. */
  private long clockShift;

  BusSpecimen(Bus bus, Options options, Display lcd) {
    this.lcd = lcd;
    now = lcd.now();
    Connector watched = CallSpy.on(Connector.class, lcd, this::onConnectorCall);
    port =
        callPort(
            "connect",
            () -> Violation.nonNull("connect", () -> bus.connect(watched, now, options)));
  }

  private <T> T callPort(String method, Violation.Call<T> call) {
    running = method;
    T result = Violation.get(method, call);
    if (pending != null) {
      throw pending;
    }
    return result;
  }

  private void runPort(String method, Violation.Action action) {
    callPort(
        method,
        () -> {
          action.run();
          return method;
        });
  }

  private Violation breach(String problem, String evidence) {
    Violation violation = new Violation(running, problem, evidence);
    pending = violation;
    return violation;
  }

  private @Nullable Object onConnectorCall(
      String method, List<Object> arguments, Violation.Call<@Nullable Object> call) {
    if (running.equals("restore") && !method.equals("glass")) {
      throw breach("calls the Connector", "lcd." + method);
    }
    // Every method that has arguments drives the module, and a long among them is a time.
    if (!arguments.isEmpty()) {
      checkDrive("lcd." + method, arguments);
    }
    return Violation.get(running, call);
  }

  private void checkDrive(String call, List<Object> arguments) {
    if (running.equals("dueAt") || running.equals("save") || running.equals("retime")) {
      throw breach("has a side effect", "it calls " + call);
    }
    if (results.size() > MOST_CALLS) {
      throw breach("never ends", "it calls " + call + " again and again");
    }
    List<Object> logged = new ArrayList<>(arguments);
    if (arguments.get(0) instanceof Long time) {
      if (time > now) {
        throw breach(
            "drives the module ahead of the host's time, where it should wait through dueAt",
            call + " at " + time + " ns, and the host is at " + now + " ns");
      }
      if (time < lcd.now()) {
        throw breach(
            "lets the module's time go backwards",
            call + " at " + time + " ns, after " + lcd.now() + " ns");
      }
      logged.set(0, new CallResult.Time(time - clockShift));
    }
    results.add(new CallResult(running, call, logged, null));
  }

  @Override
  public List<CallResult> call(Step step) {
    now += step.gapNs();
    if (step.role() == Step.Role.QUERY) {
      dueAt();
      return List.of();
    } else if (step.role() == Step.Role.RETIME) {
      retime(step.first() * SECOND_NS - now);
      return List.of();
    }
    if (step.method().equals("advance") || dueAt() <= now) {
      advance();
    }
    int first = step.first();
    switch (step.method()) {
      case "write" ->
          addResult(step, callPort("write", () -> port.write(now, first, step.second())));
      case "read" -> addResult(step, read(first));
      case "wires" -> addResult(step, callPort("wires", () -> port.wires(now, first)));
      case "receive" -> runPort("receive", () -> port.receive(now, step.second()));
      case "stop" -> runPort("stop", () -> port.stop(now));
      default -> {}
    }
    long due = Math.max(now, dueAt());
    results.add(
        new CallResult(
            "dueAt",
            "dueAt",
            List.of(),
            new CallResult.Time(due == Long.MAX_VALUE ? due : due - clockShift)));
    List<CallResult> all = List.copyOf(results);
    results.clear();
    return all;
  }

  private long dueAt() {
    return callPort("dueAt", port::dueAt);
  }

  private void advance() {
    runPort("advance", () -> port.advance(now));
    long due = dueAt();
    if (due <= now) {
      throw new Violation(
          "advance",
          "leaves something due",
          "dueAt() is " + due + " ns after advance(" + now + " ns)");
    }
    lcd.runUntil(now);
  }

  private int read(int address) {
    int value = callPort("read", () -> port.read(now, address));
    if (value < Bus.Port.NO_ANSWER || value > 0xFF) {
      throw new Violation("read", "returns neither a byte nor NO_ANSWER", String.valueOf(value));
    }
    return value;
  }

  private void addResult(Step step, Object result) {
    results.add(
        new CallResult(step.method(), step.method(), arguments(step, now - clockShift), result));
  }

  private static List<?> arguments(Step step, long now) {
    CallResult.Time time = new CallResult.Time(now);
    return switch (step.method()) {
      case "write" -> List.of(time, step.first(), step.second());
      case "read", "wires" -> List.of(time, step.first());
      case "receive" -> List.of(time, step.second());
      case "dueAt" -> List.of();
      default -> List.of(time);
    };
  }

  @Override
  public String describe(Step step) {
    return step.role() == Step.Role.RETIME
        ? "retime(" + (step.first() * SECOND_NS - now) + " ns)"
        : CallResult.written(step.method(), arguments(step, now + step.gapNs()));
  }

  @Override
  public Saved save() {
    ByteArrayOutputStream own = new ByteArrayOutputStream();
    runPort("save", () -> port.save(new DataOutputStream(own)));
    return new Saved(lcd.save(), own.toByteArray(), now);
  }

  @Override
  public void restore(Saved saved) {
    lcd.restore(saved.display());
    now = saved.now();
    runPort(
        "restore", () -> port.restore(new DataInputStream(new ByteArrayInputStream(saved.own()))));
    // What a new port did as it was connected belongs to the run that is abandoned.
    results.clear();
  }

  /** Sets the host's clock. Results keep the times of the old one, so that two runs compare. */
  private void retime(long by) {
    lcd.restartClock(lcd.now() + by);
    now += by;
    clockShift += by;
    runPort("retime", () -> port.retime(by));
  }
}
