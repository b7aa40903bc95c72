package org.charlcd.benchmarks;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.charlcd.api.Blitter;
import org.charlcd.api.InputException;
import org.charlcd.api.Option;
import org.charlcd.api.Options;
import org.charlcd.api.Provider;
import org.charlcd.api.Renderer;
import org.charlcd.benchmarks.Trial.Mode;
import org.charlcd.benchmarks.guard.Duel;
import org.charlcd.benchmarks.guard.Failures;
import org.charlcd.core.Catalog;

/** Measures some renderers and blitters, still and timed, each beside the nearest built-in one. */
final class Comparison {
  /** What all rounds share. With starting and trying, one plugin then takes about 20 s. */
  private static final long BUDGET_NS = 19_000_000_000L;

  private static final int LEAST_ROUNDS = 3;
  private static final int MOST_ROUNDS = 9;

  private static final Option PITCH =
      new Option("pitch", String.valueOf(Workloads.STANDARD_PITCH), "pixels from dot to dot");
  private static final int MOST_PITCH = 32;

  /**
   * A provider's trial and that of its neighbour.
   *
   * @param note what a reader must know to make sense of the figures, or an empty text
   */
  record Pair(Trial own, Trial beside, String note) {}

  private final Catalog catalog = Workloads.catalog();
  private final Catalog builtIn = Catalog.standard();
  private final Map<String, Trial> builtInTrials = new HashMap<>();
  private final Map<Provider, List<Pair>> byProvider = new LinkedHashMap<>();
  private final Request request;
  private final String model;
  private boolean complete = true;

  /** Chooses and tries the providers. */
  Comparison(Request request) {
    this.request = request;
    model = Objects.requireNonNullElse(request.model, Workloads.STANDARD);
    catalog.display(model).build();
    List<Renderer> foundRenderers = added(catalog.renderers(), builtIn.renderers());
    List<Blitter> foundBlitters = added(catalog.blitters(), builtIn.blitters());
    catalog.problems().forEach(this::complain);
    List<Renderer> renderers = chosen(foundRenderers, request.renderers, catalog::renderer);
    List<Blitter> blitters = chosen(foundBlitters, request.blitters, catalog::blitter);
    if (renderers.isEmpty() && blitters.isEmpty()) {
      throw new InputException(
          String.join(", ", request.plugins)
              + ": no renderer or blitter is there; charlcd bench Renderer measures the built-in ones");
    }
    Stream<Option> ofBlitters = blitters.stream().map(blitter -> PITCH);
    Stream<Option> ofRenderers = renderers.stream().flatMap(r -> r.options().stream());
    // Each provider is given the options that it declares; this refuses those that none does.
    Options.of(Stream.concat(ofRenderers, ofBlitters).toList(), request.options);
    Jars.tellOfUnused(
        request.plugins, Stream.concat(renderers.stream(), blitters.stream()).toList());
    for (Renderer renderer : renderers) {
      attempt(renderer, () -> pair(renderer));
    }
    for (Blitter blitter : blitters) {
      attempt(blitter, () -> pair(blitter));
    }
  }

  private static <T extends Provider> List<T> added(List<T> all, List<T> standard) {
    List<String> names = standard.stream().map(Provider::name).toList();
    return all.stream().filter(provider -> !names.contains(provider.name())).toList();
  }

  private <T> List<T> chosen(List<T> found, List<String> names, Function<String, T> lookUp) {
    return request.namesProviders() ? names.stream().map(lookUp).distinct().toList() : found;
  }

  /** One provider that fails does not stop the others. */
  private void attempt(Provider provider, Callable<List<Pair>> trials) {
    try {
      byProvider.put(provider, trials.call());
    } catch (Throwable e) {
      complain(Jars.failed(provider, Failures.describe(e)));
    }
  }

  private void complain(String message) {
    Bench.tell(message);
    complete = false;
  }

  /** Returns whether every provider could be loaded and measured. */
  boolean complete() {
    return complete;
  }

  List<Pair> pairs() {
    return byProvider.values().stream().flatMap(List::stream).toList();
  }

  private Map<String, String> optionsAmong(List<Option> declared) {
    Map<String, String> options = new HashMap<>(request.options);
    options.keySet().retainAll(declared.stream().map(Option::name).toList());
    return options;
  }

  private List<Pair> pair(Renderer renderer) throws Exception {
    Map<String, String> options = optionsAmong(renderer.options());
    boolean timed = renderer.timed(catalog.context(renderer, options));
    Trial still = Trial.ofRenderer(renderer.name(), Mode.STILL, model, options);
    Trial series = Trial.ofRenderer(renderer.name(), Mode.TIMED, model, options);
    Renderer forStills = nearest(renderer, still, false);
    Renderer forSeries = timed ? nearest(renderer, still, true) : forStills;
    Pair stills = new Pair(still, trial(forStills, Mode.STILL), "");
    if (timed && !isTimed(forSeries)) {
      String note =
          "no built-in renderer of its kind is timed, so " + forStills.name() + " draws stills";
      return List.of(stills, new Pair(series, stills.beside(), note));
    }
    String note =
        timed ? "" : renderer.name() + " is not timed, so its Sink need draw only the last frame";
    return List.of(stills, new Pair(series, trial(forSeries, Mode.TIMED), note));
  }

