package org.charlcd.benchmarks.guard;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The rounds of one row so far, and what follows from them. */
public final class Tally {
  /** Our time over the base's, from which a row fails unless another limit is given. */
  public static final double LIMIT = 1.2;

  static final int MOST_ROUNDS = 8;

  /** A row passes on two rounds at the least, and fails on three. */
  private static final int ROUNDS_TO_FAIL = 3;

  /** A ratio is trusted if its bounds are no further from it than this. */
  private static final double TRUSTED_ERROR = 0.1;

  /** A thread that waits for this share of the time has rivals for its core. */
  private static final double BUSY = 0.2;

  /** What the rounds say of the time. */
  enum Speed {
    OPEN,
    OK,
    TOO_SLOW,
    /** The rounds scatter too widely for the median to decide. */
    UNSURE,
    NOT_JUDGED
  }

  final Row row;
  private final double limit;
  private final List<Reading> readings = new ArrayList<>();
  private final List<Reading.Compared> compared = new ArrayList<>();

  Tally(Row row, double limit) {
    this.row = row;
    this.limit = limit;
  }

  void add(Reading reading) {
    readings.add(reading);
    if (reading.base() instanceof Reading.Compared base) {
      compared.add(base);
    }
  }

  int rounds() {
    return readings.size();
  }

  public Spread ns() {
    return Spread.of(readings.stream().mapToDouble(Reading::ns).toArray());
  }

  double overYardstick(int index) {
    return Spread.median(
        readings.stream()
            .map(Reading::overYardsticks)
            .filter(ratios -> !ratios.isEmpty())
            .mapToDouble(ratios -> ratios.get(index))
            .toArray());
  }

  /** Returns the least of any round: what the code itself allocates shows in all of them. */
  public double bytes() {
    return readings.stream().mapToDouble(Reading::bytes).min().orElseThrow();
  }

  /** Returns why there is nothing to compare with, if so. */
  Optional<String> lack() {
    return readings.stream()
        .map(Reading::base)
        .filter(Reading.Lacking.class::isInstance)
        .map(base -> ((Reading.Lacking) base).why())
        .findFirst();
  }

  public Spread baseNs() {
    return Spread.of(compared.stream().mapToDouble(Reading.Compared::ns).toArray());
  }

  public double baseBytes() {
    return compared.stream().mapToDouble(Reading.Compared::bytes).min().orElseThrow();
  }

  public Spread overBase() {
    return Spread.of(compared.stream().mapToDouble(Reading.Compared::ratio).toArray());
  }

  Speed speed() {
    if (row.kind() == Row.Kind.SHOWN || row.kind() == Row.Kind.BESIDE || lack().isPresent()) {
      return Speed.NOT_JUDGED;
    }
    Spread ratio = overBase();
    if (ratio.high() < limit) {
      return Speed.OK;
    } else if (ratio.low() > limit && rounds() >= ROUNDS_TO_FAIL) {
      return Speed.TOO_SLOW;
    } else if (rounds() < MOST_ROUNDS) {
      return Speed.OPEN;
    } else if (ratio.median() < limit) {
      // The bound may lie as far over the limit as 1 lies under it; further, if one round is why.
      long over = compared.stream().filter(round -> round.ratio() >= limit).count();
      return ratio.high() < limit * limit || over <= 1 ? Speed.OK : Speed.UNSURE;
    }
    return ratio.low() > 1 ? Speed.TOO_SLOW : Speed.UNSURE;
  }

  boolean allocates() {
    return (row.kind() == Row.Kind.HOT || row.kind() == Row.Kind.SHOWN) && bytes() > 0;
  }

  boolean needsRound() {
    if (row.kind() == Row.Kind.BESIDE) {
      return rounds() < (overBase().error() > TRUSTED_ERROR ? MOST_ROUNDS : ROUNDS_TO_FAIL);
    }
    return speed() == Speed.OPEN || (allocates() && rounds() < ROUNDS_TO_FAIL);
  }

  public boolean fails() {
    return allocates() || speed() == Speed.TOO_SLOW;
  }

  public boolean unsure() {
    return speed() == Speed.UNSURE;
  }

  /** Returns why a figure must not be trusted, or an empty text. */
  public String warning() {
    if (row.kind() == Row.Kind.BESIDE ? overBase().error() > TRUSTED_ERROR : unsure()) {
      return Report.format(
          "the rounds disagree, so the ratio may be off by %.0f %%; run it again when the machine is idle",
          100 * overBase().error());
    }
    if (readings.stream().filter(Reading::warm).count() * 2 <= rounds()) {
      return "the JIT was still compiling, so neither the rates nor the ratio may be final";
    }
    return readings.stream().mapToDouble(Reading::busy).average().orElseThrow() > BUSY
        ? "the machine was busy, or the plugin waits; trust the ratio, and not the frames a second"
        : "";
  }
}
