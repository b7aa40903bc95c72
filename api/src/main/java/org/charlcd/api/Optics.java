package org.charlcd.api;

import java.util.List;
import java.util.stream.IntStream;

/**
 * How dark a dot gets, how fast, and in which colour.
 *
 * <p>From the datasheets: the RMS voltage on a dot for a duty and bias, the rated Vop and its drift
 * with temperature, the contrast ratio, and the rise and fall times. Our model: an S-curve from
 * voltage to darkness, an exponential response, its slowing in the cold, a dimmed or coloured
 * backlight, and the brightness of an OLED.
 */
final class Optics {
  /** The darkest level. */
  static final int FULL = Blitter.SHADES - 1;

  // The darkness of an off and an on dot under the rated drive.
  private static final double RATED_OFF = 0.05;
  private static final double RATED_ON = 0.92;
  private static final double LOGIT_OFF = StrictMath.log(RATED_OFF / (1 - RATED_OFF));
  private static final double LOGIT_ON = StrictMath.log(RATED_ON / (1 - RATED_ON));

  /** How far light dots go towards the ink without their backlight. */
  private static final double UNLIT_INK = 0.15;

  private static final int OPAQUE = 0xFF00_0000;

  private static final double RATED_CELSIUS = 25;

  /** The response takes twice as long for each this many degrees colder. */
  private static final double DOUBLING_CELSIUS = 12;

  /** An exponential goes from 10 % to 90 % in this many time constants. */
  private static final double RESPONSE_CONSTANTS = Math.log(9);

  // An OLED's dots: one that is off can just be made out, and the eye compresses their current.
  private static final int OLED_OFF = 7;
  private static final double OLED_RATED = 0.85;
  private static final double OLED_EXPONENT = 0.25;

  // The shares of a coloured backlight that pass a clear and a dark liquid crystal.
  private static final double CLEAR = 0.85;
  private static final double LEAKED = 0.02;

  private static final double[] LINEAR =
      IntStream.range(0, 256).mapToDouble(Optics::decode).toArray();

  private final Glass glass;
  private final Colours theme;
  private final String backlight;
  private final double overdrive;
  private final double slowness;

  /** How far the darkest level goes from the ground to the ink. */
  private final double depth;

  private final boolean negative;

  // As of the last frame.
  Colours colours;
  boolean lit;
  private double contrast = 1;

  /** The level and colour of the backlight that {@link #colours} are for. */
  private long light = -1;

  Optics(Glass glass, Options options) {
    this.glass = glass;
    String name = options.text("theme");
    try {
      theme = name.equalsIgnoreCase("module") ? glass.colours() : Colours.parse(name);
    } catch (InputException e) {
      throw new InputException("option theme: " + e.getMessage(), e);
    }
    colours = theme;
    backlight = options.choice("backlight", List.of("auto", "on", "off"));
    double celsius = options.number("temperature", -40, 100);
    double vop =
        options.text("vop").equalsIgnoreCase("auto") ? glass.vop() : options.number("vop", 0, 20);
    overdrive = vop / Math.max(0.1, glass.vop() + glass.vopSlope() * (celsius - RATED_CELSIUS));
    slowness = StrictMath.pow(2, (RATED_CELSIUS - celsius) / DOUBLING_CELSIUS);
    negative = luminance(colours.ink()) > luminance(colours.lit());
    depth = depthForContrast();
  }

  /** Takes a frame's backlight and contrast. */
  void follow(Frame frame) {
    contrast = frame.contrast();
    // A theme on a reflective part is meant to be seen.
    boolean shines = frame.backlight() || (!glass.hasBacklight() && !theme.equals(glass.colours()));
    lit = backlight.equals("auto") ? shines : backlight.equals("on");
    long now =
        frame.backlight()
            ? (frame.backlightLevel() + 1L) << Integer.SIZE | (frame.backlightRgb().orElse(-1) + 1L)
            : 0;
    if (now != light) {
      light = now;
      colours = lighted(frame);
    }
  }

  private Colours lighted(Frame frame) {
    // A theme of the user's has the last word on colour.
    boolean coloured = frame.backlightRgb().isPresent() && theme.equals(glass.colours());
    if (!frame.backlight() || (!coloured && frame.backlightLevel() == Connector.FULL_LEVEL)) {
      return theme;
    }
    double level = (double) frame.backlightLevel() / Connector.FULL_LEVEL;
    int unlitInk = mix(theme.unlit(), theme.ink(), UNLIT_INK);
    if (!coloured) {
      return new Colours(
          shine(theme.unlit(), level, theme.lit()),
          theme.unlit(),
          negative ? shine(unlitInk, level, theme.ink()) : theme.ink());
    }
    int rgb = frame.backlightRgb().getAsInt();
    int brightest = Math.max(rgb >> 16, Math.max((rgb >> 8) & 0xFF, rgb & 0xFF));
    level *= brightest / 255.0;
    return new Colours(
        shine(theme.unlit(), level, hue(rgb, brightest, negative ? LEAKED : CLEAR)),
        theme.unlit(),
        negative ? shine(unlitInk, level, hue(rgb, brightest, 1)) : theme.ink());
  }

