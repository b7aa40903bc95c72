package org.charlcd.core.engine;

/**
 * The four everyday instructions as tables: Display Control, Shift and the two Set Address. A
 * driver mixes them unpredictably, and a mispredicted branch costs more than doing the work of all
 * four.
 */
final class InstructionTables {
  /** In a {@link #place} result: DR is loaded from there. */
  static final int FETCH_BIT = 8;

  // The fields of an effect.
  private static final int FROM_AC_SHIFT = 10;
  private static final int CONTROL_SHIFT = 18;
  private static final int KEPT_CONTROL_SHIFT = 21;
  private static final int DISPLAY_SHIFT = 24;

  // The rows of PLACES, each indexed by a place.
  private static final int STAY = 0;
  private static final int JUMP = 0x100;
  private static final int RIGHT = 0x200;
  private static final int LEFT = 0x300;

  private static final int CONTROL_BITS = 7;
  private static final char[] PLACES = new char[0x400];
  private static final int[] EFFECTS = new int[2 * Addresses.TWO_LINE];

  static {
    for (int place = 0; place < Addresses.PLACES; place++) {
      // A cursor shift reloads DR in DDRAM only.
      int fetch = place < Addresses.CGRAM || place >= Addresses.GAP ? 1 << FETCH_BIT : 0;
      PLACES[STAY + place] = (char) place;
      PLACES[JUMP + place] = (char) (place | (1 << FETCH_BIT));
      PLACES[RIGHT + place] = (char) (Addresses.next(place) | fetch);
      PLACES[LEFT + place] = (char) (Addresses.previous(place) | fetch);
    }
    for (int modeAndCode = 0; modeAndCode < EFFECTS.length; modeAndCode++) {
      EFFECTS[modeAndCode] = derive(modeAndCode);
    }
  }

  private InstructionTables() {}

  private static int derive(int modeAndCode) {
    int code = modeAndCode & 0xFF;
    int fromAc = 0xFF << FROM_AC_SHIFT;
    int keepControl = CONTROL_BITS << KEPT_CONTROL_SHIFT;
    boolean right = (code & InstructionEngine.SHIFT_RIGHT) != 0;
    return switch (InstructionEngine.opcode(code)) {
      case InstructionEngine.DISPLAY_CONTROL ->
          STAY | fromAc | ((code & CONTROL_BITS) << CONTROL_SHIFT);
      case InstructionEngine.SHIFT ->
          (code & InstructionEngine.SHIFT_DISPLAY) != 0
              ? STAY | fromAc | keepControl | ((right ? -1 : 1) << DISPLAY_SHIFT)
              : (right ? RIGHT : LEFT) | fromAc | keepControl;
      case InstructionEngine.SET_CGRAM, InstructionEngine.SET_DDRAM ->
          (JUMP + Addresses.target(modeAndCode)) | keepControl;
      default -> 0;
    };
  }

  /**
   * Returns the effect of an instruction, plus {@link Addresses#TWO_LINE} or not; 0 for the others.
   */
  static int effect(int modeAndCode) {
    return EFFECTS[modeAndCode & (EFFECTS.length - 1)];
  }

  /** Returns the new place in the low byte, and {@link #FETCH_BIT}. */
  static int place(int effect, int place) {
    return PLACES[(effect + (place & (effect >> FROM_AC_SHIFT) & 0xFF)) & 0x3FF];
  }

  static int control(int effect, int control) {
    return ((control & (effect >> KEPT_CONTROL_SHIFT)) | (effect >> CONTROL_SHIFT)) & CONTROL_BITS;
  }

  /** Returns the left shifts of the display: 1, 0 or -1. */
  static int leftShifts(int effect) {
    return effect >> DISPLAY_SHIFT;
  }
}
