package org.charlcd.core.analysis.fault;

import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.charlcd.core.Finding;
import org.charlcd.core.analysis.strobe.Excerpt;
import org.charlcd.core.analysis.strobe.LineHistory;
import org.charlcd.core.analysis.strobe.Memo;
import org.charlcd.core.analysis.strobe.PinHistory;
import org.charlcd.core.analysis.strobe.Waveform;

/**
 * What is known of one unbroken part of a run. Its times are those of the run, which do not jump
 * when the host sets its clock.
 *
 * @param opening the first changes of the module's pins; none if the host gives whole bytes
 * @param excerpts the first strobes, those around unusual moments, and the last
 * @param heldChanges how often the lines have changed under an enable that is still high
 * @param slips for each controller, if any has been out of step
 * @param ends whether the run ends with it
 * @param silent whether no strobe has come although one was due
 * @param ownInstructions whether the chip has instructions or data that an HD44780 lacks
 * @param checked the findings of the checks
 * @param failedRestartAt when the host began a start that left the chip out of step
 */
public record Evidence(
    Waveform opening,
    List<Excerpt> excerpts,
    LineHistory lines,
    PinHistory pins,
    int heldChanges,
    BusHistory bus,
    List<SlipFinder> slips,
    boolean ends,
    boolean silent,
    boolean ownInstructions,
    List<Finding> checked,
    OptionalLong failedRestartAt,
    Memos memos) {
  /** What earlier weighings of the same run have worked out. */
  public static final class Memos {
    /** More than one weighing has. */
    private static final int EXCERPTS = 20;

    final Memo<Excerpt, List<StuckLineSearch.StuckRest>> stuckRests = new Memo<>(EXCERPTS);
    final Memo<Excerpt, Optional<ScoredFault>> bursts = new Memo<>(EXCERPTS);
    final Memo<Excerpt, Optional<ScoredFault>> endsOfSense = new Memo<>(EXCERPTS);
    final Memo<String, Boolean> proofsByPriors = new Memo<>(512);
  }

  /**
   * Returns the excerpts if the host sets pins. Whole bytes have no wires that could be at fault.
   */
  List<Excerpt> wiredExcerpts() {
    return opening.count() > 1 ? excerpts : List.of();
  }
}
