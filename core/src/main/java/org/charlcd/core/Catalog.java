package org.charlcd.core;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.charlcd.api.Blitter;
import org.charlcd.api.Bus;
import org.charlcd.api.ControllerModel;
import org.charlcd.api.Frame;
import org.charlcd.api.InputException;
import org.charlcd.api.Nullable;
import org.charlcd.api.Options;
import org.charlcd.api.Provider;
import org.charlcd.api.Renderer;
import org.charlcd.api.Rom;
import org.charlcd.core.catalog.JvmPlugins;
import org.charlcd.core.catalog.ModuleFile;
import org.charlcd.core.catalog.ModuleSpec;
import org.charlcd.core.catalog.NamedFiles;
import org.charlcd.core.catalog.PluginSource;
import org.charlcd.core.catalog.Providers;
import org.charlcd.core.catalog.RomFile;
import org.charlcd.core.text.Texts;

/**
 * The modules, ROMs and providers that are at hand. Names match in any letter case, and one that is
 * not known is an {@link InputException} that lists those that are. Each kind of provider is loaded
 * on first use. Any thread may use a catalogue.
 */
public final class Catalog {
  /** Bounds a chain of causes, which may be a ring. */
  private static final int MOST_CAUSES = 16;

  /** Made on first use, so that nothing else in this class leads the page to a JVM's plugins. */
  private static @Nullable Catalog standard;

  private final PluginSource source;
  private final List<Provider> givenProviders;
  private final List<Rom> givenRoms;
  private final Set<String> problems;
  private final Map<String, Rom> roms = new HashMap<>();
  private final Map<String, ModuleSpec> modules = new HashMap<>();
  private final Map<Class<?>, Providers<?>> kinds = new LinkedHashMap<>();
  private @Nullable NamedFiles<ModuleSpec> moduleFiles;
  private @Nullable NamedFiles<Rom> romFiles;

  private Catalog(
      PluginSource source,
      List<Provider> givenProviders,
      List<Rom> givenRoms,
      Set<String> problems) {
    this.givenProviders = givenProviders;
    this.givenRoms = givenRoms;
    this.source = source;
    this.problems = problems;
  }

  /** Returns the catalogue of the module path and the class path. */
  public static synchronized Catalog standard() {
    if (standard == null) {
      standard = withPlugins(List.of());
    }
    return standard;
  }

  /**
   * Returns a catalogue that also has the providers of some jars, and the module files and ROM
   * files in them and beside them.
   *
   * @param places jars, and folders of jars; only a jar in a folder can use its neighbours as
   *     libraries
   * @throws InputException if a place is neither, or cannot be read
   */
  public static Catalog withPlugins(List<Path> places) {
    return of(new JvmPlugins(), places);
  }

  /** Returns the catalogue of a source, such as the page's, that is given some places to add. */
  static Catalog of(PluginSource source, List<Path> places) {
    Set<String> problems = new LinkedHashSet<>();
    boolean hasFiles = false;
    for (Path place : places) {
      hasFiles |= source.add(place, problems::add);
    }
    Catalog catalog = new Catalog(source, List.of(), List.of(), problems);
    if (hasFiles) {
      // A file with a built-in name is never looked for, so its author is told now.
      catalog.moduleFiles();
      catalog.romFiles();
    }
    return catalog;
  }

  /**
   * Returns a catalogue that also has some controllers, buses, renderers or blitters, for a host in
   * which {@link java.util.ServiceLoader} does not find them.
   */
  public Catalog with(Provider... providers) {
    List<Provider> all = Stream.concat(givenProviders.stream(), Stream.of(providers)).toList();
    return new Catalog(source, all, givenRoms, new LinkedHashSet<>(problems()));
  }

  /** Returns a catalogue that also has a ROM. */
  public Catalog with(Rom rom) {
    List<Rom> all = Stream.concat(givenRoms.stream(), Stream.of(rom)).toList();
    return new Catalog(source, givenProviders, all, new LinkedHashSet<>(problems()));
  }

