package org.charlcd.core;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.charlcd.api.Bus;
import org.charlcd.api.ControllerModel;
import org.charlcd.api.InputException;
import org.charlcd.api.Nullable;
import org.charlcd.api.Options;
import org.charlcd.api.Rom;
import org.charlcd.api.Timing;
import org.charlcd.core.bus.ParallelBus;
import org.charlcd.core.catalog.ModuleGlass;
import org.charlcd.core.catalog.ModuleSpec;
import org.charlcd.core.engine.Board;
import org.charlcd.core.engine.Clocking;
import org.charlcd.core.engine.Controller;
import org.charlcd.core.engine.DisplayParts;
import org.charlcd.core.engine.FittedParts;
import org.charlcd.core.engine.HeldFailure;
import org.charlcd.core.engine.Injection;
import org.charlcd.core.engine.Monitor;
import org.charlcd.core.engine.RunConditions;

/**
 * Describes a display; see {@link Display#builder}. Unless told otherwise it has the module's own
 * chip, ROM and bus, usually the parallel one, is timed, is cold but past its reset, and is not
 * checked. A name that is not known is an {@link InputException}. One builder can build many
 * displays.
 */
public final class DisplayBuilder {
  final Catalog catalog;
  final Set<Rule> ignored = new HashSet<>();
  private final ModuleSpec module;
  private final List<InjectedFault> faults = new ArrayList<>();
  private final ListenerFeed.Listeners listeners = new ListenerFeed.Listeners();

  // What a replay fills in where the user has left it open, or null.
  @Nullable ControllerModel chip;
  @Nullable Bus bus;
  Map<String, String> busOptions = Map.of();
  @Nullable Start start;
  Clocking clock = Clocking.USUAL;

  /** The controllers, as bits, that a start between two nibbles applies to. */
  int halves = Board.BOTH_CONTROLLERS;

  /** Whether the run is under way, with a past that was not recorded. */
  boolean joined;

  private ModuleSpec sheet;
  private @Nullable Rom rom;
  private long oscillatorHz;
  private boolean acceptsWhileBusy;
  private boolean checked;
  private @Nullable VcdRecorder recorder;

  /** The parts of the last display, so that many displays share them. */
  private @Nullable DisplayParts shared;

  DisplayBuilder(Catalog catalog, ModuleSpec module) {
    this.catalog = catalog;
    this.module = module;
    sheet = module;
  }

  /** Fits another chip, with that chip's own timing in place of the module's. */
  public DisplayBuilder controller(String name) {
    return controller(catalog.controller(name));
  }

  /** Fits a chip that need not be in the catalogue. */
  public DisplayBuilder controller(ControllerModel chip) {
    this.chip = Objects.requireNonNull(chip);
    return changed();
  }

  /**
   * Fits the chip of another module, with the timing of that module's sheet, and keeps the glass.
   */
  public DisplayBuilder controllerOf(String model) {
    sheet = catalog.module(model);
    chip = null;
    return changed();
  }

  /** Fits one of {@link Catalog#roms()}, which stays in use even on a chip that can switch. */
  public DisplayBuilder rom(String name) {
    return rom(catalog.rom(name));
  }

  /** Fits a ROM that need not be in the catalogue. */
  public DisplayBuilder rom(Rom font) {
    rom = Objects.requireNonNull(font);
    return changed();
  }

  /** Sets the oscillator, which scales the busy times and the blink. */
  public DisplayBuilder oscillator(long hertz) {
    oscillatorHz = Timing.HD44780U.atOscillator(hertz).get(Timing.Figure.OSCILLATOR_HZ);
    return changed();
  }

  /** Chooses the bus behind {@link Display#port()}, with its default options. */
  public DisplayBuilder bus(String name) {
    return bus(name, Map.of());
  }

  /** Chooses the bus behind {@link Display#port()}, with values for its {@link Bus#options()}. */
  public DisplayBuilder bus(String name, Map<String, String> options) {
    return bus(catalog.bus(name), options);
  }

  /** Chooses a bus that need not be in the catalogue, with values for its {@link Bus#options()}. */
  public DisplayBuilder bus(Bus bus, Map<String, String> options) {
    busOptions = Map.copyOf(options);
    this.bus = Objects.requireNonNull(bus);
    return changed();
  }

  /** Sets the state in which the display begins. */
  public DisplayBuilder start(Start state) {
    start = state;
    return changed();
  }

  /** Powers a cold module up at a time, so that its reset and the wait after it apply. */
  public DisplayBuilder powerOnAt(long timeNs) {
    clock = clock.with(clock.timed(), timeNs);
    return changed();
  }

  /**
   * Makes the chip never busy and checks no timing, for a host with no clock: pass 0 as the time.
   */
  public DisplayBuilder untimed() {
    clock = clock.with(false, clock.powerOnAt());
    return changed();
  }

  /** Runs transfers that come while the chip is busy, to show what the driver meant. */
  public DisplayBuilder acceptWhileBusy() {
    acceptsWhileBusy = true;
    return changed();
  }

  /** Switches the checks on, for {@link Display#findings()}. */
  public DisplayBuilder checked() {
    checked = true;
    return this;
  }

  /** Switches one rule off. */
  public DisplayBuilder ignore(Rule rule) {
    ignored.add(rule);
    return this;
  }

  /**
   * Adds a listener, which gets each transfer on the driving thread before the chip runs it. If any
   * listener throws, the display finishes the call, and then throws that to the host.
   */
  public DisplayBuilder listener(Consumer<Transfer> listener) {
    listeners.transfers.add(listener);
    return this;
  }

