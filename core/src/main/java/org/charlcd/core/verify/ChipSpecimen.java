package org.charlcd.core.verify;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.charlcd.api.AddressMap;
import org.charlcd.api.ChipState;
import org.charlcd.api.ControllerModel;
import org.charlcd.api.ControllerModel.Extension;
import org.charlcd.api.Frame;
import org.charlcd.api.Nullable;
import org.charlcd.api.Pins;
import org.charlcd.api.Timing;
import org.charlcd.core.Display;
import org.charlcd.core.DisplayBuilder;

/** A chip in a real display, whose host waits until it is ready. */
final class ChipSpecimen implements Specimen {
  /** The methods of an extension that return something, and so may change nothing. */
  static final List<String> QUERIES =
      List.of(
          "standardPart",
          "describe",
          "forbids",
          "busyNs",
          "read",
          "takesData",
          "doubleHeight",
          "map",
          "step",
          "shifts",
          "shown",
          "dots",
          "romInUse",
          "cgramCodes",
          "contrast");

  // The calls of the host, which must not be taken for the extension's methods of the same names.
  static final String INSTRUCTION = "lcd.instruction";
  static final String DATA = "lcd.data";
  static final String STATUS = "lcd.status";
  static final String READ = "lcd.read";
  static final String FRAME = "lcd.frame";

  private static final int MOST_CGRAM_CODES = 16;
  private static final int ROWS_OF_A_CONTROLLER = 2;

  private record Worker(Extension extension, ChipState chip) {}

  private final List<Worker> workers = new ArrayList<>();
  private final List<CallResult> results = new ArrayList<>();
  private final boolean innerCalls;
  private final Display lcd;

  /** The latest method to be called, which is at fault if the engine fails on its result. */
  private String lastMethod = "newExtension";

  private long now;

  ChipSpecimen(ControllerModel chip, DisplayBuilder builder, boolean innerCalls) {
    this.innerCalls = innerCalls;
    ControllerModel watched = CallSpy.on(ControllerModel.class, chip, this::onModelCall);
    lcd = inEngine(() -> builder.controller(watched).build());
    now = lcd.now();
  }

  private @Nullable Object onModelCall(
      String method, List<Object> arguments, Violation.Call<@Nullable Object> call) {
    if (method.equals("setUp") || method.equals("rom")) {
      lastMethod = method;
    }
    Object result = Violation.nonNull(method, call);
    if (result instanceof Optional<?> made && made.orElse(null) instanceof Extension extension) {
      Extension watched = CallSpy.on(Extension.class, extension, this::onExtensionCall);
      workers.add(new Worker(watched, (ChipState) arguments.get(0)));
      return Optional.of(watched);
    }
    return result;
  }

  private @Nullable Object onExtensionCall(
      String method, List<Object> arguments, Violation.Call<@Nullable Object> call) {
    Object result = Violation.get(method, call);
    lastMethod = method;
    if (!isInRange(method, result)) {
      throw new Violation(method, "returns what it may not", String.valueOf(result));
    }
    if (innerCalls && result != null) {
      results.add(new CallResult(method, method, arguments, result));
    }
    return result;
  }

  private static boolean isInRange(String method, @Nullable Object result) {
    double value = result instanceof Number number ? number.doubleValue() : 0;
    return switch (method) {
      case "standardPart" -> value >= Extension.HANDLED && value <= 0xFF;
      case "cgramCodes" -> value >= 0 && value <= MOST_CGRAM_CODES;
      case "busyNs", "contrast" -> value >= 0 && Double.isFinite(value);
      case "describe" -> result != null;
      default -> true;
    };
  }

  private <T> T inEngine(Supplier<T> call) {
    try {
      return call.get();
    } catch (RuntimeException e) {
      throw Violation.thrown(lastMethod, e);
    }
  }

  boolean hasExtension() {
    return !workers.isEmpty();
  }

  /** Returns whether the extension now gives an instruction a meaning of its own. */
  boolean isSpecial(int code) {
    Extension extension = workers.get(0).extension;
    return extension.standardPart(code) != code || extension.describe(code).isPresent();
  }

  @Override
  public List<CallResult> call(Step step) {
    results.clear();
    now += step.gapNs();
    return inEngine(
        () -> {
          if (step.method().equals(FRAME)) {
            addFrame(lcd.frame(now));
          } else if (QUERIES.contains(step.method())) {
            callQuery(step);
          } else {
            transfer(step);
          }
          return results;
        });
  }

