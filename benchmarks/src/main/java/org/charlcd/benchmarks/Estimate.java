package org.charlcd.benchmarks;

import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import org.charlcd.benchmarks.guard.Duel;
import org.charlcd.benchmarks.guard.Spread;

/** What the rounds of one pair come to, and how far that can be trusted. */
record Estimate(List<Duel.Result> rounds) {
  /** A ratio is trusted if its bounds are no further from it than this. */
  private static final double TRUSTED_ERROR = 0.1;

  /** A thread that waits for this share of the time has rivals for its core. */
  private static final double BUSY = 0.2;

  /** A figure, and half the distance between its bounds. */
  record Figure(double value, double error) {}

  private Figure figure(ToDoubleFunction<Duel.Result> ofRound) {
    Spread spread = Spread.of(rounds.stream().mapToDouble(ofRound).toArray());
    return new Figure(spread.median(), (spread.high() - spread.low()) / 2);
  }

  Figure framesPerSecond(boolean own) {
    return figure(round -> 1e9 / (own ? round.ns() : round.otherNs()));
  }

  double bytes(boolean own) {
    return rounds.stream().mapToDouble(r -> own ? r.bytes() : r.otherBytes()).min().orElseThrow();
  }

  Figure timesAsFast() {
    return figure(round -> 1 / round.ratio());
  }

  /** Returns why a figure must not be trusted, or an empty text. */
  String warning() {
    Figure ratio = timesAsFast();
    if (ratio.error() > TRUSTED_ERROR * ratio.value()) {
      return String.format(
          Locale.ROOT,
          "the rounds disagree, so the ratio may be off by %.0f %%; run it again when the machine is idle",
          100 * ratio.error() / ratio.value());
    }
    if (rounds.stream().filter(Duel.Result::warm).count() * 2 <= rounds.size()) {
      return "the JIT was still compiling, so neither the rates nor the ratio may be final";
    }
    return rounds.stream().mapToDouble(Duel.Result::busy).average().orElseThrow() > BUSY
        ? "the machine was busy, or the plugin waits; trust the ratio, and not the frames a second"
        : "";
  }
}