  /** Returns a line, naming its jar, for each provider or file that has been left out so far. */
  public synchronized List<String> problems() {
    searchKindsInUse();
    return List.copyOf(problems);
  }

  /** Does the searches that have been put off because only built-in names were asked for. */
  private void searchKindsInUse() {
    for (Providers<?> kind : List.copyOf(kinds.values())) {
      kind.search();
    }
  }

  /** Returns the jar and the name of the plugin whose code an exception came through, if any. */
  public synchronized Optional<String> blame(Throwable failure) {
    searchKindsInUse();
    List<StackTraceElement> calls =
        Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
            .limit(MOST_CAUSES)
            .flatMap(each -> Stream.of(each.getStackTrace()))
            .toList();
    return blame(calls, true).or(() -> blame(calls, false));
  }

  private Optional<String> blame(List<StackTraceElement> calls, boolean ownCodeOnly) {
    return calls.stream()
        .flatMap(
            call ->
                Stream.of(Renderer.class, ControllerModel.class, Bus.class, Blitter.class)
                    .map(kinds::get)
                    .filter(Objects::nonNull)
                    .flatMap(providers -> providers.blame(call, ownCodeOnly).stream()))
        .findFirst();
  }

  /**
   * Starts to describe a display.
   *
   * @param model one of {@link #models()}, a size such as {@code 20x1}, or the path of a module
   *     file
   */
  public DisplayBuilder display(String model) {
    return new DisplayBuilder(this, module(model));
  }

  /** Returns the name and a description of each module: the named parts first, plugins' last. */
  public synchronized Map<String, String> models() {
    Map<String, String> models = new LinkedHashMap<>();
    ModuleFile.builtIn().forEach(name -> models.put(name, module(name).summary()));
    moduleFiles().all().forEach((name, module) -> models.put(name, module.summary()));
    return Collections.unmodifiableMap(models);
  }

  synchronized ModuleSpec module(String model) {
    ModuleSpec module = modules.get(model);
    if (module == null) {
      Optional<ModuleSpec> ours = ModuleFile.ours(model);
      module = ours.isPresent() ? ours.get() : othersModule(model);
      // A user's file may change.
      if (ModuleFile.builtIn().contains(model)) {
        modules.put(model, module);
      }
    }
    return module;
  }

  private ModuleSpec othersModule(String model) {
    Optional<ModuleSpec> found = moduleFiles().get(model);
    if (found.isEmpty()) {
      String choice = ": give a size such as 20x4, a module file, or one of ";
      throw new InputException(
          "unknown model " + Texts.quote(model) + choice + String.join(", ", models().keySet()));
    }
    return found.get();
  }

  private synchronized NamedFiles<ModuleSpec> moduleFiles() {
    if (moduleFiles == null) {
      moduleFiles = NamedFiles.modules(source.files(problems::add), problems::add);
    }
    return moduleFiles;
  }

  private synchronized NamedFiles<Rom> romFiles() {
    if (romFiles == null) {
      romFiles =
          NamedFiles.roms(
              source.files(problems::add), name -> providedRom(name).isPresent(), problems::add);
    }
    return romFiles;
  }

  /** Returns the names of the ROMs. */
  public synchronized List<String> roms() {
    List<String> names = new ArrayList<>(RomFile.NAMES);
    pluginRoms().forEach(rom -> names.add(rom.name()));
    names.addAll(romFiles().all().keySet());
    return List.copyOf(names);
  }

  private List<Rom> pluginRoms() {
    return Stream.concat(
            givenRoms.stream(), controllers().stream().flatMap(chip -> chip.roms().stream()))
        .toList();
  }

  /** Returns one of {@link #roms()}, or reads the ROM file at a path. */
  synchronized Rom rom(String name) {
    Optional<Rom> provided = providedRom(name);
    return provided.isPresent() ? provided.get() : romFile(name);
  }

