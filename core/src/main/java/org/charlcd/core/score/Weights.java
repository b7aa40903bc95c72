package org.charlcd.core.score;

/** Every weight and threshold by which setups and faults are judged. Odds are in bits. */
public final class Weights {
  /** Candidates with other transfers that come this close to the best cannot be told from it. */
  public static final double NEAR_TIE = 1.5;

  public static final double DISPLAY_SCORE = 10;
  public static final double CONVINCING_SENSE = 35;

  /** Tidy pulses make up for this much of odd text. */
  public static final double DISPLAY_SENSE = -12;

  /** What the transfers of a wiring that no board is known to have must make. */
  public static final double SEARCHED_SENSE = 8;

  public static final double UNUSUAL_COST = 2;
  public static final double SEARCHED_COST = 8;

  /** A chip's own start looks like nonsense to the others. */
  public static final double RECOGNISED_BONUS = 40;

  public static final double EXPANDER_TIDINESS = 0.6;
  public static final int LEAST_PULSES = 6;
  // What a choice among all orders can gain from noise alone, in bits.
  public static final double NARROW_COST = 14;
  public static final double WIDE_COST = 22;
  public static final double READS_COST = 3;
  public static final double STILL_COST = 3;
  public static final double RESTLESS_COST = 8;
  public static final double UNEVEN_COST = 20;
  public static final double TIDY = 0.9;

  /** No order of the wrong lines gives a whole start, so it makes up for dull text. */
  public static final double START_BONUS = 25;

  /** A driver changes a line at most this often between two edges of E. */
  public static final int RESTLESS_CHANGES = 5;

  /** What a second enable's own strobes must make. */
  public static final double SECOND_ENABLE_SENSE = 25;

  /** A driver calls its display at least this often in its start alone; a scan calls once. */
  public static final int INSISTENT_CALLS = 6;

  /** So few I2C events can neither show a display nor rule one out. */
  public static final int FEW_EVENTS = 48;

  /** A line with this share of all changes crowds the others out. */
  public static final double CROWDING = 0.25;

  public static final int STRAY_CHANGES = 6;
  public static final int UNNAMED_I2C_BYTES = 3;
  public static final int CROSSED_I2C_BYTES = 4;

  /** One line of I2C that moves this often means to be heard. */
  public static final int LONE_I2C_CHANGES = 36;

  public static final float SLIP_BITS = -12;
  public static final float MIXED_BITS = -9;
  public static final float STATUS_BITS = 2;
  public static final float READ_BITS = -1;
  public static final float UNSEEN_CGRAM_BITS = -3;
  public static final float TABLE_BITS = 2.5f;
  public static final double DULL_COST = 0.8;

  /** Gaps within and between bytes tell the phase if they differ by this factor. */
  public static final double CLEAR_RHYTHM = 1.1;

  private Weights() {}
}
