package org.charlcd.render.image.glass;

import java.util.ArrayList;
import java.util.List;
import org.charlcd.api.Frame;
import org.charlcd.api.Glass;
import org.charlcd.api.Option;
import org.charlcd.api.Options;
import org.charlcd.api.Shading;
import org.charlcd.api.support.Cells;

/** How the user wants a glass to look, whatever the format. */
public final class Look {
  /** A time after which every dot is at its target. */
  public static final long SETTLED_NS = Long.MAX_VALUE;

  private static final Option STYLE =
      new Option(
          "style",
          "module",
          "module, glass for the window alone, or flat for exact two-colour pixels");

  public final Glass glass;
  public final boolean flat;
  public final List<Plate> plates;
  final Shading shading;

  public Look(Glass glass, Options options) {
    this.glass = glass;
    String style = options.choice(STYLE.name(), List.of("module", "glass", "flat"));
    flat = style.equals("flat");
    shading = new Shading(glass, options);
    plates = Plate.of(glass, style.equals("module"));
  }

  /** Returns the options of every picture, after a format's own. */
  public static List<Option> options(List<Option> own) {
    List<Option> all = new ArrayList<>(own);
    all.add(STYLE);
    all.addAll(Shading.OPTIONS);
    return List.copyOf(all);
  }

  /** Throws an {@link IllegalArgumentException} if a frame is of a glass of another size. */
  public void requireOwn(Frame frame) {
    Cells.requireAlike(glass, frame.glass());
  }

  /** Returns the most steps of one length that a dot needs to settle; flat ones jump. */
  public long stepsToSettle(long stepNs) {
    return flat ? 1 : shading.stepsToSettle(stepNs);
  }
}
