package org.charlcd.core;

import java.text.Normalizer;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import org.charlcd.api.InputException;
import org.charlcd.api.Rom;
import org.charlcd.core.analysis.diagnose.Explainer;
import org.charlcd.core.analysis.fault.TextHypothesis;
import org.charlcd.core.analysis.fault.TextPair;
import org.charlcd.core.catalog.RomFile;
import org.charlcd.core.text.Texts;

/**
 * The faults that turn a text that was sent into the text that is seen, for those who have no
 * capture. It never changes, and {@code toString()} tells all of it.
 *
 * <pre>{@code
 * Explanation why = Explanation.of("Mode: heating", "Moae: hedqlkg");
 * List<String> wires = why.candidates().get(0).wires();
 * }</pre>
 */
public final class Explanation {
  /**
   * One fault that fits.
   *
   * @param rule the {@link Rule#id()} that a capture would give, or {@code wrong-rom} or {@code
   *     first-character-only}
   * @param wires the wires at fault, such as {@code D4}, if any
   * @param problem a sentence on what happens
   * @param cure a sentence on what to do
   * @param shows what {@link #test()} would look like; empty if there is none
   */
  public record Candidate(
      String rule,
      Rule.Severity severity,
      List<String> wires,
      String problem,
      String cure,
      String shows) {}

  private static final int LONGEST_TEXT = 80;
  private static final int LISTED = 8;
  private static final List<Rom> USUAL_ROMS =
      List.of(RomFile.load("A00"), RomFile.load("A02"), RomFile.load("Cyrillic"));

  private final TextPair texts;
  private final int fitting;
  private final String test;
  private final List<Candidate> candidates;

  private Explanation(TextPair texts) {
    this.texts = texts;
    List<TextHypothesis> all =
        texts.agree() || texts.seen().isBlank() ? List.of() : Explainer.fitting(texts);
    List<TextHypothesis> listed = all.subList(0, Math.min(LISTED, all.size()));
    fitting = all.size();
    String telling = fitting > 1 ? Explainer.telling(listed) : "";
    test = telling;
    candidates =
        listed.stream()
            .map(
                each ->
                    new Candidate(
                        each.rule(),
                        each.severity(),
                        each.wires(),
                        each.problem(),
                        each.cure(),
                        telling.isEmpty() ? "" : each.prediction(telling)))
            .toList();
  }

  /**
   * Explains one row of a module that has any of the usual ROMs.
   *
   * @param seen with {@code ?} for each glyph that cannot be typed
   * @throws InputException if nothing was sent, or a text has more than 80 characters
   */
  public static Explanation of(String sent, String seen) {
    return of(sent, seen, USUAL_ROMS);
  }

  /** Explains one row of a module whose ROM is known, as {@link #of(String, String)} does. */
  public static Explanation of(String sent, String seen, Rom rom) {
    return of(sent, seen, List.of(rom));
  }

  private static Explanation of(String sent, String seen, List<Rom> fitted) {
    if (sent.isEmpty()) {
      throw new InputException("the text that was sent is empty");
    }
    return new Explanation(new TextPair(row(sent, "sent"), row(seen, "seen"), fitted, USUAL_ROMS));
  }

  private static String row(String text, String which) {
    String composed = Normalizer.normalize(text, Normalizer.Form.NFC);
    if (composed.length() > LONGEST_TEXT) {
      throw new InputException(
          "the text that was "
              + which
              + " has more than "
              + LONGEST_TEXT
              + " characters; give one row");
    }
    return composed;
  }

  /** Returns up to eight faults that fit, the likeliest first. */
  public List<Candidate> candidates() {
    return candidates;
  }

  /** Returns a text to print that tells the candidates apart, if there are several. */
  public Optional<String> test() {
    return test.isEmpty() ? Optional.empty() : Optional.of(test);
  }

  @Override
  public String toString() {
    if (candidates.isEmpty()) {
      return texts.agree()
          ? "The display shows what was sent."
          : texts.seen().isBlank()
              ? "A blank screen tells nothing of its cause. Turn the contrast knob, tie R/W to ground and scan for the I2C address; then take a capture for charlcd check."
              : "No single fault that is known turns the one into the other. Try a longer text on one row, or take a capture for charlcd check.";
    }
    StringJoiner lines = new StringJoiner("\n");
    if (fitting > 1) {
      lines.add(
          fitting
              + " faults fit"
              + (fitting > candidates.size() ? "; these are the likeliest" : "")
              + ". To tell them apart, print "
              + test);
    }
    for (Candidate each : candidates) {
      lines.add(
          Texts.printable(
              Texts.typed(each.severity())
                  + " "
                  + each.rule()
                  + ": "
                  + each.problem()
                  + " "
                  + each.cure()));
      if (fitting > 1) {
        lines.add("  It would show: " + each.shows());
      }
    }
    return lines.toString();
  }
}
