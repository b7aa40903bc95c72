package org.charlcd.core.analysis.fault;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.IntFunction;
import org.charlcd.api.Pins;
import org.charlcd.api.Rom;
import org.charlcd.core.analysis.score.FirstStrobes;
import org.charlcd.core.analysis.score.StuckLineOdds;
import org.charlcd.core.analysis.score.UnknownLines;
import org.charlcd.core.analysis.score.Weights;
import org.charlcd.core.analysis.strobe.Excerpt;
import org.charlcd.core.analysis.strobe.LineHistory;
import org.charlcd.core.analysis.strobe.Memo;
import org.charlcd.core.analysis.strobe.NibblePairing;
import org.charlcd.core.analysis.strobe.PinHistory;
import org.charlcd.core.analysis.strobe.Strobes;
import org.charlcd.core.analysis.strobe.Waveform;

/** Finds the lines that are stuck, in an opening, in a run and in a text. */
final class StuckLineSearch implements FaultKind {
  /** What each stuck line after the first costs. */
  private static final double FURTHER_LINE_COST = 4;

  /** So many changes of the other pins without a pulse show E to be at fault. */
  private static final int CHANGES_WITHOUT_E = 12;

  /** So do this many under a high E, if each has had the time that a byte takes. */
  private static final int BYTES_UNDER_E = 4;

  /** No driver reads round the whole RAM twice on four lines, without a write between. */
  private static final int ENDLESS_READS = 400;

  /** Nor does one that has never read before read a row's worth without setting an address. */
  private static final int UNEXPECTED_READS = 200;

  /** What it costs to choose the moment, against a fault that is there from the start. */
  private static final double ONSET_COST = 10;

  /** The fewest writes in a rest that is looked at. */
  private static final int SHORTEST_REST = 12;

  /** A rest is looked at if it is this much longer than the line's earlier ones. */
  private static final double UNUSUAL_REST = 1.5;

  /** With more lines unknown than this, such a rest can be made to say anything. */
  private static final int MOST_UNKNOWN_LINES = 4;

  /** A rest of an excerpt in which some lines are stuck. */
  record StuckRest(Excerpt.Rest rest, StuckLineOdds odds) {}

  @Override
  public List<PinOpening.Hypothesis> inOpening(PinOpening opening) {
    FirstStrobes traffic = opening.asWired;
    if (!traffic.hasWrites()) {
      StuckLine reads = StuckLine.always(Pins.RW, Pins.RW, PinOpening.firstAt(opening.pins));
      return traffic.count() == 0
          ? List.of()
          : List.of(
              new PinOpening.Hypothesis(
                  reads, opening.reordered(Wires.withoutRw(), 0), PinOpening.Proof.NOTHING_ELSE));
    }
    int still =
        (traffic.always(0) | traffic.always(1))
            & (Pins.RS | (traffic.usesLowLines() ? Pins.DATA : Strobes.NIBBLE));
    int cleared = fallAsERises(opening.pins, traffic.always(0) & ~Pins.RW);
    List<PinOpening.Hypothesis> all = new ArrayList<>();
    if (cleared != 0) {
      all.add(clearedByE(opening, cleared));
    }
    still &= ~cleared;
    for (int rest = still; rest != 0; rest &= rest - 1) {
      all.add(fromTheStart(opening, Integer.lowestOneBit(rest)));
    }
    if (Integer.bitCount(still & Pins.DATA) > 1) {
      int needed =
          needed(
              still & Pins.DATA,
              lines -> fromTheStart(opening, lines).trial(),
              (more, fewer) -> more.sense() > fewer.sense() && more.mendsWhatIsUnsoundIn(fewer));
      PinOpening.Hypothesis several = fromTheStart(opening, needed);
      // Enough unknown lines can be made to say anything, so several must at least give a start.
      if (several.trial().starts()) {
        all.add(several);
      }
    }
    return all;
  }

  private static PinOpening.Hypothesis fromTheStart(PinOpening opening, int lines) {
    StuckLine fault =
        StuckLine.always(lines, opening.asWired.always(1), PinOpening.firstAt(opening.pins));
    return new PinOpening.Hypothesis(
        fault,
        opening.withUnknown(new UnknownLines(lines, fault::damage), cost(lines)),
        Integer.bitCount(lines) == 1 ? PinOpening.Proof.A_START : PinOpening.Proof.NOTHING_ELSE);
  }