  private void transfer(Step step) {
    lcd.select(step.second() % lcd.controllers());
    now = Math.max(now, lcd.readyAt());
    switch (step.method()) {
      case INSTRUCTION -> lcd.instruction(now, step.first());
      case DATA -> lcd.data(now, step.first());
      case STATUS -> addResult(STATUS, List.of(), lcd.status(now));
      default -> addResult(READ, List.of(), lcd.read(now));
    }
    addResult("lcd.readyAt", List.of(), new CallResult.Time(lcd.readyAt()));
    addResult("lcd.address", List.of(), lcd.address());
  }

  private void addFrame(Frame frame) {
    addResult("frame.contrast", List.of(), frame.contrast());
    for (int row = 0; row < frame.glass().rows(); row++) {
      addResult("frame.text", List.of(row), frame.text(row));
      for (int column = 0; column < frame.glass().columns(); column++) {
        addResult("frame.dots", List.of(row, column), frame.dots(row, column));
      }
    }
  }

  private void addResult(String call, List<?> arguments, @Nullable Object result) {
    results.add(new CallResult(lastMethod, call, arguments, result));
  }

  private void callQuery(Step step) {
    if (workers.isEmpty()) {
      return;
    }
    Extension it = workers.get(0).extension;
    List<Integer> numbers = arguments(step);
    int first = numbers.isEmpty() ? 0 : numbers.get(0);
    int last = numbers.isEmpty() ? 0 : numbers.get(numbers.size() - 1);
    ChipState chip = workers.get(0).chip;
    Object result =
        switch (step.method()) {
          case "standardPart" -> it.standardPart(first);
          case "describe" -> it.describe(first);
          case "forbids" -> it.forbids(first);
          case "busyNs" -> it.busyNs(first, chip.timing().get(Timing.Figure.DATA));
          case "read" -> it.read(first != 0, last);
          case "takesData" -> it.takesData();
          case "doubleHeight" -> it.doubleHeight();
          case "map" -> it.map();
          case "step" -> it.map() == null ? null : it.step(first, numbers.get(1), last);
          case "shifts" -> it.map() == null ? null : it.shifts(first);
          case "shown" -> it.shown(first, last, chip.addressAt(first, last));
          case "dots" -> it.dots(first, last, chip.glyph('A'));
          case "romInUse" -> it.romInUse();
          case "cgramCodes" -> it.cgramCodes();
          default -> it.contrast();
        };
    addResult(step.method(), numbers, Objects.requireNonNullElse(result, Optional.empty()));
  }

  /** Turns a step's two bytes into arguments that the engine could give. */
  private List<Integer> arguments(Step step) {
    int value = step.first();
    int rows = lcd.controllers() > 1 ? ROWS_OF_A_CONTROLLER : lcd.glass().rows();
    return switch (step.method()) {
      case INSTRUCTION, DATA, "standardPart", "describe", "forbids" -> List.of(value);
      case "busyNs" -> List.of(value | (step.second() % 2 * Pins.RS));
      case "read" -> List.of(step.second() % 2, value);
      case "shown", "dots" -> List.of(step.second() % rows, value % lcd.glass().columns());
      case "shifts" -> List.of(value % lines());
      case "step" -> {
        int address = value % AddressMap.ADDRESSES;
        int by = step.second() % 2 == 0 ? 1 : -1;
        yield List.of(address, by, Math.floorMod(address + by, AddressMap.ADDRESSES));
      }
      default -> List.of();
    };
  }

  private int lines() {
    AddressMap map = workers.isEmpty() ? null : workers.get(0).extension.map();
    return map == null ? 1 : map.lines();
  }

  @Override
  public String describe(Step step) {
    boolean second =
        step.second() % lcd.controllers() > 0
            && List.of(INSTRUCTION, DATA, STATUS, READ).contains(step.method());
    return (step.gapNs() > 0 ? "after " + new CallResult.Time(step.gapNs()) + ", " : "")
        + CallResult.written(step.method(), arguments(step))
        + (second ? " on E2" : "");
  }

  @Override
  public Saved save() {
    ByteArrayOutputStream own = new ByteArrayOutputStream();
    // A restore makes further extensions, to try the state on.
    for (Worker worker : workers.subList(0, Math.min(workers.size(), lcd.controllers()))) {
      Violation.run("save", () -> worker.extension.save(new DataOutputStream(own)));
    }
    return new Saved(inEngine(lcd::save), own.toByteArray(), now);
  }

  @Override
  public void restore(Saved saved) {
    Violation.run("restore", () -> lcd.restore(saved.display()));
    now = saved.now();
  }
}
