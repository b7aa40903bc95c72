package org.charlcd.core.analysis.fault;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.charlcd.api.Rom;
import org.charlcd.core.Rule;

/** The driver sends the codes of another character generator. Only a text can show that. */
final class WrongRom implements FaultKind {
  @Override
  public List<TextHypothesis> inText(TextPair texts) {
    List<TextHypothesis> all = new ArrayList<>();
    for (Rom own : texts.fitted()) {
      for (Rom assumed : texts.known()) {
        if (!Arrays.equals(
            TextPair.encode(assumed, texts.sent()).orElse(null),
            TextPair.encode(own, texts.sent()).orElse(null))) {
          all.add(
              new TextHypothesis(
                  TextHypothesis.Rank.IN_THE_TEXT,
                  "wrong-rom",
                  Rule.Severity.NOTE,
                  List.of(),
                  "the driver sends the codes of ROM "
                      + assumed.name()
                      + ", but the module has ROM "
                      + own.name()
                      + ".",
                  "Give the driver that ROM's character map, and define what it lacks as glyphs.",
                  text -> TextPair.encode(assumed, text),
                  own));
        }
      }
    }
    return all;
  }
}