  private static double cost(int lines) {
    return FURTHER_LINE_COST * (Integer.bitCount(lines) - 1);
  }

  /** Returns those of some lines with which a trial is better than without. */
  private static <T> int needed(int lines, IntFunction<T> trial, BiPredicate<T, T> isBetter) {
    int kept = lines;
    T best = trial.apply(kept);
    for (int rest = lines; rest != 0 && Integer.bitCount(kept) > 1; rest &= rest - 1) {
      int fewer = kept & ~Integer.lowestOneBit(rest);
      T without = trial.apply(fewer);
      if (!isBetter.test(best, without)) {
        kept = fewer;
        best = without;
      }
    }
    return kept;
  }

  /** Returns those of some lines that mostly fall just as E rises. */
  private static int fallAsERises(Waveform pins, int lines) {
    int cleared = 0;
    for (int rest = lines; rest != 0; rest &= rest - 1) {
      int line = Integer.lowestOneBit(rest);
      int lead = 0;
      for (int i = 1; i < pins.count(); i++) {
        if ((pins.edges(i) & ~pins.word(i) & line) != 0) {
          lead += (pins.edges(i) & pins.word(i) & Strobes.ENABLES) != 0 ? 1 : -1;
        }
      }
      cleared |= lead > 0 ? line : 0;
    }
    return cleared;
  }

  /** Tries some lines at the levels that they had just before each pulse. */
  private static PinOpening.Hypothesis clearedByE(PinOpening opening, int lines) {
    Waveform pins = opening.pins;
    Waveform held = new Waveform(pins.count());
    long before = 0;
    for (int i = 0; i < pins.count(); i++) {
      boolean inPulse = ((pins.word(i) | pins.edges(i)) & Strobes.ENABLES) != 0;
      held.add(pins.time(i), pins.word(i) | (inPulse ? before : 0));
      before = (pins.word(i) & Strobes.ENABLES) == 0 ? pins.word(i) & lines : before;
    }
    return new PinOpening.Hypothesis(
        new StuckLine(
            lines, 0, PinOpening.firstAt(pins), Fault.NEVER, StuckLine.Pattern.CLEARED_BY_E),
        opening.instead(held),
        PinOpening.Proof.A_START);
  }

  @Override
  public List<ScoredFault> inRun(Evidence evidence) {
    List<ScoredFault> all = new ArrayList<>();
    Waveform opening = evidence.opening();
    if (evidence.silent() && !evidence.bus().indirect && opening.count() > CHANGES_WITHOUT_E) {
      StuckLine fault =
          StuckLine.always(
              Pins.E, (int) opening.word(opening.count() - 1), PinOpening.firstAt(opening));
      all.add(ScoredFault.ofObstacle(fault));
    }
    ofControlLines(evidence, all);
    evidence.wiredExcerpts().stream()
        .findFirst()
        .flatMap(first -> ofAWholeRun(evidence, first))
        .ifPresent(all::add);
    for (Excerpt excerpt : evidence.wiredExcerpts()) {
      for (StuckRest stuck :
          evidence.memos().stuckRests.get(excerpt, () -> stuckRests(evidence, excerpt))) {
        all.add(scored(evidence, excerpt, stuck.rest, stuck.odds));
      }
    }
    return all;
  }

  /** Adds an E or an R/W that has gone high for good. No strobe writes after that. */
  private static void ofControlLines(Evidence evidence, List<ScoredFault> all) {
    PinHistory pins = evidence.pins();
    LineHistory lines = evidence.lines();
    boolean wrote = lines.hasWrites();
    // Some drivers leave E high, and some boards then lend the data lines to a keypad.
    boolean goesOn =
        evidence.heldChanges() >= CHANGES_WITHOUT_E
            || (evidence.heldChanges() > 0 && pins.heldBytes >= BYTES_UNDER_E);
    if (goesOn && (pins.heldRsChanges > 0 || !wrote)) {
      all.add(forGood(pins.heldEnables, pins.heldSince, wrote));
    }
    if (wrote && lines.dataReads >= (lines.readBefore ? ENDLESS_READS : UNEXPECTED_READS)) {
      all.add(forGood(Pins.RW, lines.firstDataReadAt, true));
    }
  }

