package org.charlcd.core.fault;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.charlcd.api.Pins;
import org.charlcd.core.Finding;
import org.charlcd.core.Rule;
import org.charlcd.core.score.Weights;
import org.charlcd.core.strobe.Excerpt;
import org.charlcd.core.strobe.PinHistory;
import org.charlcd.core.strobe.Strobes;
import org.charlcd.core.strobe.Waveform;

/**
 * Another device pulses E, or is written to at the backpack's address.
 *
 * @param onBus whether it is the second
 */
public record ForeignTraffic(long from, boolean onBus) implements Fault {
  /** The pulses of the burst that {@link #apply} makes: eight bytes on SPI. */
  private static final int BURST = 64;

  private static final long BIT_NS = 6_000;

  static final Kind KIND =
      new Kind() {
        @Override
        public List<Suspicion> inRun(Evidence evidence) {
          List<Suspicion> all = new ArrayList<>();
          PinHistory pins = evidence.pins();
          if (pins.idlePulses >= Weights.IDLE_PULSES
              && pins.dataBeforeIdlePulse >= Weights.SOUND_DATA_STROBES) {
            long at = pins.firstIdlePulseAt;
            all.add(
                new Suspicion(
                    new ForeignTraffic(at, evidence.bus().indirect),
                    Weights.FOREIGN_ODDS,
                    at,
                    pins.lastIdlePulseAt,
                    false));
          }
          for (Excerpt excerpt :
              evidence.bus().indirect ? List.<Excerpt>of() : evidence.wiredExcerpts()) {
            firstBurst(excerpt).ifPresent(all::add);
          }
          return all;
        }

        @Override
        public List<Suspect> inText(TextPair texts) {
          int[] shown = texts.shown();
          int last = shown[shown.length - 1];
          int kept = shown.length;
          while (kept > 0 && shown[kept - 1] == last) {
            kept--;
          }
          int filled = shown.length - kept;
          String before = new String(shown, 0, kept);
          if (filled < Weights.REPEATED_CHARACTERS
              || !texts.sent().startsWith(before)
              || shown.length == texts.sent().length()) {
            return List.of();
          }
          byte[] row = texts.codes(texts.seen().stripTrailing());
          Suspect suspect =
              texts.suspect(
                  Suspect.Rank.COMMON,
                  Rule.FOREIGN_TRAFFIC,
                  "one character fills the row, as when another device pulses E while the data lines stand still.",
                  new ForeignTraffic(0, false).finding().cure(),
                  all -> row);
          return List.of(suspect.on(List.of("E")));
        }
      };

  /** Finds pulses that carry nothing new, at a pace which is not the driver's. */
  private static Optional<Suspicion> firstBurst(Excerpt excerpt) {
    int from = 0;
    for (int to = 1; to <= excerpt.count(); to++) {
      if (to < excerpt.count()
          && ((excerpt.strobe(to) ^ excerpt.strobe(from)) & (Strobes.LINES | Strobes.ENABLES))
              == 0) {
        continue;
      }
      // The first of them is still the driver's last.
      if (to - from > Weights.BURST_STROBES
          && excerpt.isWrite(from)
          && isForeign(excerpt, from + 1, to)) {
        long at = excerpt.time(firstOffPace(excerpt, from + 1, to));
        return Optional.of(
            new Suspicion(
                new ForeignTraffic(at, false),
                Weights.FOREIGN_ODDS,
                excerpt.time(from),
                excerpt.time(to - 1),
                false));
      }
      from = to;
    }
    return Optional.empty();
  }

  /** Skips the driver's own last strobes, if they happen to carry the same levels. */
  private static int firstOffPace(Excerpt excerpt, int from, int to) {
    int at = from;
    while (at > 2
        && at < to - 1
        && !differ(
            excerpt.time(at) - excerpt.time(at - 1), excerpt.time(at - 2) - excerpt.time(at - 3))) {
      at++;
    }
    return at;
  }

  private static boolean differ(long period, long usual) {
    return Math.abs(period - usual) > Weights.UNEVEN_BY * (double) usual;
  }

  private static boolean isForeign(Excerpt excerpt, int from, int to) {
    long[] own = periods(excerpt, from, to, false);
    if (own.length < Weights.BURST_STROBES / 2) {
      return false;
    }
    long[] drivers = periods(excerpt, 0, from, true);
    if (drivers.length < Weights.SOUND_DATA_STROBES) {
      // With no pace to compare, only pulses that no chip could follow and no loop makes will do.
      return median(own) < Weights.FASTEST_BYTE_NS && unevenShare(own) >= Weights.UNEVEN_SHARE;
    }
    boolean faster =
        median(own) * Weights.FOREIGN_PACE
            < Math.min(median(drivers), Weights.FOREIGN_PACE * Weights.FASTEST_BYTE_NS);
    return unevenShare(own) >= Weights.UNEVEN_SHARE
        ? faster || unevenShare(drivers) <= Weights.EVEN_SHARE
        : faster && median(own) * Weights.FOREIGN_PACE < Arrays.stream(drivers).min().orElseThrow();
  }

  /**
   * Returns the time from each strobe to the next but one, which on four lines is a byte; but no
   * pauses.
   */
  private static long[] periods(Excerpt excerpt, int from, int to, boolean onlyData) {
    return IntStream.range(from + 2, to)
        .filter(
            i ->
                !onlyData
                    || (excerpt.strobe(i) & excerpt.strobe(i - 1) & excerpt.strobe(i - 2) & Pins.RS)
                        != 0)
        .mapToLong(i -> excerpt.time(i) - excerpt.time(i - 2))
        .filter(period -> period < Weights.SLOWEST_FOREIGN_NS)
        .toArray();
  }

  private static long median(long[] periods) {
    return Arrays.stream(periods).sorted().toArray()[periods.length / 2];
  }

  private static double unevenShare(long[] periods) {
    long usual = median(periods);
    return (double) Arrays.stream(periods).filter(each -> differ(each, usual)).count()
        / periods.length;
  }

  @Override
  public List<String> wires() {
    return onBus ? List.of() : List.of("E");
  }

  @Override
  public Finding finding() {
    return onBus
        ? Tally.finding(
            Rule.FOREIGN_TRAFFIC,
            from,
            "bytes that are not the driver's reach the backpack and move E, as those of a keypad or a relay board at the same address do.",
            "Give one of the two another address with its jumpers.")
        : Tally.finding(
            Rule.FOREIGN_TRAFFIC,
            from,
            "E gets pulses that are not the driver's" + Wires.OR_PROBE + ".",
            "SPI, a UART or a keypad probably uses the same pin. Move E to a pin of its own.");
  }

  @Override
  public Waveform apply(Waveform strobes) {
    int at = strobes.indexAt(from);
    Waveform disturbed = strobes.part(0, at);
    long time = from;
    for (int i = 0; i < BURST; i++) {
      disturbed.add(time, strobes.word(Math.max(0, at - 1)));
      // A serial line has runs of equal bits, of any length.
      time += BIT_NS * (1 + i * i * i % 7 % 4);
    }
    strobes.part(strobes.indexAt(time), strobes.count()).play(disturbed::add);
    return disturbed;
  }

  @Override
  public boolean explains(Rule rule) {
    return Kinds.comesOfWiring(rule, Pins.E);
  }
}
