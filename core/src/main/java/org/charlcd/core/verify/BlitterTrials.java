package org.charlcd.core.verify;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.charlcd.api.Blitter;
import org.charlcd.api.Blitter.Painter;
import org.charlcd.api.Frame;
import org.charlcd.api.Raster;
import org.charlcd.core.blit.JavaBlitter;

/** Compares a blitter's painter for one raster with the Java blitter's. */
final class BlitterTrials {
  private static final int RANDOM_RASTERS = 120;
  private static final int MOST_DOT_ROWS = 12;
  private static final int GAP = 0xFF20_4060;

  /** Fills the pixels before each call. No shade has this colour. */
  private static final int UNTOUCHED = 0x1234_5678;

  private final Breaches breaches;
  private final Raster raster;
  private final SeededChoices random;
  private final String painterCall;
  private final Painter reference;
  private final Painter tested;
  private final long[] cells;
  private final int offset;
  private final int stride;

  private BlitterTrials(
      Blitter blitter, Raster raster, boolean padded, SeededChoices random, Breaches breaches) {
    this.breaches = breaches;
    this.raster = raster;
    this.random = random;
    painterCall = describe(raster);
    int[] shades =
        IntStream.range(0, Blitter.SHADES)
            .map(i -> (int) random.bits() | Integer.MIN_VALUE)
            .toArray();
    reference = new JavaBlitter().painter(raster, GAP, shades);
    tested = Violation.nonNull("painter", () -> blitter.painter(raster, GAP, shades));
    cells = new long[raster.rows() * raster.columns()];
    Arrays.setAll(cells, i -> dots());
    stride = raster.width() + (padded ? 1 + random.below(9) : 0);
    offset = padded ? stride + random.below(9) : 0;
  }

  static void run(Blitter blitter, Breaches breaches) {
    SeededChoices random = new SeededChoices(0);
    for (Raster raster : rasters(random)) {
      for (boolean padded : List.of(false, true)) {
        breaches.attempt(
            List.of(describe(raster)),
            () -> new BlitterTrials(blitter, raster, padded, random, breaches).tryDrawing());
      }
    }
    Raster small = new Raster(2, 2, 8, 1, 1, 2, 2, 12, 18);
    breaches.attempt(
        List.of(describe(small)),
        () -> new BlitterTrials(blitter, small, false, random, breaches).tryBadArguments());
    breaches.attempt(
        List.of(describe(small), "the shades are overwritten", "draw()"),
        () -> tryChangedShades(blitter, small));
  }

  private static String describe(Raster raster) {
    return "painter(" + raster + ")";
  }

  /** Returns the usual grids and odd ones, the smallest first. */
  private static List<Raster> rasters(SeededChoices random) {
    List<Raster> rasters = new ArrayList<>();
    for (int pitch = 1; pitch <= 6; pitch++) {
      int dot = Math.max(1, pitch - 1);
      rasters.add(new Raster(1, 1, 8, dot, dot, pitch, pitch, 6 * pitch, 9 * pitch));
      rasters.add(new Raster(40, 4, 8, dot, dot, pitch, pitch, 6 * pitch, 9 * pitch));
    }
    for (int i = 0; i < RANDOM_RASTERS; i++) {
      int dotRows = random.of(List.of(8, 11, 1 + random.below(MOST_DOT_ROWS)));
      // Vector code has its corners at widths around 4, 8 and 16 pixels.
      int width = 1 + random.below(random.oneIn(3) ? 20 : 5);
      int height = 1 + random.below(3);
      int pitchX = width + random.below(3);
      int pitchY = height + random.below(3);
      rasters.add(
          new Raster(
              1 + random.below(random.oneIn(4) ? 20 : 4),
              1 + random.below(4),
              dotRows,
              width,
              height,
              pitchX,
              pitchY,
              (Frame.DOT_COLUMNS - 1) * pitchX + width + random.below(5),
              (dotRows - 1) * pitchY + height + random.below(3)));
    }
    rasters.sort(Comparator.comparingInt(raster -> raster.width() * raster.height()));
    return rasters;
  }