  /** Finds an RS, or a whole bus, that never moves, and leaves the opening nothing to mend. */
  private static Optional<ScoredFault> ofAWholeRun(Evidence evidence, Excerpt first) {
    int from = first.nextWrite(0);
    if (from == first.count() || evidence.ownInstructions()) {
      return Optional.empty();
    }
    boolean narrow = first.isNarrow(from);
    Excerpt.Rest rest = first.rest(from, first.count());
    int still = rest.lines() & ~evidence.lines().moved();
    int data = linesOf(Pins.DATA, narrow);
    StuckLineOdds odds = StuckLineOdds.NONE;
    if ((still & data) == data) {
      odds = StuckLineOdds.ofAllLines(first.during(rest));
    } else if ((still & rest.high() & Pins.RS) != 0) {
      odds = StuckLineOdds.ofAddressesAsText(first.during(rest));
    }
    StuckLine fault =
        StuckLine.always(
            linesOf(odds.wrong(), narrow), rest.high(), PinOpening.firstAt(evidence.opening()));
    return odds.bits() == 0
        ? Optional.empty()
        : Optional.of(
            new ScoredFault(
                fault, Weights.FAULT_GAIN, Long.MIN_VALUE, first.time(rest.to() - 1), false));
  }

  private static ScoredFault forGood(int line, long from, boolean later) {
    StuckLine fault =
        new StuckLine(
            line,
            line,
            from,
            Fault.NEVER,
            later ? StuckLine.Pattern.LATER : StuckLine.Pattern.ALWAYS);
    return new ScoredFault(fault, Weights.FAULT_GAIN, from, Fault.NEVER, false);
  }

  /**
   * Adds what each rest has in common with those that mostly cover it, as when lines fail together.
   */
  private static Set<Excerpt.Rest> withOverlaps(Excerpt excerpt, List<Excerpt.Rest> rests) {
    Set<Excerpt.Rest> all = new LinkedHashSet<>(rests);
    for (Excerpt.Rest one : rests) {
      int from = one.from();
      int to = one.to();
      for (Excerpt.Rest other : rests) {
        if (2 * (Math.min(to, other.to()) - Math.max(from, other.from())) > one.to() - one.from()) {
          from = Math.max(from, other.from());
          to = Math.min(to, other.to());
        }
      }
      all.add(excerpt.rest(from, to));
    }
    return all;
  }

  private static List<StuckRest> stuckRests(Evidence evidence, Excerpt excerpt) {
    List<StuckRest> stuck = new ArrayList<>();
    List<Excerpt.Rest> rests = excerpt.unusualRests(SHORTEST_REST, UNUSUAL_REST);
    for (Excerpt.Rest rest : withOverlaps(excerpt, rests)) {
      boolean narrow = excerpt.isNarrow(rest.from());
      if (StuckLineOdds.canTell(excerpt.during(rest), carried(rest.lines(), narrow))) {
        Excerpt.Writes writes = excerpt.writes(rest);
        StuckLineOdds odds = StuckLineOdds.byRedraws(writes, carried(rest.lines(), narrow));
        if (odds.bits() == 0 && !evidence.ownInstructions()) {
          odds = withoutARedraw(writes, rest, narrow, evidence.memos().proofsByPriors);
        }
        if (odds.bits() != 0) {
          stuck.add(new StuckRest(rest, odds));
        }
      }
    }
    return stuck;
  }

  private static ScoredFault scored(
      Evidence evidence, Excerpt excerpt, Excerpt.Rest rest, StuckLineOdds odds) {
    boolean narrow = excerpt.isNarrow(rest.from());
    int lines = linesOf(odds.wrong(), narrow);
    long last = excerpt.time(rest.to() - 1);
    long until =
        rest.to() < excerpt.count()
            ? excerpt.time(rest.to())
            : evidence.lines().movedAfter(lines, last);
    boolean afterARead =
        rest.high() == rest.lines()
            && lines == linesOf(Pins.DATA, narrow)
            && excerpt.followsARead(rest.from());
    StuckLine fault =
        new StuckLine(
            lines,
            rest.high() & lines,
            odds.from(),
            until,
            afterARead ? StuckLine.Pattern.AFTER_A_READ : StuckLine.Pattern.LATER);
    double bits = Math.max(Weights.FAULT_GAIN, odds.bits() - ONSET_COST - cost(lines));
    return new ScoredFault(fault, bits, excerpt.time(rest.from()), last, false);
  }

