package org.charlcd.core;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.charlcd.api.Bus;
import org.charlcd.api.Nullable;
import org.charlcd.core.analysis.diagnose.ExaminedModule;
import org.charlcd.core.analysis.diagnose.Examiner;
import org.charlcd.core.analysis.infer.Candidates;
import org.charlcd.core.analysis.infer.Setup;
import org.charlcd.core.analysis.replay.BuiltDisplay;
import org.charlcd.core.analysis.replay.DisplayFactory;
import org.charlcd.core.chip.Chips;
import org.charlcd.core.engine.Board;
import org.charlcd.core.engine.DisplayParts;
import org.charlcd.core.engine.Monitor;

/**
 * Joins a builder to the analysis, without changing it. A replay and the checks build what it
 * describes through this, each in a {@link Setup} of its own choice.
 */
record BuilderFactory(DisplayBuilder builder, Consumer<Display> built) implements DisplayFactory {
  @Override
  public Setup given() {
    return setupOf(builder);
  }

  private static Setup setupOf(DisplayBuilder own) {
    return new Setup(
        own.bus, own.busOptions, own.chip, own.clock, own.start, own.halves, own.joined);
  }

  /** Returns a builder of the same module in another setup, which nothing watches. */
  static DisplayBuilder unwatched(DisplayBuilder builder, Setup setup) {
    DisplayBuilder other = builder.unwatched();
    other.bus = setup.bus();
    other.busOptions = setup.busOptions();
    other.chip = setup.chip();
    other.clock = setup.clock();
    other.start = setup.start();
    other.halves = setup.halves();
    other.joined = setup.joined();
    return other;
  }

  /** Returns the checks of a display that is being built. */
  static Monitor<Diagnosis, Optional<Margin>> checks(
      DisplayBuilder builder, Board board, @Nullable ListenerFeed feed) {
    DisplayParts parts = builder.parts();
    DisplayBuilder twins = builder.unwatched();
    return new Examiner(
        board,
        new ExaminedModule(
            setupOf(builder).withBus(parts.bus(), builder.busOptions),
            parts.layout(),
            parts.rom(),
            parts.conditions().model(),
            Set.copyOf(builder.ignored),
            other -> unwatched(twins, other).build().within(),
            builder.catalog::buses),
        feed == null || feed.listeners.findings.isEmpty() ? null : feed::finding,
        feed != null && feed.listeners.needTraffic());
  }

  @Override
  public Candidates candidates() {
    // A part or a module file that names its chip has chosen it as much as a flag has.
    DisplayParts own = unwatched(builder, Setup.OPEN.withChip(builder.chip)).build().parts;
    boolean open = builder.chip == null && own.conditions().model() instanceof Chips.Hd44780;
    List<Bus> buses = new ArrayList<>(builder.catalog.buses());
    // The module's own bus wins a tie.
    buses.sort(Comparator.comparing(bus -> !bus.name().equals(own.bus().name())));
    return new Candidates(
        buses,
        open ? builder.catalog.controllers() : List.of(own.conditions().model()),
        open,
        this::preview);
  }

  private Candidates.Preview preview(Setup setup) {
    Display lcd = unwatched(builder, setup).build();
    return new Candidates.Preview(lcd.port(), () -> lcd.changes(0), () -> lcd.frame(0));
  }

  @Override
  public BuiltDisplay build(Setup setup) {
    Display display = builder.watching(unwatched(builder, setup)).build();
    built.accept(display);
    return opened(display);
  }

  @Override
  public BuiltDisplay trial(Setup setup) {
    return opened(unwatched(builder, setup).build());
  }

  private static BuiltDisplay opened(Display display) {
    return new BuiltDisplay(
        display,
        display.board,
        display.parts.layout(),
        (Examiner) display.checks,
        display.board.isObserved());
  }
}