  private boolean isTimed(Renderer standard) {
    return standard.timed(builtIn.context(standard, Map.of()));
  }

  /**
   * Returns, of the built-in renderers that are text or binary as this one is, the one with the
   * same file extension, or else the one whose picture is nearest in size.
   */
  private Renderer nearest(Renderer renderer, Trial still, boolean timed) throws Exception {
    List<Renderer> candidates = builtIn.renderers();
    candidates = prefer(candidates, c -> !c.name().equals(renderer.name()));
    candidates = prefer(candidates, c -> c.binary() == renderer.binary());
    candidates = prefer(candidates, c -> isTimed(c) == timed);
    candidates =
        prefer(candidates, c -> !Collections.disjoint(c.extensions(), renderer.extensions()));
    Renderer nearest = candidates.get(0);
    double least = Double.POSITIVE_INFINITY;
    for (Renderer candidate : candidates) {
      double written = trial(candidate, Mode.STILL).written();
      double distance = Math.abs(Math.log1p(written) - Math.log1p(still.written()));
      if (distance < least) {
        least = distance;
        nearest = candidate;
      }
    }
    return nearest;
  }

  private static <T> List<T> prefer(List<T> all, Predicate<T> wanted) {
    List<T> some = all.stream().filter(wanted).toList();
    return some.isEmpty() ? all : some;
  }

  private Trial trial(Renderer standard, Mode mode) throws Exception {
    String key = standard.name() + " " + mode;
    Trial trial = builtInTrials.get(key);
    if (trial == null) {
      trial = Trial.ofRenderer(standard.name(), mode, model, Map.of());
      builtInTrials.put(key, trial);
    }
    return trial;
  }

  /** Pairs a blitter with the available built-in one of the nearest rank. */
  private List<Pair> pair(Blitter blitter) throws Exception {
    int pitch =
        Options.of(List.of(PITCH), optionsAmong(List.of(PITCH)))
            .integer(PITCH.name(), 1, MOST_PITCH);
    List<Blitter> candidates = prefer(builtIn.blitters(), c -> c.unavailable().isEmpty());
    Blitter nearest =
        Collections.min(
            prefer(candidates, c -> !c.name().equals(blitter.name())),
            Comparator.comparingLong(c -> Math.abs((long) c.rank() - blitter.rank())));
    List<Pair> both = new ArrayList<>();
    for (Mode mode : Mode.values()) {
      both.add(
          new Pair(
              Trial.ofBlitter(blitter.name(), mode, model, pitch),
              Trial.ofBlitter(nearest.name(), mode, model, pitch),
              ""));
    }
    return both;
  }

  Scores run() {
    Map<Pair, Estimate> estimates = new LinkedHashMap<>();
    byProvider.forEach(
        (provider, own) -> {
          Bench.tell("measuring " + own.get(0).own().kind() + " " + provider.name());
          try {
            estimates.putAll(measure(own, BUDGET_NS / byProvider.size()));
          } catch (IOException e) {
            complain(Jars.failed(provider, String.valueOf(e.getMessage())));
          }
        });
    return new Scores(model, estimates);
  }

  /** Runs the rounds of one provider's pairs, each in a new JVM, since the JIT's choices vary. */
  private static Map<Pair, Estimate> measure(List<Pair> pairs, long budgetNs) throws IOException {
    List<String> benchmarks =
        pairs.stream()
            .flatMap(pair -> Stream.of(pair.own().benchmark(), pair.beside().benchmark()))
            .toList();
    String plugins = "-D" + Workloads.PLUGINS + "=" + System.getProperty(Workloads.PLUGINS, "");
    List<List<Duel.Result>> rounds = new ArrayList<>();
    long start = System.nanoTime();
    do {
      rounds.add(Duel.round(benchmarks, plugins));
    } while (goesOn(rounds.size(), System.nanoTime() - start, budgetNs));
    Map<Pair, Estimate> estimates = new LinkedHashMap<>();
    for (int i = 0; i < pairs.size(); i++) {
      int pair = i;
      estimates.put(pairs.get(i), new Estimate(rounds.stream().map(r -> r.get(pair)).toList()));
    }
    return estimates;
  }

  /** Returns whether another round is needed for an error, or fits the time. */
  static boolean goesOn(int rounds, long spentNs, long budgetNs) {
    return rounds < LEAST_ROUNDS
        || (rounds < MOST_ROUNDS && spentNs + spentNs / rounds <= budgetNs);
  }
}