  private static StuckLineOdds withoutARedraw(
      Excerpt.Writes writes, Excerpt.Rest rest, boolean narrow, Memo<String, Boolean> proofs) {
    Waveform during = writes.during();
    int data = linesOf(Pins.DATA, narrow);
    if ((rest.lines() & data) == data) {
      return StuckLineOdds.ofAllLines(during);
    }
    StuckLineOdds misplaced =
        (rest.high() & Pins.RS) != 0 ? StuckLineOdds.ofAddressesAsText(during) : StuckLineOdds.NONE;
    if (misplaced.bits() > 0) {
      return misplaced;
    }
    // RS rests high in any long text, and a line that has never moved is judged in PinOpening.
    int unknownBits =
        rest.lines()
            & ~(rest.high() & Pins.RS)
            & linesOf((int) writes.before().moving() | movedAtTheEnd(writes), narrow);
    if (unknownBits == 0 || Integer.bitCount(unknownBits) > MOST_UNKNOWN_LINES) {
      return StuckLineOdds.NONE;
    }
    int needed =
        needed(
            unknownBits,
            lines ->
                StuckLineOdds.byPriors(during, carried(lines, narrow), proofs).bits() - cost(lines),
            (more, fewer) -> more > fewer);
    return StuckLineOdds.byPriors(during, carried(needed, narrow), proofs);
  }

  private static int movedAtTheEnd(Excerpt.Writes writes) {
    Waveform before = writes.before();
    return before.count() == 0
        ? 0
        : (int) (before.word(before.count() - 1) ^ writes.during().word(0));
  }

  /** Returns the bits of a byte, and RS, that travel on some lines. */
  private static int carried(int lines, boolean narrow) {
    return narrow ? NibblePairing.join(lines, lines) : lines;
  }

  /** Returns the lines that some bits of a byte, and RS, travel on. */
  private static int linesOf(int bits, boolean narrow) {
    return narrow ? NibblePairing.high(bits) | NibblePairing.low(bits) : bits;
  }

  @Override
  public List<TextHypothesis> inText(TextPair texts) {
    List<TextHypothesis> all = new ArrayList<>();
    for (boolean narrow : TextPair.WIDTHS) {
      for (int line = narrow ? 0x10 : 1; line < Pins.RS; line <<= 1) {
        for (int high : List.of(0, line)) {
          StuckLine fault = StuckLine.always(line, high, 0);
          all.add(texts.onWires(TextHypothesis.Rank.COMMON, fault, fault.summary(), narrow));
        }
      }
      readOff(texts, narrow, all);
    }
    return all;
  }

  /**
   * Adds the lines that the differences point to: from the start, and from the first of them on.
   */
  private static void readOff(TextPair texts, boolean narrow, List<TextHypothesis> all) {
    byte[] sent = texts.codes(texts.sent());
    int[] shown = texts.shown();
    int raised = 0;
    int lowered = 0;
    int differences = 0;
    int first = 0;
    for (int i = 0; i < Math.min(sent.length, shown.length); i++) {
      int seen = shown[i] == '?' ? Rom.NONE : texts.rom().code(shown[i]);
      if (seen != Rom.NONE && seen != (sent[i] & Pins.DATA)) {
        raised |= seen & ~sent[i];
        lowered |= ~seen & sent[i] & Pins.DATA;
        first = differences++ == 0 ? i : first;
      }
    }
    int lines = linesOf(raised | lowered, narrow);
    // Each line that may be chosen freely needs characters that bear it out.
    if (differences >= Weights.TOLD_CHARACTERS + Integer.bitCount(lines) - 1) {
      int high = linesOf(raised, narrow);
      StuckLine always = StuckLine.always(lines, high, 0);
      StuckLine later =
          new StuckLine(
              lines, high, narrow ? 2L * first : first, Fault.NEVER, StuckLine.Pattern.LATER);
      all.add(texts.onWires(TextHypothesis.Rank.RARE, always, always.summary(), narrow));
      all.add(
          texts.onWires(
              TextHypothesis.Rank.RARE,
              later,
              later.summary() + " from character " + (first + 1) + " on",
              narrow));
    }
  }
}
