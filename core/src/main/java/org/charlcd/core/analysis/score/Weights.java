package org.charlcd.core.analysis.score;

/** Every weight and threshold by which setups and faults are judged. Odds are in bits. */
public final class Weights {
  // Setups, and the scorer.

  /** Candidates with other transfers that come this close to the best cannot be told from it. */
  public static final double NEAR_TIE = 1.5;

  /** What a candidate must score to beat "no display". */
  public static final double DISPLAY_SCORE = 10;

  /** With this much sense, no other candidate need be tried. */
  public static final double CONVINCING_SENSE = 35;

  /** Tidy pulses make up for this much of odd text. */
  public static final double DISPLAY_SENSE = -12;

  /** What the transfers of a wiring that no board is known to have must make. */
  public static final double SEARCHED_SENSE = 8;

  /** What a known board costs that is not the usual one. */
  public static final double UNUSUAL_COST = 2;

  /** What a wiring costs that had to be searched for. */
  public static final double SEARCHED_COST = 8;

  /** A chip's own start looks like nonsense to the others. */
  public static final double RECOGNISED_BONUS = 40;

  /** The share of tidy pulses that an expander's output needs to be tried as E. */
  public static final double EXPANDER_TIDINESS = 0.6;

  /** The pulses that a line needs to be tried as E. */
  public static final int LEAST_PULSES = 6;

  // What a choice among all orders can gain from noise alone, in bits.
  public static final double NARROW_COST = 14;
  public static final double WIDE_COST = 22;

  /**
   * What it costs to take a line for R/W, one that never moves for a pin, and one that moves by
   * itself.
   */
  public static final double READS_COST = 3;

  public static final double STILL_COST = 3;
  public static final double RESTLESS_COST = 8;

  /** What an E costs none of whose pulses has the usual length. */
  public static final double UNEVEN_COST = 20;

  /** The share of pulses at whose fall a driver holds the other lines steady. */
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

  /** So many changes amid another enable's pulses may be glitches. */
  public static final int STRAY_CHANGES = 6;

  /** The bytes that show two unnamed lines to be I2C. */
  public static final int UNNAMED_I2C_BYTES = 3;

  /** The bytes that show SCL and SDA to be crossed. */
  public static final int CROSSED_I2C_BYTES = 4;

  /** One line of I2C that moves this often means to be heard. */
  public static final int LONE_I2C_CHANGES = 36;

  /** A strobe that belongs to no byte. */
  public static final float SLIP_BITS = -12;

  /** Two nibbles that differ in RS or R/W. */
  public static final float MIXED_BITS = -9;

  /** A read of the status. */
  public static final float STATUS_BITS = 2;

  /** A read of data. */
  public static final float READ_BITS = -1;

  /** CGRAM being selected before the first strobe. */
  public static final float UNSEEN_CGRAM_BITS = -3;

  /** A code that goes on counting up, as in a table of the ROM. */
  public static final float TABLE_BITS = 2.5f;

  /** What a data line that seldom changes costs, for each different strobe. */
  public static final double DULL_COST = 0.8;

  /** Gaps within and between bytes tell the phase if they differ by this factor. */
  public static final double CLEAR_RHYTHM = 1.1;

  /** What an instruction costs that the chip's sheet forbids or does not define, in bits. */
  public static final double FORBIDDEN_COST = 4;

  /** What a board's default setup must score in a capture too short to show a display. */
  public static final double PLAUSIBLE_SCORE = -6;

  /** The best orders of an expander's outputs that are kept, so that a near tie shows. */
  public static final int KEPT_WIRINGS = 2;

  /** What a quick estimate gives a bus whose every change is one output moving alone, in bits. */
  public static final double LONE_EDGES_PROMISE = 100;

  /** Added to the count of changes in that estimate, so that a few prove little. */
  public static final int LONE_EDGES_DOUBT = 8;

  /** What a command costs that the firmware does not know, in bits. */
  public static final double UNKNOWN_COMMAND_COST = 8;

  /** The share of printable ASCII below which bytes are taken for pulses of something else. */
  public static final double LEGIBLE_SHARE = 1 / 3.0;

  /**
   * A gap of this many byte times ends a transaction. The next needs an address byte, so it comes
   * at least two byte times after the last.
   */
  public static final double TRANSACTION_GAP = 1.75;

  /** The share of the clock's pulses that bytes must account for; probes that answer give none. */
  public static final double LEAST_DECODED_SHARE = 0.25;

  /** A clock's longest pause is under this many times its mean one, whatever its duty cycle. */
  public static final double CLOCK_PAUSE = 2.2;

  /** On four wires, RS changes this many times as often between bytes as within them. */
  public static final int PAIRING_RATIO = 8;

  /** So many runs of one kind and an odd length are no slips of a driver on four wires. */
  public static final int SINGLE_STROBES = 3;

