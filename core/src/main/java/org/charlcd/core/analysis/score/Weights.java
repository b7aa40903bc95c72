package org.charlcd.core.analysis.score;

/**
 * The weights and thresholds that several judges of setups and faults share. One that serves a
 * single class stands in that class. Odds are in bits.
 */
public final class Weights {
  // Setups.

  /** Candidates with other transfers that come this close to the best cannot be told from it. */
  public static final double NEAR_TIE = 1.5;

  /** What a candidate must score to beat "no display". */
  public static final double DISPLAY_SCORE = 10;

  /** With this much sense, no other candidate need be tried. */
  public static final double CONVINCING_SENSE = 35;

  /** What the transfers of a wiring that no board is known to have must make. */
  public static final double SEARCHED_SENSE = 8;

  /** The pulses that a line needs to be tried as E. */
  public static final int LEAST_PULSES = 6;

  /** A driver calls its display at least this often in its start alone; a scan calls once. */
  public static final int INSISTENT_CALLS = 6;

  // Faults.

  /** What the traffic must make once a fault is undone. */
  public static final double REPAIRED_SENSE = 14;

  /** What a fault must gain in all, against no fault. */
  public static final double FAULT_GAIN = 14;

  /** Its part of that outside the text. */
  public static final double GAIN_IN_INSTRUCTIONS = 7;

  /** Fewer different strobes than this can be read in too many ways. */
  public static final int LEAST_VARIETY = 5;

  /** A driver that pads a number in a second write has done so by then. */
  public static final long PADDING_NS = 30_000_000;

  /** So many strobes of data show the driver's own habits. */
  public static final int SOUND_DATA_STROBES = 8;

  /** So many equal strobes in a row may be a burst. */
  public static final int BURST_STROBES = 24;

  /** One character this often in a row is nobody's text. */
  public static final int REPEATED_CHARACTERS = 8;

  /** So many changed characters must bear out a fault that fits loosely. */
  public static final int TOLD_CHARACTERS = 3;

  // Kinds that are told by a pattern have no odds, but a priority among rival readings.

  /** A slip is what most other faults look like too, so any rival beats it. */
  public static final double SLIP_PRIORITY = 1;

  /** Bytes that are refused put the nibbles out of step, and are themselves a symptom of more. */
  public static final double REFUSAL_PRIORITY = 2;

  /** A failed restart beats the slip that it brings about. */
  public static final double RESTART_PRIORITY = 3;

  /** Above all odds, since it beats the stuck lines and the slips that it looks like. */
  public static final double FOREIGN_PRIORITY = 1000;

  private Weights() {}
}
