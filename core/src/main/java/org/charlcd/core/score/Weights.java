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

  // Faults in the opening.

  /** What the traffic must make once a fault is undone. */
  public static final double REPAIRED_SENSE = 14;

  /** What a fault must gain in all, against no fault. */
  public static final double FAULT_GAIN = 14;

  /** Its part of that outside the text. */
  public static final double GAIN_IN_INSTRUCTIONS = 7;

  /** What a fault must gain if only the text speaks for it. */
  public static final double GAIN_IN_TEXT = 30;

  /** What the instructions may then lose. */
  public static final double LOSS_IN_INSTRUCTIONS = 1;

  /** Fewer different strobes than this can be read in too many ways. */
  public static final int LEAST_VARIETY = 5;

  /** What an order of the lines costs that is neither one exchange nor a cable turned round. */
  public static final double ODD_ORDER_COST = 8;

  /** What each stuck line after the first costs. */
  public static final double FURTHER_LINE_COST = 4;

  /** What it costs if text is written to a display that is never switched on. */
  public static final double DARK_COST = 6;

  /** By how much another board must beat the named one. */
  public static final double OTHER_BOARD_LEAD = 20;

  // Faults in the run.

  /** A slip is what most other faults look like too, so any rival beats it. */
  public static final double SLIP_ODDS = 1;

  /** Bytes that are refused put the nibbles out of step, and are themselves a symptom of more. */
  public static final double REFUSAL_ODDS = 2;

  /** More slips and mixed pairs than this in one reading are garbage of another kind. */
  public static final int MOST_SLIPS_AT_ONCE = 3;

  /** What the strobes around slips must make, for each of them. */
  public static final double SENSE_FOR_EACH_SLIP = -10;

  /** A host changes the pins up to this often just to set them up. */
  public static final int SETUP_CHANGES = 4;

  /** So many changes of the other pins without a pulse show E to be at fault. */
  public static final int CHANGES_WITHOUT_E = 12;

  /** No driver makes so many strobes that read data without having written anything. */
  public static final int ONLY_READS = 64;

  // Notes on the text.

  /**
   * Dots take about this long to switch, so a Clear this soon after another finds them on their
   * way.
   */
  public static final long FLICKER_NS = 110_000_000;

  /** So many such Clears in a row are a loop. */
  public static final int FLICKER_CLEARS = 6;

  /** A capture that goes on this long after some text has not cut it off. */
  public static final long SETTLED_NS = 10_000_000;

  /** A driver that pads a number in a second write has done so by then. */
  public static final long PADDING_NS = 30_000_000;

  /** A text that is far less legible than it could be makes at most this share of that sense. */
  public static final double ILLEGIBLE_SHARE = 0.6;

  /** With so many different strobes, a smaller share of the sense is proof enough: this gain. */
  public static final int RICH_VARIETY = 20;

  public static final double GAIN_IN_RICH_TEXT = 48;

  /** What a bridge costs, beside the one stuck line that may explain as much. */
  public static final double BRIDGE_COST = 1;

  /** What one costs that pulls a line only one way, as much sound text seems to. */
  public static final double WEAK_BRIDGE_COST = 10;

  /** What it gains that a line follows its neighbour in every change, rather than just resting. */
  public static final double TOGETHER_BONUS = 4;

  /** A failed restart beats the slip that it brings about. */
  public static final double RESTART_ODDS = 3;

  /** No driver reads round the whole RAM twice on four lines, without a write between. */
  public static final int ENDLESS_READS = 400;

  /** Nor does one that has never read before read a row's worth without setting an address. */
  public static final int UNEXPECTED_READS = 200;

  /** So many unanswered calls in a row, over so long, are a backpack without its supply. */
  public static final int SILENT_CALLS = 12;

  public static final long SILENCE_NS = 10_000_000;

  // Lines that fail in the run.

  /** What it costs to choose the moment, against a fault that is there from the start. */
  public static final double ONSET_COST = 10;

  /** The fewest writes in a rest that is looked at. */
  public static final int SHORTEST_REST = 12;

  /** A rest is looked at if it is this much longer than the line's earlier ones. */
  public static final double UNUSUAL_REST = 1.5;

  /** So many bytes in a row, and one more for each resting bit, show a screen to be redrawn. */
  public static final int REDRAWN_BYTES = 5;

  /** The share of a rest that must be redrawn screens. */
  public static final double REDRAWN_SHARE = 0.25;

  // The odds against a redrawn screen's differing on purpose in one write, and in just the resting
  // bits.
  public static final double ABSURD_CHANGE_BITS = 10;
  public static final double OTHER_CHARACTER_BITS = 6;
  public static final double OFF_THE_ROW_START_BITS = 5;
  public static final double OTHER_INSTRUCTION_BITS = 3;

  /**
   * One change counts this often, each time less, so that it cannot convict alone unless it is
   * absurd.
   */
  public static final int COUNTED_SIGHTINGS = 3;

  /** A further bit is wrong too if it has this share of the odds against the first. */
  public static final double FURTHER_BIT_SHARE = 0.4;

  /** What a line that stops must gain where no screen is redrawn. */
  public static final double LATE_GAIN = 24;

  /** The different bytes that must then come, unless some instructions are absurd. */
  public static final int LATE_VARIETY = 10;

  /** With more lines unknown than this, such a rest can be made to say anything. */
  public static final int MOST_DOUBTED_LINES = 4;

  // Foreign traffic.

  /** It beats the stuck lines and the slips that it looks like. */
  public static final double FOREIGN_ODDS = 1000;

  /** So many strobes of data show the driver's own habits. */
  public static final int SOUND_DATA_STROBES = 8;

  /** So many times must E be left high, against those habits. */
  public static final int IDLE_PULSES = 3;

  /** So many equal strobes in a row may be a burst. */
  public static final int BURST_STROBES = 24;

  /** Two strobes closer than this are more than any chip can take. */
  public static final long FASTEST_BYTE_NS = 37_000;

  /** Two further apart than this are a program's own, as in a bar that grows. */
  public static final long SLOWEST_FOREIGN_NS = 2_000_000;

  /** A burst is this much faster than the driver. */
  public static final long FOREIGN_PACE = 2;

  /** A period is uneven if it differs from the usual one by this share. */
  public static final double UNEVEN_BY = 0.25;

  // The shares of uneven periods in a serial line's bits, and in a driver's loop.
  public static final double UNEVEN_SHARE = 0.3;
  public static final double EVEN_SHARE = 0.1;

  // Traffic that stops making sense.

  /** So many different rules must be broken from then on. */
  public static final int SYMPTOMS = 3;

  /** The sense that must drain away. */
  public static final double GARBLED_LOSS = 50;

  // Glyphs, stray bytes and typed texts.

  /** So many patterns in the spare bits of a glyph's rows are no font's. */
  public static final int SPARE_BIT_PATTERNS = 3;

  /** The shortest text that stray bytes are looked for beside. */
  public static final int TEXT_BEFORE_MEMORY = 3;

  /** Codes from so many parts of the table, undefined glyphs among them, are no text. */
  public static final int PARTS_OF_THE_TABLE = 3;

  /** One character this often in a row is nobody's text. */
  public static final int REPEATED_CHARACTERS = 8;

  /** So many changed characters must bear out a fault that fits loosely. */
  public static final int TOLD_CHARACTERS = 3;

  private Weights() {}
}