  /**
   * In telling E from other lines, pulses of one length count this many times as much as tidy ones.
   */
  public static final double EVENNESS_WEIGHT = 2;

  /** A line that is still or restless costs this many times as much for RS as for a data pin. */
  public static final double SELECT_COST_FACTOR = 2;

  /** By how much a second enable's share of even pulses may fall short of the first one's. */
  public static final double SECOND_ENABLE_UNEVENNESS = 0.2;

  /** A smaller gain in sense is rounding. */
  public static final double LEAST_GAIN = 1e-3;

  /** By how many bits of sense other channels must beat those with the better names. */
  public static final double BETTER_NAMES_BONUS = 12;

  /** Pulses within this factor of a length count as having it. */
  public static final double LIKE_LENGTH = 1.6;

  /** A second enable may change within the first one's pulses once in so many edges. */
  public static final int EDGES_PER_OVERLAP = 8;

  /**
   * Spare lines may be shared with something else, so their moving speaks for eight lines only this
   * much.
   */
  public static final double WIDE_BONUS = 16;

  /** The pulses whose shape counts, and what each adds if it is tidy or takes if it is not. */
  public static final int SHAPED_PULSES = 16;

  public static final double TIDY_PULSE_BITS = 1.5;
  public static final double UNTIDY_PULSE_BITS = -2;

  // A lone nibble in 8-bit mode: one of a start, a harmless one, and any other.
  public static final float START_NIBBLE_BITS = 4;
  public static final float IDLE_NIBBLE_BITS = -0.5f;
  public static final float ODD_NIBBLE_BITS = -4;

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

  /** What it must gain on the different characters, if it mends no instruction. */
  public static final double GAIN_IN_WORDS = 12;

  // Less will do after a start, with so many different characters.
  public static final double GAIN_IN_AMPLE_WORDS = 8;
  public static final int AMPLE_VARIETY = 8;

  /** The least odds of a character that can be read. */
  public static final double LEGIBLE_BITS = 1;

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
  public static final double SLIP_PRIORITY = 1;

  /** Bytes that are refused put the nibbles out of step, and are themselves a symptom of more. */
  public static final double REFUSAL_PRIORITY = 2;

  /** More slips and mixed pairs than this in one reading are garbage of another kind. */
  public static final int MOST_SLIPS_AT_ONCE = 3;

  /** What the strobes around slips must make, for each of them. */
  public static final double SENSE_FOR_EACH_SLIP = -10;

  /** A host changes the pins up to this often just to set them up. */
  public static final int SETUP_CHANGES = 4;

  /** So many changes of the other pins without a pulse show E to be at fault. */
  public static final int CHANGES_WITHOUT_E = 12;

  /** So do this many under a high E, if each has had the time that a byte takes. */
  public static final int BYTES_UNDER_E = 4;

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
  public static final double RESTART_PRIORITY = 3;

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

  /** A driver that does not poll waits at least this long after Clear and Home. */
  public static final long CLEAR_WAIT_NS = 1_400_000;

  /** No driver waits this long amid one text. */
  public static final long PAUSE_NS = 20_000_000;

  /**
   * The odds that a character was an instruction: if it follows a pause, and if it begins row 1.
   */
  public static final double MISPLACED_BITS = 5;

  /** So many different odd instructions that would be text are no other chip's start. */
  public static final int LETTERS_AS_INSTRUCTIONS = 5;

  /** With more lines unknown than this, such a rest can be made to say anything. */
  public static final int MOST_UNKNOWN_LINES = 4;

  // Foreign traffic.

  /** Above all odds, since it beats the stuck lines and the slips that it looks like. */
  public static final double FOREIGN_PRIORITY = 1000;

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

  /** The share of uneven periods in a serial line's bits. */
  public static final double UNEVEN_SHARE = 0.3;

  /** The share of them that must be too short for any chip. */
  public static final double TOO_FAST_SHARE = 0.15;

  /** A gap is the driver's own if it comes this close to those. */
  public static final double ALIKE_BY = 0.01;

  // A serial line shows its clock in so many gaps, this share of them of its less usual lengths.
  public static final int CLOCKED_GAPS = 18;
  public static final double OTHER_GAPS = 0.2;

  /** The gaps of a serial line are whole bits to within this share of one. */
  public static final double BIT_TOLERANCE = 0.1;

  /** The share of the gaps in a burst that must show a clock, or a lack of pairs. */
  public static final double MOST_GAPS = 0.8;

  /** No interrupt holds up the second nibble of each byte for this long, and by this factor. */
  public static final long UNPAIRED_NS = 900_000;

  public static final int UNPAIRED_FACTOR = 4;

  /** A pulse that was left high is the stray one of a slip, if it ends at most this long before. */
  public static final long NEAR_A_SLIP_NS = 5_000_000;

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
