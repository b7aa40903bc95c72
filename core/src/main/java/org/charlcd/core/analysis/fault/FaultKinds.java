package org.charlcd.core.analysis.fault;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.charlcd.api.Pins;
import org.charlcd.core.Rule;

/** The table of all kinds of fault, and of the part that each rule plays in a verdict. */
public final class FaultKinds {
  /** How the findings of a rule bear on the screen. */
  public enum Role {
    /** A {@link Fault} on the way to the controller, which knows what follows from it. */
    FAULT,
    /** A transfer is lost. */
    LOSS,
    /** An edge comes at the wrong time, whatever the transfers mean. */
    EDGE,
    /** It shows on the glass, and a lost transfer can bring it about. */
    VISIBLE_AFTER_LOSS,
    /** It shows on the glass, and so can be the cause. */
    VISIBLE,
    /** It is the cause only if it is an error. */
    OTHER
  }

  /** Of two that fit a text, {@code explain} puts the earlier first. */
  private static final List<FaultKind> ALL =
      List.of(
          RawUtf8.KIND,
          UndefinedGlyph.KIND,
          new WrongRom(),
          StaleDigit.KIND,
          new NeverStarted(),
          new FirstCharacterOnly(),
          new LostCharacters(),
          StuckLine.KIND,
          CrossedLines.KIND,
          BridgedLines.KIND,
          NibbleSlip.KIND,
          ForeignTraffic.KIND,
          FailedRestart.KIND,
          PowerLost.KIND,
          GlyphData.KIND,
          GlyphOverwritten.KIND,
          StrayBytes.KIND,
          NoAcknowledge.KIND,
          WrongBoard.KIND,
          NoTraffic.KIND,
          GarbledTraffic.KIND);

  private FaultKinds() {}

  /** The switch has no default, so a rule without a role does not compile. */
  public static Role role(Rule rule) {
    return switch (rule) {
      case STUCK_LINE,
          CROSSED_LINES,
          BRIDGED_LINES,
          NIBBLE_SLIP,
          FOREIGN_TRAFFIC,
          POWER_LOST,
          NO_ACKNOWLEDGE,
          WRONG_BOARD,
          NO_TRAFFIC,
          GARBLED_TRAFFIC ->
          Role.FAULT;
      case BUSY_WRITE, POWER_ON_WAIT -> Role.LOSS;
      case E_PULSE_WIDTH,
          E_CYCLE_TIME,
          DATA_SETUP,
          ADDRESS_SETUP,
          ADDRESS_HOLD,
          DATA_HOLD,
          CONTROL_CHANGE ->
          Role.EDGE;
      case NIBBLE_PHASE, NOT_INITIALISED, LINE_MODE, CGRAM_TEXT, UNDEFINED_GLYPH, STALE_DIGIT ->
          Role.VISIBLE_AFTER_LOSS;
      case ADDRESS_GAP,
          RAW_UTF8,
          ROW_OVERRUN,
          FLICKER,
          BACKLIGHT_OFF,
          CGRAM_CODE,
          GLYPH_OVERWRITTEN,
          GLYPH_DATA,
          STRAY_BYTES ->
          Role.VISIBLE;
      case BUS_CONTENTION,
          INIT_WAIT,
          INIT_SEQUENCE,
          STALE_READ,
          LATE_FUNCTION_SET,
          UNDEFINED_INSTRUCTION,
          OFF_SCREEN_WRITE ->
          Role.OTHER;
    };
  }

  /**
   * Returns whether findings of a rule come of garbled transfers. Edges keep their times however
   * the transfers are garbled, and a bus answers or not.
   */
  static boolean comesOfGarbling(Rule rule) {
    return role(rule) != Role.EDGE && rule != Rule.NO_ACKNOWLEDGE && rule != Rule.POWER_LOST;
  }

  /** Returns whether findings of a rule come of a fault in some pins, given as bits. */
  static boolean comesOfWiring(Rule rule, int pins) {
    return comesOfGarbling(rule) || (role(rule) == Role.EDGE && (pins & ~Pins.DATA) != 0);
  }

  static List<PinOpening.Hypothesis> inOpening(PinOpening opening) {
    return ofAll(kind -> kind.inOpening(opening));
  }

  public static Optional<Fault> onPort(PortOpening port) {
    return ALL.stream().flatMap(kind -> kind.onPort(port).stream()).findFirst();
  }

  public static List<ScoredFault> inRun(Evidence evidence) {
    return ofAll(kind -> kind.inRun(evidence));
  }

  static List<CodeWatcher> watchers() {
    List<CodeWatcher> watchers = new ArrayList<>();
    for (FaultKind kind : ALL) {
      kind.watcher().ifPresent(watchers::add);
    }
    return watchers;
  }

  public static List<TextHypothesis> inText(TextPair texts) {
    return ofAll(kind -> kind.inText(texts));
  }

  private static <T> List<T> ofAll(Function<FaultKind, List<T>> question) {
    List<T> answers = new ArrayList<>();
    for (FaultKind kind : ALL) {
      answers.addAll(question.apply(kind));
    }
    return answers;
  }
}
