package org.charlcd.api.support;

import java.util.List;
import java.util.stream.IntStream;
import org.charlcd.api.Blitter;
import org.charlcd.api.Colours;
import org.charlcd.api.Frame;
import org.charlcd.api.Glass;
import org.charlcd.api.InputException;
import org.charlcd.api.Option;
import org.charlcd.api.Options;

/**
 * How dark a dot gets, how fast, and in which colour.
 *
 * <p>From the datasheets: the RMS voltage on a dot for a duty and bias, the rated Vop and its drift
 * with temperature, the contrast ratio, and the rise and fall times. Our model: an S-curve from
 * voltage to darkness, an exponential response, and its slowing in the cold.
 */
public final class Optics {
  public static final List<Option> OPTIONS =
      List.of(
          new Option(
              "theme", "module", "yellow-green, grey, white-on-blue, or #INK,#GROUND[,#UNLIT]"),
          new Option("backlight", "auto", "on, off, or auto for what the input says"),
          new Option("vop", "auto", "the drive voltage VDD - VO; auto is the rated one for 25 °C"),
          new Option("temperature", "25", "in °C"));

  /** The darkest level. */
  public static final int FULL = Blitter.SHADES - 1;

  // The darkness of an off and an on dot under the rated drive.
  private static final double RATED_OFF = 0.05;
  private static final double RATED_ON = 0.92;

  private static final double RATED_CELSIUS = 25;

  /** The response takes twice as long for each this many degrees colder. */
  private static final double DOUBLING_CELSIUS = 12;

  /** An exponential goes from 10 % to 90 % in this many time constants. */
  private static final double RESPONSE_CONSTANTS = Math.log(9);

  private static final double[] LINEAR =
      IntStream.range(0, 256).mapToDouble(Optics::decode).toArray();

  private final Glass glass;
  private final Colours colours;
  private final String backlight;
  private final double overdrive;
  private final double slowness;

  /** How far the darkest level goes from the ground to the ink. */
  private final double depth;

  public Optics(Glass glass, Options options) {
    this.glass = glass;
    String theme = options.text("theme");
    try {
      colours = theme.equalsIgnoreCase("module") ? glass.colours() : Colours.parse(theme);
    } catch (InputException e) {
      throw new InputException("option theme: " + e.getMessage(), e);
    }
    backlight = options.choice("backlight", List.of("auto", "on", "off"));
    double celsius = options.number("temperature", -40, 100);
    double vop =
        options.text("vop").equalsIgnoreCase("auto") ? glass.vop() : options.number("vop", 0, 20);
    overdrive = vop / Math.max(0.1, glass.vop() + glass.vopSlope() * (celsius - RATED_CELSIUS));
    slowness = StrictMath.pow(2, (RATED_CELSIUS - celsius) / DOUBLING_CELSIUS);
    depth = depthForContrast();
  }

  public Colours colours() {
    return colours;
  }

  /** Returns whether to draw a frame with the backlight on. */
  public boolean lit(Frame frame) {
    if (!backlight.equals("auto")) {
      return backlight.equals("on");
    }
    // A theme on a reflective part is meant to be seen.
    return frame.backlight() || (!glass.hasBacklight() && !colours.equals(glass.colours()));
  }

  /** Returns the level, up to {@link #FULL}, at which a dot settles. */
  public int level(int duty, boolean scanned, boolean driven) {
    if (duty == 0) {
      return 0;
    }
    double off = rms(glass.duty(), false);
    double volts = overdrive * (scanned ? rms(duty, driven) : 1.0 / glass.bias());
    double along = (volts - off) / (rms(glass.duty(), true) - off);
    double logit = logit(RATED_OFF) + along * (logit(RATED_ON) - logit(RATED_OFF));
    return (int) Math.round(FULL / (1 + StrictMath.exp(-logit)));
  }