  private static void tryChangedShades(Blitter blitter, Raster raster) {
    int[] shades = new int[Blitter.SHADES];
    Painter painter = Violation.nonNull("painter", () -> blitter.painter(raster, GAP, shades));
    Arrays.fill(shades, UNTOUCHED);
    int[] pixels = new int[raster.width() * raster.height()];
    Violation.run(
        "draw",
        () -> painter.draw(new long[raster.rows() * raster.columns()], pixels, 0, raster.width()));
    if (pixels[0] == UNTOUCHED) {
      throw new Violation("painter", "keeps the caller's shades, where it should copy them", "");
    }
  }

  private long dots() {
    return random.bits() & ((1L << (Frame.DOT_COLUMNS * raster.dotRows())) - 1);
  }

  /** Returns pixels that end with the raster's last, or if it is padded have a row to spare. */
  private int[] blank() {
    int[] pixels = new int[2 * offset + (raster.height() - 1) * stride + raster.width()];
    Arrays.fill(pixels, UNTOUCHED);
    return pixels;
  }

  private void tryDrawing() {
    boolean draws =
        compare(
            "draw",
            "an int[]",
            (painter, pixels) -> {
              painter.draw(cells.clone(), pixels, offset, stride);
              return "";
            });
    compare(
        "draw",
        "a heap IntBuffer",
        (painter, pixels) ->
            drawInto(painter, IntBuffer.allocate(pixels.length + 1).position(1).slice(), pixels));
    ByteOrder order = random.of(List.of(ByteOrder.BIG_ENDIAN, ByteOrder.LITTLE_ENDIAN));
    compare(
        "draw",
        "a direct IntBuffer of " + order,
        (painter, pixels) ->
            drawInto(
                painter,
                ByteBuffer.allocateDirect(pixels.length * Integer.BYTES).order(order).asIntBuffer(),
                pixels));
    int row = random.below(raster.rows());
    int column = random.below(raster.columns());
    long dots = dots();
    if (draws) {
      compare(
          "drawCell",
          "row " + row + ", column " + column + ", after a draw",
          (painter, pixels) -> {
            painter.draw(cells, pixels, offset, stride);
            painter.drawCell(row, column, dots, pixels, offset, stride);
            return "";
          });
    }
    tryFade();
  }

  private String drawInto(Painter painter, IntBuffer buffer, int[] pixels) {
    buffer.put(pixels).position(1);
    painter.draw(cells.clone(), buffer, offset, stride);
    String place = "position " + buffer.position() + " and limit " + buffer.limit();
    buffer.clear().get(pixels);
    return place;
  }

  private void tryFade() {
    byte[] targets = new byte[raster.dots()];
    char[] start = new char[raster.dots()];
    boolean settled = random.oneIn(5);
    for (int i = 0; i < start.length; i++) {
      targets[i] = (byte) random.octet();
      start[i] =
          (char)
              (settled || random.oneIn(3)
                  ? (targets[i] & 0xFF) << Byte.SIZE
                  : random.below(0xFF01));
    }
    List<Integer> steps =
        List.of(
            0,
            1,
            Blitter.WHOLE_STEP,
            random.below(Blitter.WHOLE_STEP),
            random.below(Blitter.WHOLE_STEP));
    int rise = random.of(steps);
    int fall = random.of(steps);
    compare(
        "fade",
        "rise " + rise + ", fall " + fall,
        (painter, pixels) -> {
          char[] levels = start.clone();
          boolean moving =
              painter.fade(levels, targets.clone(), rise, fall, pixels, offset, stride);
          return moving + " and levels of hash " + Integer.toHexString(Arrays.hashCode(levels));
        });
  }

