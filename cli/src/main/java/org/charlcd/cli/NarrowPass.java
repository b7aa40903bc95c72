package org.charlcd.cli;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.charlcd.api.Nullable;
import org.charlcd.api.Pins;
import org.charlcd.core.ControllerView;
import org.charlcd.core.Display;
import org.charlcd.core.Margin;
import org.charlcd.core.PinListener;
import org.charlcd.core.Rule;
import org.charlcd.core.text.Units;

/**
 * Notices that a run with no error came close to one.
 *
 * <p>For pins, that is the display's tightest margin. But a script or a serial backpack, which give
 * whole bytes, may ask the chip when it is ready. Such a wait has no margin and yet suits any chip,
 * so there the tightest of the other waits is looked for.
 */
final class NarrowPass implements PinListener {
  /** The usual 2 ms after Clear works on the modules that are sold, and is 22 % over 1.64 ms. */
  private static final double NARROW_RATIO = 1.2;

  private final long[] lastPulseAt = {Long.MAX_VALUE, Long.MAX_VALUE};
  private List<ControllerView> chips = List.of();
  private boolean high;
  private long roseAt;
  private boolean wholeBytes = true;
  private @Nullable Margin tightestWait;

  void watch(Display lcd) {
    chips = IntStream.range(0, lcd.controllers()).mapToObj(lcd::chip).toList();
  }

  @Override
  public void pins(long now, int levels) {
    if (!wholeBytes) {
      return;
    }
    wholeBytes = !high || now == roseAt;
    high = (levels & (Pins.E | Pins.E2)) != 0;
    roseAt = now;
    for (int index = 0; index < chips.size(); index++) {
      if ((levels & (Pins.E << index)) != 0) {
        long since = lastPulseAt[index];
        if (since < now && (levels & Pins.RW) == 0) {
          weigh(now, now - since, chips.get(index).busyUntil() - since);
        }
        // After a read, the driver may have seen the flag drop.
        lastPulseAt[index] = (levels & Pins.RW) == 0 ? now : Long.MAX_VALUE;
      }
    }
  }

  private void weigh(long now, long measured, long limit) {
    if (limit > 0
        && measured > limit
        && (tightestWait == null || (double) measured / limit < ratio(tightestWait))) {
      tightestWait = new Margin(Rule.BUSY_WRITE, now, measured, limit);
    }
  }

  private static double ratio(Margin margin) {
    return (double) margin.measuredNs() / margin.limitNs();
  }

  /** Returns whether the tightest margin may be a wait for the chip, so that the pins must tell. */
  static boolean isUnclear(Display lcd) {
    Optional<Margin> margin = lcd.tightestMargin();
    return margin.isPresent() && margin.get().measuredNs() == margin.get().limitNs();
  }

  /** Returns a line if the display, which has no error, nearly had one. */
  Optional<String> notice(Display lcd, Set<Rule> ignored) {
    return (wholeBytes && isUnclear(lcd) ? Optional.ofNullable(tightestWait) : lcd.tightestMargin())
        .filter(margin -> !ignored.contains(margin.rule()))
        .filter(margin -> ratio(margin) >= 1 && ratio(margin) < NARROW_RATIO)
        .map(
            margin ->
                "it passes with a margin of only "
                    + Units.span(margin.measuredNs() - margin.limitNs())
                    + " ("
                    + margin.rule().id()
                    + " at "
                    + Units.moment(margin.timeNs())
                    + ": "
                    + Units.span(margin.measuredNs())
                    + " where this chip needs "
                    + Units.span(margin.limitNs())
                    + "); --all-models shows whether slower modules fail");
  }
}