  /** Returns the colour of three LEDs' duties, with the brightest of them at a share of white. */
  private static int hue(int rgb, int brightest, double share) {
    int colour = OPAQUE;
    for (int shift = 0; shift < 24; shift += 8) {
      colour |= encode(share * ((rgb >> shift) & 0xFF) / brightest) << shift;
    }
    return colour;
  }

  /** Goes from an unlit to a lit colour, in amounts of light. */
  private static int shine(int unlit, double level, int lit) {
    int colour = OPAQUE;
    for (int shift = 0; shift < 24; shift += 8) {
      colour |=
          encode((1 - level) * linear(unlit >> shift) + level * linear(lit >> shift)) << shift;
    }
    return colour;
  }

  /** Returns the level, up to {@link #FULL}, at which a dot settles. */
  int level(int duty, boolean scanned, boolean driven) {
    if (duty == 0) {
      return 0;
    }
    if (glass.emissive()) {
      double glow = scanned && driven ? OLED_RATED * StrictMath.pow(contrast, OLED_EXPONENT) : 0;
      return (int) Math.max(OLED_OFF, FULL * Math.min(1, glow));
    }
    double off = rms(glass.duty(), false);
    double volts = contrast * overdrive * (scanned ? rms(duty, driven) : 1.0 / glass.bias());
    double along = (volts - off) / (rms(glass.duty(), true) - off);
    double logit = LOGIT_OFF + along * (LOGIT_ON - LOGIT_OFF);
    return (int) Math.round(FULL / (1 + StrictMath.exp(-logit)));
  }

  /** Returns the RMS voltage on a dot as a share of Vop. */
  private double rms(int commons, boolean driven) {
    int selected = driven ? glass.bias() : glass.bias() - 2;
    return Math.sqrt((selected * selected + commons - 1.0) / commons) / glass.bias();
  }

  /** Returns how much of its way a dot has left after a time, of {@link Blitter#WHOLE_STEP}. */
  int kept(long elapsedNs, long responseNs) {
    if (elapsedNs < 0) {
      throw new IllegalArgumentException("the elapsed time is negative: " + elapsedNs + " ns");
    }
    double constants =
        RESPONSE_CONSTANTS * (double) elapsedNs / (Math.max(1, (double) responseNs) * slowness);
    return Blitter.WHOLE_STEP
        - (int) Math.round(Blitter.WHOLE_STEP * -StrictMath.expm1(-constants));
  }

  private int ground(boolean lit) {
    return lit ? colours.lit() : colours.unlit();
  }

  /** Returns the colour of a level. */
  int colour(int level, boolean lit) {
    // Light dots are the backlight itself, and almost vanish without it.
    boolean faint = negative && !glass.emissive() && !lit && colours.unlit() != colours.lit();
    double strength = faint ? UNLIT_INK : depth;
    return mix(ground(lit), colours.ink(), strength * level / FULL);
  }

  /** Finds by bisection the depth at which rated dots have the sheet's contrast ratio. */
  private double depthForContrast() {
    int ground = ground(glass.hasBacklight());
    double low = 0;
    double high = 1;
    for (int i = 0; i < 12 && !negative; i++) {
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
    int mixed = OPAQUE;
    for (int shift = 0; shift < 24; shift += 8) {
      int start = (from >> shift) & 0xFF;
      mixed |= (int) Math.round(start + (((to >> shift) & 0xFF) - start) * share) << shift;
    }
    return mixed;
  }

  /** Returns the relative luminance of an sRGB colour. */
  static double luminance(int argb) {
    return 0.2126 * linear(argb >> 16) + 0.7152 * linear(argb >> 8) + 0.0722 * linear(argb);
  }

  private static double linear(int channel) {
    return LINEAR[channel & 0xFF];
  }

  private static int encode(double light) {
    double value =
        light <= 0.0031308 ? 12.92 * light : 1.055 * StrictMath.pow(light, 1 / 2.4) - 0.055;
    return (int) Math.round(255 * value);
  }

  private static double decode(int channel) {
    double value = channel / 255.0;
    return value <= 0.04045 ? value / 12.92 : StrictMath.pow((value + 0.055) / 1.055, 2.4);
  }
}
