package org.charlcd.benchmarks;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.charlcd.api.Blitter;
import org.charlcd.api.InputException;
import org.charlcd.api.Nullable;
import org.charlcd.api.Option;
import org.charlcd.api.Options;
import org.charlcd.api.Provider;
import org.charlcd.api.Renderer;
import org.charlcd.benchmarks.guard.Guard;
import org.charlcd.benchmarks.guard.Round;
import org.charlcd.benchmarks.guard.Row;
import org.charlcd.benchmarks.guard.Tally;
import org.charlcd.core.verify.PluginFailure;

/** Pairs renderers and blitters, still and timed, with their old versions or with references. */
final class Comparison {
  /** The references for text, for a picture and for a film, where no extension is shared. */
  private static final List<String> USUAL = List.of("text", "png", "gif");

  /**
   * A provider's trial and that of its rival.
   *
   * @param note what a reader must know to make sense of the figures, or an empty text
   */
  record Pair(Trial own, Trial beside, String note) {
    String row() {
      return own.label() + ", " + own.mode();
    }
  }

  final List<Pair> pairs = new ArrayList<>();
  private final List<String> problems = new ArrayList<>();
  private final Request request;
  private final Shelf shelf;
  private final @Nullable Shelf old;

  /** Chooses and tries the providers. One that fails does not stop the others. */
  Comparison(Request request, Shelf shelf) {
    this.request = request;
    this.shelf = shelf;
    old = request.against == null ? null : Shelf.of(List.of(request.against));
    shelf.catalog().display(request.model()).build();
    List<Provider> chosen = choose();
    // Each provider is given the options that it declares; this refuses those that none does.
    Options.of(chosen.stream().flatMap(p -> Trial.options(p).stream()).toList(), request.options);
    Shelf.tellOfUnused(request.plugins, chosen);
    if (request.beside != null && chosen.stream().allMatch(each -> named(each).isEmpty())) {
      throw new InputException(
          "--beside: there is no %s '%s'".formatted(Shelf.kind(chosen.get(0)), request.beside));
    }
    for (Provider provider : chosen) {
      try {
        pairs.addAll(List.of(pair(provider, false), pair(provider, true)));
      } catch (InputException | PluginFailure e) {
        complain(String.valueOf(e.getMessage()));
      }
    }
  }

  private List<Provider> choose() {
    List<Provider> brought = shelf.from(request.plugins);
    shelf.catalog().problems().forEach(this::complain);
    if (old != null) {
      List<Provider> before = old.from(old.places());
      old.catalog().problems().forEach(this::complain);
      before.stream()
          .filter(each -> !request.namesProviders())
          .filter(each -> Shelf.find(brought, each, each.name()).isEmpty())
          .forEach(each -> complain(shelf.lacks(each)));
    }
    if (request.namesProviders()) {
      return Stream.<Provider>concat(
              request.renderers.stream().map(shelf.catalog()::renderer),
              request.blitters.stream().map(shelf.catalog()::blitter))
          .distinct()
          .toList();
    } else if (brought.isEmpty()) {
      throw new InputException(
          String.join(", ", request.plugins)
              + ": no renderer or blitter is there; charlcd bench Renderer measures the built-in ones");
    }
    return brought;
  }

  private void complain(String message) {
    Bench.tell(message);
    problems.add(message);
  }

  private Pair pair(Provider provider, boolean timed) {
    Map<String, String> options = new HashMap<>(request.options);
    options.keySet().retainAll(Trial.options(provider).stream().map(Option::name).toList());
    Trial own = Trial.of(shelf, provider, timed, request.model(), options);
    boolean films = timed && isTimed(provider, options);
    String note =
        timed && !films
            ? provider.name() + " is not timed, so its Sink need draw only the last frame"
            : "";
    if (old != null) {
      // One that the JVM itself has would only be held against itself.
      shelf.namesake(provider);
      Provider before = old.namesake(provider);
      return new Pair(own, Trial.of(old, before, timed, request.model(), options), note);
    }
    Provider rival = named(provider).orElseGet(() -> reference(provider, films));
    boolean stills = films && !isTimed(rival, Map.of());
    Map<String, String> shared = provider instanceof Blitter ? options : Map.of();
    return new Pair(
        own,
        Trial.of(shelf, rival, timed && !stills, request.model(), shared),
        stills ? rival.name() + " is not timed, so it draws stills" : note);
  }

  private boolean isTimed(Provider provider, Map<String, String> options) {
    return !(provider instanceof Renderer renderer)
        || renderer.timed(shelf.catalog().context(renderer, options));
  }

  private Optional<Provider> named(Provider like) {
    return Optional.ofNullable(request.beside).flatMap(name -> Shelf.find(shelf.all(), like, name));
  }

  /**
   * Chooses a built-in one by what a provider declares. What it writes or costs must not count, or
   * a slower version could be given a slower reference.
   */
  private Provider reference(Provider provider, boolean timed) {
    if (provider instanceof Renderer renderer) {
      List<Renderer> all = others(shelf.catalog().renderers(), renderer);
      all = prefer(all, c -> c.binary() == renderer.binary());
      all = prefer(all, c -> isTimed(c, Map.of()) == timed);
      all = prefer(all, c -> !Collections.disjoint(c.extensions(), renderer.extensions()));
      all = prefer(all, c -> USUAL.contains(c.name()));
      return Collections.min(all, Comparator.comparing(Provider::name));
    }
    long rank = ((Blitter) provider).rank();
    List<Blitter> usable = prefer(shelf.catalog().blitters(), c -> c.unavailable().isEmpty());
    return Collections.min(
        others(usable, provider), Comparator.comparingLong(c -> Math.abs(c.rank() - rank)));
  }

  private static <T extends Provider> List<T> others(List<T> all, Provider own) {
    return prefer(prefer(all, Shelf::isBuiltIn), c -> !c.name().equals(own.name()));
  }

  private static <T> List<T> prefer(List<T> all, Predicate<T> wanted) {
    List<T> some = all.stream().filter(wanted).toList();
    return some.isEmpty() ? all : some;
  }

  Scores run(Guard.Meter meter) {
    Row.Kind kind = old == null ? Row.Kind.BESIDE : Row.Kind.TIMED;
    Map<Pair, Tally> tallies = new LinkedHashMap<>();
    for (Pair pair : pairs) {
      Bench.tell("measuring " + pair.row());
      Row row =
          new Row(pair.row(), kind, pair.own().benchmark(), pair.beside().benchmark(), List.of());
      try {
        tallies.put(pair, Guard.measure(List.of(row), request.limit(), meter, line -> {}).get(0));
      } catch (Round.Failure e) {
        Trial culprit = e.ofBase ? pair.beside() : pair.own();
        complain(Shelf.failed(culprit.provider(), String.valueOf(e.getMessage())));
      } catch (IOException e) {
        complain(String.valueOf(e.getMessage()));
      }
    }
    var limit = old == null ? OptionalDouble.empty() : OptionalDouble.of(request.limit());
    return new Scores(request.model(), limit, tallies, problems);
  }
}
