package org.charlcd.core;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.charlcd.api.Frame;
import org.charlcd.api.InputException;
import org.charlcd.core.engine.Injection;
import org.charlcd.core.text.ScreenText;
import org.charlcd.core.text.Texts;

/**
 * Tells whether a driver recovers from passing faults. It is run once without a fault, and then
 * again for a {@code glitch}, a {@code lost-pulse}, a {@code power-off} and a {@code nak} at each
 * transfer. The last screens are compared.
 *
 * <pre>{@code
 * FaultSweep.run(Display.builder("16x2").bus("pcf8574"), lcd -> {
 *   I2cMaster bus = new I2cMaster(100_000, lcd);
 *   new Driver(bus::write, bus::sleep).runFor(3);
 * }).assertRecovers();
 * }</pre>
 *
 * <p>No driver recovers from a fault in its last transfers. So if the run ends by repeating its
 * start, or else a pass of its loop, that part gets no fault.
 */
public final class FaultSweep {
  /**
   * One run of a driver, which must make the same calls each time that it gets the same answers.
   */
  public interface Driver {
    /**
     * Drives a new display. A run that makes ten times the calls of the one without a fault is
     * taken to hang, and is ended by an {@link Error}. One that loops without a call cannot be.
     */
    void run(Display lcd) throws Exception;
  }

  /**
   * A moment at which the driver does not recover.
   *
   * @param fault gives the same run again
   * @param transfer that of the run without a fault, before which the fault comes
   * @param screen the last screen
   * @param mishap what the driver threw, or that it hangs; empty if it came to its end
   */
  public record Failure(InjectedFault fault, Transfer transfer, Frame screen, String mishap) {}

  private static final int USUAL_MOMENTS = 1_000;

  private final SweptRun sound;
  private final int moments;
  private final int swept;
  private final long seed;
  private final Map<String, List<Failure>> failures = new LinkedHashMap<>();

  private FaultSweep(DisplayBuilder builder, Driver driver, int mostMoments, long seed) {
    this.seed = seed;
    sound = new SweptRun(builder, driver);
    swept = sound.transfers.size() - sound.lastPass();
    List<Integer> all = new ArrayList<>(IntStream.range(0, swept).boxed().toList());
    Collections.shuffle(all, new Random(seed));
    List<Integer> chosen = all.stream().limit(mostMoments).sorted().toList();
    moments = chosen.size();
    for (String kind : List.of("glitch", "lost-pulse", "power-off", "nak")) {
      Injection fault = Injection.parse(kind);
      if (fault.misfit(builder.parts()).isEmpty()) {
        failures.put(
            kind,
            chosen.stream().flatMap(index -> sound.repeatWith(fault, index).stream()).toList());
      }
    }
  }

  /**
   * Sweeps a run. Of more than 1,000 transfers, so many are sampled.
   *
   * @throws InputException if the display is untimed, or if the run without a fault throws, shows
   *     nothing or is not the same each time
   */
  public static FaultSweep run(DisplayBuilder builder, Driver driver) {
    return run(builder, driver, USUAL_MOMENTS, 0);
  }

  /** Sweeps a run likewise at no more than so many transfers, which a seed chooses. */
  public static FaultSweep run(DisplayBuilder builder, Driver driver, int mostMoments, long seed) {
    if (mostMoments < 1) {
      throw new InputException("a sweep needs at least one moment");
    }
    return new FaultSweep(builder, driver, mostMoments, seed);
  }

  /** Returns at how many moments each kind was tried. */
  public int moments() {
    return moments;
  }

  /**
   * Returns the failures in order of time, under each kind that makes sense for the bus, such as
   * {@code glitch}.
   */
  public Map<String, List<Failure>> failures() {
    return Collections.unmodifiableMap(failures);
  }

  /**
   * Fails unless the driver recovers at every moment.
   *
   * @throws AssertionError that tells all that {@link #toString()} does
   */
  public void assertRecovers() {
    if (failures.values().stream().anyMatch(own -> !own.isEmpty())) {
      throw new AssertionError(toString());
    }
  }

  /** Returns how each kind went, with its first failure and the usual cure. */
  @Override
  public String toString() {
    int spared = sound.transfers.size() - swept;
    StringJoiner text = new StringJoiner("\n");
    text.add(
        "Faults were tried at "
            + moments
            + " of "
            + sound.transfers.size()
            + " transfers"
            + (moments < swept ? ", sampled with seed " + seed : "")
            + (spared > 0
                ? ". The last " + spared + " repeat earlier ones, and were left to recover in"
                : "")
            + ". Without a fault, the screen ends as:");
    text.add(drawn(sound.screen));
    failures.forEach(
        (kind, own) ->
            text.add(own.isEmpty() ? kind + ": it recovers every time" : kind + ": " + told(own)));
    return text.toString();
  }

  private String told(List<Failure> own) {
    Failure first = own.get(0);
    return "it never recovers at "
        + own.size()
        + " of "
        + moments
        + " moments. The first is "
        + first.fault
        + ", before transfer "
        + (sound.transfers.indexOf(first.transfer) + 1)
        + " ("
        + Texts.printable(first.transfer.meaning())
        + ")"
        + (first.mishap.isEmpty() ? "" : ". The driver " + Texts.printable(first.mishap))
        + ". The screen ends as:\n"
        + drawn(first.screen)
        + "\n  "
        + cure(own);
  }

  private static String drawn(Frame screen) {
    return ScreenText.framed(screen).indent(2).stripTrailing()
        + (screen.displayOn() ? "" : " switched off");
  }

  private String cure(List<Failure> own) {
    String restart =
        sound.restarts()
            ? "Begin the repeated start with a wait of 40 ms and the lone nibbles 3, 3, 3, and send the glyphs and all text again after it."
            : "Repeat the start from time to time, and then send the glyphs and all text again.";
    if (own.stream().anyMatch(each -> each.mishap.equals(SweptRun.HANGS))) {
      return "Give up a wait for the display after some time. " + restart;
    }
    return own.stream().anyMatch(each -> !each.mishap.isEmpty())
        ? "Catch the failure of a write. " + restart
        : restart;
  }
}
