package org.charlcd.cli;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.charlcd.api.InputException;
import org.charlcd.api.Provider;
import org.charlcd.cli.Supervisor.FatalCall;
import org.charlcd.core.Catalog;
import org.charlcd.core.DisplayBuilder;
import org.charlcd.core.text.Texts;
import org.charlcd.core.verify.Breach;
import org.charlcd.core.verify.PluginWatch;
import org.charlcd.core.verify.Verifier;

/**
 * What verify is to try.
 *
 * @param problems a line for each provider or file that was asked for and cannot be loaded
 */
record Trials(List<Trial> all, List<String> problems) {
  record Trial(String kind, String name, Supplier<List<Breach>> breaches) {
    /** Returns one that an earlier run has not survived, and whose verdict is known. */
    static Trial of(FatalCall call) {
      Breach breach = new Breach(call.method(), call.problem(), List.of());
      return new Trial(call.plugin().kind(), call.plugin().name(), () -> List.of(breach));
    }
  }

  private record Entry(Catalog catalog, String kind, Provider provider) {
    Class<?> type() {
      return PluginWatch.classOf(provider);
    }

    Trial trial() {
      return new Trial(kind, provider.name(), () -> Verifier.breaches(catalog, provider));
    }
  }

  /** Takes the providers of any kind that have some names. Another's failure is only a remark. */
  static Trials named(List<String> names, Job job) {
    List<Trial> known = new ArrayList<>(entries(job.catalog).stream().map(Entry::trial).toList());
    List<FatalCall> nameless = new ArrayList<>();
    for (FatalCall call : Supervised.FATAL) {
      if (call.plugin().name().equals(call.plugin().type())) {
        nameless.add(call);
      } else {
        known.add(Trial.of(call));
      }
    }
    Trials trials = new Trials(new ArrayList<>(), new ArrayList<>());
    for (String name : names) {
      List<Trial> found = known.stream().filter(each -> each.name.equalsIgnoreCase(name)).toList();
      trials.all.addAll(found);
      if (found.isEmpty()) {
        String others = String.join(", ", known.stream().map(Trial::name).distinct().toList());
        String hint =
            name.endsWith(".jar") ? "; give a jar as --plugins JAR" : "; found: " + others;
        trials.problems.add("unknown provider " + Texts.quote(name) + hint);
      }
    }
    if (trials.problems.isEmpty()) {
      nameless.forEach(call -> job.notice(call.message()));
    } else {
      // One that did not live to give its name may be the one that is missing.
      nameless.forEach(call -> trials.all.add(Trial.of(call)));
      trials.problems.addAll(job.catalog.problems());
    }
    return trials;
  }

  /**
   * Takes the providers and files of some jars, and of folders of jars.
   *
   * @throws InputException if a jar cannot be loaded, or a place has no provider
   */
  static Trials at(List<String> places) {
    Trials trials = new Trials(new ArrayList<>(), new ArrayList<>());
    places.forEach(place -> trials.add(Arguments.path(place)));
    Supervised.FATAL.forEach(call -> trials.all.add(Trial.of(call)));
    return trials;
  }

  private void add(Path place) {
    Catalog standard = Catalog.standard();
    List<Entry> loaded = entries(standard);
    int before = all.size() + problems.size();
    // A jar that is on the module path, such as one of ours, cannot be loaded a second time.
    if (all.addAll(loaded.stream().filter(e -> isAt(e.type(), place)).map(Entry::trial).toList())) {
      return;
    }
    // No other plugin is in it that could take their names.
    Catalog catalog = Catalog.withPlugins(List.of(place));
    if (!catalog.problems().isEmpty()) {
      throw new InputException(catalog.problems().get(0));
    }
    entries(catalog).stream()
        .filter(entry -> loaded.stream().noneMatch(known -> known.type() == entry.type()))
        .forEach(entry -> all.add(entry.trial()));
    added(catalog.models().keySet(), standard.models().keySet())
        .forEach(name -> all.add(new Trial("module", name, () -> builds(catalog.display(name)))));
    added(catalog.roms(), standard.roms())
        .forEach(
            name ->
                all.add(new Trial("rom", name, () -> builds(catalog.display("16x2").rom(name)))));
    added(catalog.problems(), standard.problems()).forEach(problems::add);
    if (all.size() + problems.size() == before && Supervised.FATAL.isEmpty()) {
      throw new InputException(
          place + ": it declares no provider, in module-info.java or META-INF/services");
    }
  }

  /** A file has no contract but that a display can be made with it. */
  private static List<Breach> builds(DisplayBuilder display) {
    display.build();
    return List.of();
  }

  private static List<Entry> entries(Catalog catalog) {
    List<Entry> entries = new ArrayList<>();
    catalog.controllers().forEach(each -> entries.add(new Entry(catalog, "controller", each)));
    catalog.buses().forEach(each -> entries.add(new Entry(catalog, "bus", each)));
    catalog.renderers().forEach(each -> entries.add(new Entry(catalog, "renderer", each)));
    catalog.blitters().forEach(each -> entries.add(new Entry(catalog, "blitter", each)));
    return entries;
  }

  private static Stream<String> added(Collection<String> all, Collection<String> ours) {
    return all.stream().filter(each -> !ours.contains(each));
  }

  private static boolean isAt(Class<?> type, Path place) {
    CodeSource source = type.getProtectionDomain().getCodeSource();
    if (source == null || !source.getLocation().getProtocol().equals("file")) {
      return false;
    }
    try {
      Path jar = Path.of(source.getLocation().toURI());
      return Files.isRegularFile(jar)
          && (Files.isDirectory(place)
              ? Files.isSameFile(jar.resolveSibling("."), place)
              : Files.mismatch(jar, place) < 0);
    } catch (IOException | URISyntaxException e) {
      // Loading the place says what is wrong with it.
      return false;
    }
  }
}
