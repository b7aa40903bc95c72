package org.charlcd.core.verify;

import static org.charlcd.core.verify.Altered.alternates;
import static org.charlcd.core.verify.Altered.failsIf;
import static org.charlcd.core.verify.Altered.returns;
import static org.charlcd.core.verify.Clause.breaks;
import static org.charlcd.core.verify.Clause.holds;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.charlcd.api.Blitter;
import org.charlcd.api.InputException;
import org.charlcd.api.Provider;
import org.charlcd.api.Raster;
import org.charlcd.core.Contracts;
import org.charlcd.core.blit.JavaBlitter;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** Each clause of a blitter's contract that is tried, broken alone. */
class BlitterContractTest {
  private static final String SMALLEST = "painter(Raster[columns=1, rows=1, …]); ";
  private static final String ANY = "painter(…); ";

  private static Provider blitter(String method, Altered.Body body) {
    return Altered.of(new JavaBlitter(), method, body);
  }

  /** Returns a blitter that does more after each draw into an array or a buffer. */
  private static <T> Provider afterDraw(Class<T> pixels, BiConsumer<T, Altered.Call> more) {
    return blitter(
        "draw",
        call -> {
          call.proceed();
          if (pixels.isInstance(call.arguments[1])) {
            more.accept(pixels.cast(call.arguments[1]), call);
          }
          return null;
        });
  }

  /** Returns a blitter whose method gets one argument changed. */
  private static Provider with(String method, int index, Altered.Body argument) {
    return blitter(
        method,
        call -> {
          call.arguments[index] = argument.run(call);
          return call.proceed();
        });
  }

  /** Swallows the exception of a method, where a test of its arguments holds. */
  private static Altered.Body accepts(Predicate<Altered.Call> bad) {
    return call -> bad.test(call) ? false : call.proceed();
  }

  private static String unchecked(String method, String arguments) {
    return method
        + ": does not throw IndexOutOfBoundsException before it changes anything <- "
        + ANY
        + method
        + "("
        + arguments
        + ")";
  }

  @TestFactory
  Stream<DynamicTest> pixels() {
    return Stream.of(
        holds("the Java blitter is the measure", new JavaBlitter()),
        breaks(
            "rank always gives one answer",
            blitter("rank", alternates(0, 1)),
            "rank: gives another result when it is asked again <- rank()"),
        breaks(
            "unavailable returns no null",
            blitter("unavailable", returns(null)),
            "unavailable: returns null <- unavailable()"),
        breaks(
            "painter returns a painter",
            blitter("painter", returns(null)),
            "painter: returns null <- painter(…)"),
        breaks(
            "it copies the shades",
            blitter("painter", BlitterContractTest::keepsShades),
            "painter: keeps the caller's shades, where it should copy them <- "
                + ANY
                + "the shades are overwritten; draw()"),
        breaks(
            "draw touches nothing before the offset",
            afterDraw(
                int[].class, (pixels, call) -> pixels[0] = call.number(2) > 0 ? 0 : pixels[0]),
            "draw: touches a pixel outside the raster: pixel (…, -…) <- "
                + SMALLEST
                + "draw(an int[], offset …)"),
        breaks(
            "nor after the last row",
            afterDraw(
                int[].class,
                (pixels, call) ->
                    Arrays.fill(pixels, pixels.length - call.number(2), pixels.length, 0)),
            "draw: touches a pixel outside the raster: pixel (6, 8) <- "
                + SMALLEST
                + "draw(an int[], offset …)"),
        breaks(
            "it gives the Java blitter's pixels",
            afterDraw(
                int[].class, (pixels, call) -> pixels[call.number(2) + call.number(3) + 2] = 1),
            "draw: gives other pixels than the Java blitter: pixel (2, 1) is 0x00000001, not 0x… <- "
                + SMALLEST
                + "draw(an int[], offset 0, stride …)"),
        breaks(
            "it takes a buffer that is a slice",
            blitter(
                "draw",
                failsIf(
                    call ->
                        call.arguments[1] instanceof IntBuffer b
                            && b.hasArray()
                            && b.arrayOffset() > 0)),
            "draw: throws IllegalStateException <- " + SMALLEST + "draw(a heap IntBuffer, …)"),
        takesDirect(ByteOrder.BIG_ENDIAN),
        takesDirect(ByteOrder.LITTLE_ENDIAN),
        breaks(
            "it does not move a buffer's position",
            afterDraw(IntBuffer.class, (pixels, call) -> pixels.rewind()),
            "draw: leaves another result than the Java blitter: position 0 and limit …, not position 1 and limit … <- "
                + SMALLEST
                + "draw(a heap IntBuffer, …)"),
        breaks(
            "it takes wide dots",
            blitter("painter", failsIf(call -> ((Raster) call.arguments[0]).dotWidth() > 16)),
            "painter: throws IllegalStateException <- painter(…)"),
        breaks(
            "it takes a 40x4",
            blitter("painter", failsIf(call -> ((Raster) call.arguments[0]).columns() == 40)),
            "painter: throws IllegalStateException <- painter(Raster[columns=40, rows=4, dotRows=8, dotWidth=1, …])"),
        breaks(
            "drawCell draws the cell that it is given",
            with("drawCell", 0, returns(0)),
            "drawCell: gives other pixels than the Java blitter: … <- "
                + ANY
                + "drawCell(row …, column …, after a draw, …)"),
        breaks(
            "fade falls by its own step",
            with("fade", 3, call -> call.number(2)),
            "fade: gives other pixels than the Java blitter: … <- " + ANY + "fade(rise …, fall …)",
            "fade: leaves another result than the Java blitter: … <- " + ANY + "fade(…)"),
        breaks(
            "it tells when all levels have settled",
            blitter("fade", call -> (Boolean) call.proceed() || call.number(6) > 0),
            "fade: leaves another result than the Java blitter: true and …, not false and … <- "
                + ANY
                + "fade(…)"),
        breaks(
            "it updates the levels in place",
            with("fade", 0, call -> ((char[]) call.arguments[0]).clone()),
            "fade: leaves another result than the Java blitter: … <- " + ANY + "fade(…)"));
  }