  /** Makes a call on both painters, and compares the pixels and the text that the call returns. */
  private boolean compare(
      String method, String arguments, BiFunction<Painter, int[], String> call) {
    return breaches.attempt(
        List.of(
            painterCall,
            method + "(" + arguments + ", offset " + offset + ", stride " + stride + ")"),
        () -> {
          int[] wanted = blank();
          int[] got = blank();
          String wantedRest = call.apply(reference, wanted);
          String gotRest = Violation.get(method, () -> call.apply(tested, got));
          int at = Arrays.mismatch(wanted, got);
          if (at >= 0) {
            String pixel =
                "pixel ("
                    + Math.floorMod(at - offset, stride)
                    + ", "
                    + Math.floorDiv(at - offset, stride)
                    + ")";
            throw wanted[at] == UNTOUCHED
                ? new Violation(method, "touches a pixel outside the raster", pixel)
                : new Violation(
                    method,
                    "gives other pixels than the Java blitter",
                    pixel
                        + (got[at] == UNTOUCHED
                            ? " is left out"
                            : " is 0x%08X, not 0x%08X".formatted(got[at], wanted[at])));
          }
          if (!wantedRest.equals(gotRest)) {
            throw new Violation(
                method,
                "leaves another result than the Java blitter",
                gotRest + ", not " + wantedRest);
          }
        });
  }

  /** One of the methods, with the arguments that can be wrong in all of them. */
  private interface Drawing {
    void into(int[] pixels, int offset, int stride);
  }

  private void tryBadArguments() {
    char[] levels = new char[raster.dots()];
    byte[] targets = new byte[raster.dots()];
    tryBadBounds("draw", (pixels, at, step) -> tested.draw(cells, pixels, at, step));
    tryBadBounds(
        "draw", (pixels, at, step) -> tested.draw(cells, IntBuffer.wrap(pixels), at, step));
    tryBadBounds("drawCell", (pixels, at, step) -> tested.drawCell(0, 0, 1, pixels, at, step));
    tryBadBounds(
        "fade", (pixels, at, step) -> tested.fade(levels, targets, 1, 1, pixels, at, step));
    Class<?> bounds = IndexOutOfBoundsException.class;
    int[] pixels = blank();
    expectRefusal(
        "draw",
        "one cell too few",
        bounds,
        pixels,
        () -> tested.draw(Arrays.copyOf(cells, cells.length - 1), pixels, 0, stride));
    expectRefusal(
        "fade",
        "one level too few",
        bounds,
        pixels,
        () -> tested.fade(new char[levels.length - 1], targets, 1, 1, pixels, 0, stride));
    expectRefusal(
        "fade",
        "a rise of -1",
        IllegalArgumentException.class,
        pixels,
        () -> tested.fade(levels, targets, -1, 1, pixels, 0, stride));
  }

  private void tryBadBounds(String method, Drawing drawing) {
    Class<?> bounds = IndexOutOfBoundsException.class;
    int[] pixels = blank();
    int[] tooFew = Arrays.copyOf(pixels, pixels.length - 1);
    expectRefusal(
        method, "one pixel too few", bounds, tooFew, () -> drawing.into(tooFew, 0, stride));
    expectRefusal(method, "offset -1", bounds, pixels, () -> drawing.into(pixels, -1, stride));
    expectRefusal(
        method,
        "a stride below the width",
        bounds,
        pixels,
        () -> drawing.into(pixels, 0, stride - 1));
  }

  private void expectRefusal(
      String method, String arguments, Class<?> wanted, int[] pixels, Violation.Action call) {
    Arrays.fill(pixels, UNTOUCHED);
    Throwable thrown = null;
    try {
      Violation.run(method, call);
    } catch (Violation violation) {
      thrown = violation.getCause();
    }
    if (!wanted.isInstance(thrown) || Arrays.stream(pixels).anyMatch(pixel -> pixel != UNTOUCHED)) {
      breaches.add(
          new Violation(
              method,
              "does not throw " + wanted.getSimpleName() + " before it changes anything",
              ""),
          List.of(painterCall, method + "(" + arguments + ")"));
    }
  }
}
