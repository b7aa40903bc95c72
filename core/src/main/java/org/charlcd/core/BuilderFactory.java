package org.charlcd.core;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import org.charlcd.api.Bus;
import org.charlcd.core.analysis.infer.Candidates;
import org.charlcd.core.analysis.infer.Setup;
import org.charlcd.core.analysis.replay.BuiltDisplay;
import org.charlcd.core.analysis.replay.DisplayFactory;
import org.charlcd.core.chip.Chips;

/** Lets a replay build what a builder describes, without changing the builder. */
record BuilderFactory(DisplayBuilder builder, Consumer<Display> built) implements DisplayFactory {
  @Override
  public Setup given() {
    return builder.setup();
  }

  @Override
  public Candidates candidates() {
    // A part or a module file that names its chip has chosen it as much as a flag has.
    Parts own = builder.unwatched(Setup.OPEN.withChip(given().chip())).build().parts();
    boolean open = given().chip() == null && own.conditions().model() instanceof Chips.Hd44780;
    List<Bus> buses = new ArrayList<>(builder.catalog().buses());
    // The module's own bus wins a tie.
    buses.sort(Comparator.comparing(bus -> !bus.name().equals(own.bus().name())));
    return new Candidates(
        buses,
        open ? builder.catalog().controllers() : List.of(own.conditions().model()),
        open,
        this::preview);
  }

  private Candidates.Preview preview(Setup setup) {
    Display lcd = builder.unwatched(setup).build();
    return new Candidates.Preview(lcd.port(), () -> lcd.changes(0), () -> lcd.frame(0));
  }

  @Override
  public BuiltDisplay build(Setup setup) {
    Display display = builder.copy(setup).build();
    built.accept(display);
    return opened(display);
  }

  @Override
  public BuiltDisplay trial(Setup setup) {
    return opened(builder.unwatched(setup).build());
  }

  private static BuiltDisplay opened(Display display) {
    return new BuiltDisplay(
        display,
        display.board(),
        display.parts().glass().layout(),
        display.examinerIfChecked(),
        display.board().isObserved());
  }
}
