package org.charlcd.core.analysis.fault;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.charlcd.api.InputException;
import org.charlcd.api.Pins;
import org.charlcd.api.Rom;
import org.charlcd.core.Finding;
import org.charlcd.core.Rule;
import org.charlcd.core.analysis.strobe.NibblePairing;
import org.charlcd.core.analysis.strobe.Waveform;

/**
 * One row of text as it was sent, and as somebody has typed it off the screen.
 *
 * @param fitted the ROMs that the module may have, the likeliest first
 * @param known the ROMs that a driver may be written for
 */
public record TextPair(String sent, String seen, List<Rom> fitted, List<Rom> known) {
  /** Whether the bus has four data lines, for each width. */
  static final List<Boolean> WIDTHS = List.of(false, true);

  /** Returns whether the screen shows the text. */
  public boolean agree() {
    return sent.stripTrailing().equals(seen.stripTrailing())
        && sent.chars().noneMatch(c -> c < ' ')
        && (seen.indexOf('?') < 0 || encode(rom(), sent).isPresent());
  }

  Rom rom() {
    return fitted.get(0);
  }

  /** Returns the characters that are seen, without the blanks after them. */
  public int[] shown() {
    return seen.stripTrailing().codePoints().toArray();
  }

  /** Returns whether all that is seen is solid blocks, or the boxes that people type for them. */
  boolean showsOnlyBlocks() {
    return seen.codePoints().allMatch(c -> Character.isWhitespace(c) || isABlock(c));
  }

  static boolean isABlock(int c) {
    return (c >= '\u2580' && c <= '\u25AF') || "◻◼◽◾⬛⬜".indexOf(c) >= 0;
  }

  /** Returns what is seen after the text, if the screen begins with it. */
  String surplus() {
    return seen.startsWith(sent) ? seen.substring(sent.length()).stripTrailing() : "";
  }

  static Optional<byte[]> encode(Rom rom, String text) {
    try {
      return Optional.of(rom.encode(text));
    } catch (InputException e) {
      return Optional.empty();
    }
  }

  /** Returns the codes that a driver sends for a text. */
  public byte[] codes(String text) {
    return encode(rom(), text).orElseGet(() -> text.getBytes(UTF_8));
  }

  static byte[] joined(byte[] one, byte[] other) {
    byte[] both = Arrays.copyOf(one, one.length + other.length);
    System.arraycopy(other, 0, both, one.length, other.length);
    return both;
  }

  TextHypothesis hypothesis(
      TextHypothesis.Rank rank,
      Rule rule,
      String problem,
      String cure,
      UnaryOperator<byte[]> effect) {
    return new TextHypothesis(
        rank,
        rule.id(),
        rule.severity(),
        List.of(),
        problem,
        cure,
        text -> Optional.of(effect.apply(codes(text))),
        rom());
  }

  /** Returns a fault of the wires as a hypothesis, on a bus of four lines or eight. */
  TextHypothesis onWires(
      TextHypothesis.Rank rank, StrobeFault fault, String summary, boolean narrow) {
    Finding finding = fault.finding();
    return new TextHypothesis(
        rank,
        finding.rule().id(),
        finding.severity(),
        fault.wires(),
        summary + ", on a bus of " + (narrow ? 4 : 8) + " wires.",
        finding.cure(),
        text -> Optional.of(through(fault, codes(text), narrow)),
        rom());
  }

  /**
   * Returns the codes that arrive when some are sent through a fault. Each strobe's time is its
   * number.
   */
  static byte[] through(StrobeFault fault, byte[] codes, boolean narrow) {
    Waveform strobes = new Waveform(Integer.MAX_VALUE);
    for (byte code : codes) {
      int write = Pins.RS | (code & Pins.DATA);
      strobes.add(strobes.count(), narrow ? NibblePairing.high(write) : write);
      if (narrow) {
        strobes.add(strobes.count(), NibblePairing.low(write));
      }
    }
    NibblePairing pairing = new NibblePairing(narrow);
    ByteArrayOutputStream arrived = new ByteArrayOutputStream();
    Waveform damaged = fault.apply(strobes);
    for (int i = 0; i < damaged.count(); i++) {
      int write = pairing.takeAtThisWidth((int) damaged.word(i));
      if (write != NibblePairing.NONE) {
        arrived.write(write);
      }
    }
    return arrived.toByteArray();
  }
}