  /** Adds a listener, which gets each change of the module's pins. */
  public DisplayBuilder pinListener(PinListener listener) {
    listeners.pins.add(listener);
    return this;
  }

  /**
   * Switches the checks on, and adds a listener that gets each finding when it first happens, as a
   * debugger needs to break on it. What only the run as a whole shows, such as a crossed line or
   * its ending on half a byte, comes from {@link Display#diagnosis()} alone.
   */
  public DisplayBuilder findingListener(Consumer<Finding> listener) {
    listeners.findings.add(listener);
    return checked();
  }

  /** Gives each display a fault, as {@link Display#inject} does. */
  public DisplayBuilder inject(InjectedFault fault) {
    faults.add(Objects.requireNonNull(fault));
    return this;
  }

  /** Records the pins of the display that is built next. */
  public DisplayBuilder record(VcdRecorder recorder) {
    this.recorder = recorder;
    return this;
  }

  private DisplayBuilder changed() {
    shared = null;
    return this;
  }

  /**
   * Builds a display.
   *
   * @throws InputException if a bus option or a fault does not fit, or a warm start has a time of
   *     power-up
   */
  public Display build() {
    DisplayParts parts = parts();
    Start state = Objects.requireNonNullElse(start, Start.COLD);
    if (state != Start.COLD && clock.powersOn()) {
      throw new InputException("a module that is powered up in the run starts cold, not warm");
    }
    Board board = new Board(parts.conditions(), parts.fitting());
    if (state != Start.COLD) {
      warm(board, state);
    }
    ListenerFeed feed = listeners.isEmpty() ? null : new ListenerFeed(parts.rom(), listeners);
    Monitor<Diagnosis, Optional<Margin>> checks =
        checked ? BuilderFactory.checks(this, board, feed) : null;
    if (checks != null) {
      board.observe(checks);
    }
    if (feed != null && listeners.needTraffic()) {
      board.observe(feed);
    }
    if (recorder != null) {
      boolean losesPower =
          faults.stream().anyMatch(fault -> fault.injection.kind() == Injection.Kind.POWER_OFF);
      board.observe(
          recorder.attach(parts.conditions(), state, joined, board.controllers(), losesPower));
      recorder = null;
    }
    HeldFailure failure = feed == null ? null : feed.failure;
    Display display =
        board.isObserved()
            ? ObservedDisplay.of(parts, board, checks, failure, clock.startTime())
            : new Display(parts, board, null, null, clock.startTime());
    display.within().connect();
    for (int i = 0; i < faults.size(); i++) {
      display.inject(faults.get(i));
    }
    return display;
  }

  private void warm(Board board, Start state) {
    for (int index = 0; index < board.controllers(); index++) {
      Controller controller = board.controller(index);
      controller.warm(state != Start.WARM_8BIT, module.glass());
      if (state == Start.WARM_4BIT_HALF && (halves & (1 << index)) != 0) {
        controller.holdNibble(joined ? Controller.LOST : Controller.INHERITED);
      }
    }
  }

  DisplayParts parts() {
    if (shared == null) {
      ControllerModel fitted = chip != null ? chip : sheetsChip();
      Timing timing = chip != null ? chip.timing() : sheet.timing(fitted.timing());
      if (oscillatorHz != 0) {
        timing = timing.atOscillator(oscillatorHz);
      }
      Bus wiring = bus != null ? bus : modulesBus();
      shared =
          new DisplayParts(
              fitting(fitted),
              new RunConditions(fitted, timing, clock, acceptsWhileBusy),
              wiring,
              Options.of(wiring.options(), busOptions));
    }
    return shared;
  }

  private ControllerModel sheetsChip() {
    try {
      return catalog.controller(sheet.controller());
    } catch (InputException e) {
      throw sheet.placed("controller", e);
    }
  }

  private Bus modulesBus() {
    try {
      return catalog.bus(module.bus().orElse(ParallelBus.NAME));
    } catch (InputException e) {
      throw module.placed("bus", e);
    }
  }

  private Rom modulesRom(ControllerModel fitted) {
    try {
      return ChipRoms.find(catalog, fitted, module.rom().orElse(fitted.rom()));
    } catch (InputException e) {
      throw module.rom().isPresent() ? module.placed("rom", e) : e;
    }
  }

  private FittedParts fitting(ControllerModel fitted) {
    Rom font = rom != null ? rom : modulesRom(fitted);
    boolean fixed = rom != null || module.rom().isPresent();
    ModuleGlass glass = module.glass();
    return new FittedParts(
        glass, glass.layout(), font, new ChipRoms(catalog, fitted, fixed ? font : null));
  }

  /** Returns a builder of the same module that nothing watches, with all that is open left so. */
  DisplayBuilder unwatched() {
    DisplayBuilder copy = new DisplayBuilder(catalog, module);
    copy.sheet = sheet;
    copy.rom = rom;
    copy.oscillatorHz = oscillatorHz;
    copy.acceptsWhileBusy = acceptsWhileBusy;
    return copy;
  }

  /** Gives its checks, listeners and faults to another builder too, and hands over the recorder. */
  DisplayBuilder watching(DisplayBuilder other) {
    other.checked = checked;
    other.faults.addAll(faults);
    other.ignored.addAll(ignored);
    other.listeners.addAll(listeners);
    other.recorder = recorder;
    recorder = null;
    return other;
  }
}