  private Optional<Rom> providedRom(String name) {
    Optional<String> builtIn = RomFile.builtIn(name);
    if (builtIn.isPresent()) {
      if (!roms.containsKey(builtIn.get())) {
        roms.put(builtIn.get(), RomFile.load(builtIn.get()));
      }
      return Optional.ofNullable(roms.get(builtIn.get()));
    }
    return pluginRoms().stream().filter(rom -> rom.name().equalsIgnoreCase(name)).findFirst();
  }

  private Rom romFile(String name) {
    Optional<Rom> found = romFiles().get(name);
    if (found.isEmpty()) {
      String known = String.join(", ", roms());
      throw new InputException(
          "unknown ROM " + Texts.quote(name) + "; found: " + known + "; or give a ROM file");
    }
    return found.get();
  }

  /** Returns the chips. */
  public synchronized List<ControllerModel> controllers() {
    return providers(ControllerModel.class).all();
  }

  synchronized ControllerModel controller(String name) {
    return providers(ControllerModel.class).get(name);
  }

  /** Returns the buses. */
  public synchronized List<Bus> buses() {
    return providers(Bus.class).all();
  }

  synchronized Bus bus(String name) {
    return providers(Bus.class).get(name);
  }

  /** Returns the renderers. */
  public synchronized List<Renderer> renderers() {
    return providers(Renderer.class).all();
  }

  /** Returns a renderer. */
  public synchronized Renderer renderer(String name) {
    return providers(Renderer.class).get(name);
  }

  /** Returns the blitters, the best available one first and the unavailable ones last. */
  public List<Blitter> blitters() {
    List<Blitter> all = new ArrayList<>(searchedBlitters().all());
    all.sort(
        Comparator.comparing((Blitter blitter) -> blitter.unavailable().isPresent())
            .thenComparing(Blitter::rank, Comparator.reverseOrder()));
    return List.copyOf(all);
  }

  /** Its callers use it outside the lock, where it must not change. */
  private synchronized Providers<Blitter> searchedBlitters() {
    providers(Blitter.class).search();
    return providers(Blitter.class);
  }

  /** Returns the best available blitter. */
  public Blitter blitter() {
    return blitters().get(0);
  }

  /**
   * Returns a blitter.
   *
   * @throws InputException also if it is unavailable, saying why
   */
  public Blitter blitter(String name) {
    Blitter blitter = searchedBlitters().get(name);
    Optional<String> reason = blitter.unavailable();
    if (reason.isPresent()) {
      throw new InputException("blitter " + blitter.name() + " is unavailable: " + reason.get());
    }
    return blitter;
  }

  /** Returns what a renderer needs: values for its options, and the best blitter if it asks. */
  public Renderer.Context context(Renderer renderer, Map<String, String> options) {
    return new RenderContext(Options.of(renderer.options(), options), this, null);
  }

  /** Returns what a renderer needs, with a given blitter. */
  public Renderer.Context context(Renderer renderer, Map<String, String> options, Blitter blitter) {
    return new RenderContext(Options.of(renderer.options(), options), this, blitter);
  }

  private record RenderContext(Options options, Catalog catalog, @Nullable Blitter forced)
      implements Renderer.Context {
    @Override
    public Blitter blitter() {
      return forced != null ? forced : catalog.blitter();
    }
  }

  /** Writes one frame with a renderer's default options. */
  public void render(String renderer, Frame frame, OutputStream out) throws IOException {
    Renderer found = renderer(renderer);
    found.render(frame, out, context(found, Map.of()));
  }

  @SuppressWarnings("unchecked") // Each lies under its own type.
  private synchronized <T extends Provider> Providers<T> providers(Class<T> type) {
    if (!kinds.containsKey(type)) {
      kinds.put(type, new Providers<>(type, givenProviders, source, problems));
    }
    return (Providers<T>) Objects.requireNonNull(kinds.get(type));
  }
}