  /** Returns the RMS voltage on a dot as a share of Vop. */
  private double rms(int commons, boolean driven) {
    int selected = driven ? glass.bias() : glass.bias() - 2;
    return Math.sqrt((selected * selected + commons - 1.0) / commons) / glass.bias();
  }

  private static double logit(double share) {
    return StrictMath.log(share / (1 - share));
  }

  /**
   * Writes the level at which each dot of a frame settles, across the whole glass and then down.
   */
  public void targets(Frame frame, byte[] targets) {
    int across = glass.columns() * Frame.DOT_COLUMNS;
    for (int row = 0; row < glass.rows(); row++) {
      int duty = frame.duty(row);
      byte on = (byte) level(duty, true, true);
      byte off = (byte) level(duty, true, false);
      byte unscanned = (byte) level(duty, false, false);
      for (int column = 0; column < glass.columns(); column++) {
        long dots = frame.dots(row, column);
        int scanned = frame.scannedDotRows(row, column);
        for (int y = 0; y < glass.dotRows(); y++, dots >>>= Frame.DOT_COLUMNS) {
          int last = (row * glass.dotRows() + y) * across + (column + 1) * Frame.DOT_COLUMNS - 1;
          for (int bit = 0; bit < Frame.DOT_COLUMNS; bit++) {
            targets[last - bit] = y >= scanned ? unscanned : ((dots >>> bit) & 1) != 0 ? on : off;
          }
        }
      }
    }
  }

  /** Returns the step of {@link Blitter.Painter#fade} for a dot that gets darker. */
  public int rise(long elapsedNs) {
    return step(elapsedNs, glass.riseNs());
  }

  /** Returns the step for a dot that gets clearer. */
  public int fall(long elapsedNs) {
    return step(elapsedNs, glass.fallNs());
  }

  private int step(long elapsedNs, long responseNs) {
    double constants =
        RESPONSE_CONSTANTS * (double) elapsedNs / (Math.max(1, (double) responseNs) * slowness);
    return (int) Math.round(Blitter.WHOLE_STEP * -StrictMath.expm1(-constants));
  }

  public int ground(boolean lit) {
    return lit ? colours.lit() : colours.unlit();
  }

  /** Returns the colour of a level. */
  public int colour(int level, boolean lit) {
    // Light dots are the backlight itself, and almost vanish without it.
    double strength = negative() && !lit && colours.unlit() != colours.lit() ? 0.15 : depth;
    return mix(ground(lit), colours.ink(), strength * level / FULL);
  }

  private boolean negative() {
    return luminance(colours.ink()) > luminance(colours.lit());
  }

  /** Finds by bisection the depth at which rated dots have the sheet's contrast ratio. */
  private double depthForContrast() {
    int ground = ground(glass.hasBacklight());
    double low = 0;
    double high = 1;
    for (int i = 0; i < 12 && !negative(); i++) {
      double middle = (low + high) / 2;
      double off = luminance(mix(ground, colours.ink(), middle * RATED_OFF));
      double on = luminance(mix(ground, colours.ink(), middle * RATED_ON));
      if (off < glass.contrastRatio() * on) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return high;
  }

  private static int mix(int from, int to, double share) {
    int mixed = 0xFF00_0000;
    for (int shift = 0; shift < 24; shift += 8) {
      int start = (from >> shift) & 0xFF;
      mixed |= (int) Math.round(start + (((to >> shift) & 0xFF) - start) * share) << shift;
    }
    return mixed;
  }

  /** Returns the relative luminance of an sRGB colour. */
  public static double luminance(int argb) {
    return 0.2126 * linear(argb >> 16) + 0.7152 * linear(argb >> 8) + 0.0722 * linear(argb);
  }

  private static double linear(int channel) {
    return LINEAR[channel & 0xFF];
  }

  private static double decode(int channel) {
    double value = channel / 255.0;
    return value <= 0.04045 ? value / 12.92 : StrictMath.pow((value + 0.055) / 1.055, 2.4);
  }
}