  private static DynamicTest takesDirect(ByteOrder order) {
    return breaks(
        "it takes a direct buffer of " + order,
        blitter(
            "draw",
            failsIf(
                call ->
                    call.arguments[1] instanceof IntBuffer b
                        && b.isDirect()
                        && b.order().equals(order))),
        "draw: throws IllegalStateException <- "
            + ANY
            + "draw(a direct IntBuffer of "
            + order
            + ", …)");
  }

  private static Object keepsShades(Altered.Call made) {
    return Proxy.newProxyInstance(
        Blitter.class.getClassLoader(),
        new Class<?>[] {Blitter.Painter.class},
        (proxy, method, arguments) -> {
          try {
            return method.invoke(made.proceed(), arguments);
          } catch (InvocationTargetException e) {
            throw e.getCause();
          }
        });
  }

  /** The raster of these trials is 2x2 cells of 5x8 dots, in 24x36 pixels. */
  @TestFactory
  Stream<DynamicTest> badArguments() {
    return Stream.of(
        breaks(
            "draw refuses too few cells",
            blitter(
                "draw",
                accepts(call -> ((long[]) call.arguments[0]).length == 3 && call.number(3) == 24)),
            unchecked("draw", "one cell too few")),
        breaks(
            "draw refuses a negative offset",
            blitter(
                "draw", accepts(call -> call.arguments[1] instanceof int[] && call.number(2) < 0)),
            unchecked("draw", "offset -1")),
        breaks(
            "also into a buffer",
            blitter(
                "draw",
                accepts(call -> call.arguments[1] instanceof IntBuffer && call.number(2) < 0)),
            unchecked("draw", "offset -1")),
        breaks(
            "drawCell refuses a stride below the width",
            blitter(
                "drawCell",
                accepts(
                    call -> call.number(5) == 23 && ((int[]) call.arguments[3]).length == 24 * 36)),
            unchecked("drawCell", "a stride below the width")),
        breaks(
            "fade refuses too few pixels",
            blitter("fade", accepts(call -> ((int[]) call.arguments[4]).length == 24 * 36 - 1)),
            unchecked("fade", "one pixel too few")),
        breaks(
            "fade refuses too few levels",
            blitter(
                "fade",
                accepts(
                    call ->
                        ((char[]) call.arguments[0]).length < ((byte[]) call.arguments[1]).length)),
            unchecked("fade", "one level too few")),
        breaks(
            "fade refuses a negative step",
            blitter("fade", accepts(call -> call.number(2) < 0)),
            "fade: does not throw IllegalArgumentException before it changes anything <- "
                + ANY
                + "fade(a rise of -1)"),
        breaks(
            "nothing is drawn before a refusal",
            blitter(
                "drawCell",
                call -> {
                  if (call.number(4) < 0) {
                    ((int[]) call.arguments[3])[0] = 0;
                  }
                  return call.proceed();
                }),
            unchecked("drawCell", "offset -1")));
  }

  @Test
  void oneThatIsUnavailableIsNeitherPassedNorBlamed() {
    Provider absent = blitter("unavailable", returns(Optional.of("no GPU")));
    assertEquals(
        "it is unavailable: no GPU",
        assertThrows(InputException.class, () -> Contracts.verify(absent)).getMessage());
  }
}
