package org.charlcd.core.analysis.diagnose;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.charlcd.api.Frame;
import org.charlcd.core.Diagnosis;
import org.charlcd.core.Finding;
import org.charlcd.core.Rule;

/** Holds back the findings of a run that goes on until they have lasted, and its start is over. */
public final class LastingFilter {
  /** Longer than a driver takes over a row of text. */
  private static final long SETTLE_NS = 200_000_000;

  /** For the first text: more than ten seconds' delay in setup(), and a library's own second. */
  private static final long FAIR_WAIT_NS = 12_000_000_000L;

  /** Longer than a slow driver takes from one half of a byte to the other. */
  private static final long BETWEEN_NIBBLES_NS = 10_000_000;

  private static final int CGRAM_BYTES = 64;

  private final List<Integer> blank;
  private final boolean isProven;
  private final long waitUntil;
  private Map<String, Long> firstSeen = Map.of();
  private boolean hasPrinted;
  private boolean isStarting = true;

  /**
   * Begins with the screen before the driver has started.
   *
   * @param provenAt when an earlier run of the driver showed that this wiring works, if one has
   */
  public LastingFilter(Frame screen, OptionalLong provenAt) {
    blank = memory(screen);
    isProven = provenAt.isPresent();
    waitUntil = provenAt.orElse(screen.timeNs()) + FAIR_WAIT_NS;
  }

  /**
   * Returns what is to be shown of the latest diagnosis.
   *
   * @param callsInVain whether the driver keeps calling an address at which nothing answers
   */
  public Diagnosis of(Diagnosis all, boolean callsInVain) {
    long now = all.screen().timeNs();
    hasPrinted |=
        !memory(all.screen()).equals(blank)
            || all.meant().filter(LastingFilter::hasText).isPresent();
    isStarting = !hasPrinted && (isProven || !callsInVain) && now < waitUntil;
    Map<String, Long> seen = new HashMap<>();
    for (Finding finding : all.findings()) {
      Long since = firstSeen.get(identity(finding));
      boolean isUnderWay =
          finding.rule() == Rule.NIBBLE_PHASE && now - finding.timeNs() < BETWEEN_NIBBLES_NS;
      if (since != null || !isUnderWay) {
        // The host may have gone back in time.
        seen.put(identity(finding), since == null ? now : Math.min(since, now));
      }
    }
    firstSeen = seen;
    return ((Verdict) all).only(finding -> lasts(finding, now));
  }

  /** Returns whether, at the latest diagnosis, nothing was printed but text might well come. */
  public boolean isStarting() {
    return isStarting;
  }

  private boolean lasts(Finding finding, long now) {
    // A proven wiring is not blamed, however long the driver now waits for a button.
    boolean isEarly =
        (isProven && finding.severity() == Rule.Severity.ERROR) ? !hasPrinted : isStarting;
    // A time that was measured as too short stays so.
    return finding.measuredNs().isPresent()
        || (!isEarly && now - firstSeen.getOrDefault(identity(finding), now) >= SETTLE_NS);
  }

  /** A note can pass and come again at another place, while a fault's time can move as it lasts. */
  private static String identity(Finding finding) {
    long time = finding.severity() == Rule.Severity.NOTE ? finding.timeNs() : 0;
    return finding.rule() + " " + finding.controller() + " " + time;
  }

  private static List<Integer> memory(Frame screen) {
    int columns = screen.glass().columns();
    return IntStream.concat(
            IntStream.range(0, screen.glass().rows() * columns)
                .map(cell -> screen.code(cell / columns, cell % columns)),
            IntStream.range(0, CGRAM_BYTES).map(address -> screen.cgram(0, address)))
        .boxed()
        .toList();
  }

  private static boolean hasText(Frame frame) {
    return IntStream.range(0, frame.glass().rows()).anyMatch(row -> !frame.text(row).isBlank());
  }
}
