package org.charlcd.core.catalog;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.charlcd.api.Blitter;
import org.charlcd.api.Bus;
import org.charlcd.api.ControllerModel;
import org.charlcd.api.InputException;
import org.charlcd.api.Nullable;
import org.charlcd.api.Provider;
import org.charlcd.api.Renderer;
import org.charlcd.core.engine.PluginFault;
import org.charlcd.core.text.Texts;

/**
 * The providers of one kind, by name. One that is broken or has a name twice is reported and left
 * out.
 *
 * <p>Core's own always keep their names, so one of them is found without a search of the paths,
 * which would be most of the time that a first display takes. It is not safe for several threads.
 */
public final class Providers<T extends Provider> {
  /** Makes the providers that are not ours, so that it can put something in front of them. */
  public interface Maker {
    /**
     * Makes one, or returns null to leave it out.
     *
     * @param test throws if the provider is not fit for use
     */
    <T extends Provider> @Nullable T make(
        Class<T> spi, String kind, String jar, ServiceLoader.Provider<T> found, Consumer<T> test);
  }

  private static volatile @Nullable Maker maker;

  private final Class<T> type;
  private final String kind;
  private final List<Provider> given;
  private final PluginSource source;
  private final Collection<String> problems;
  private final Map<String, T> byName = new LinkedHashMap<>();
  private int made;
  private boolean searched;

  /** That of the thread which first asked for this kind, whenever the search then comes. */
  private final ClassLoader loader = loader();

  /**
   * Creates one.
   *
   * @param given objects of any kind that the host has added, which come after core's
   * @param problems gets a line for each that is left out
   */
  public Providers(
      Class<T> type, List<Provider> given, PluginSource source, Collection<String> problems) {
    this.type = type;
    kind =
        type == ControllerModel.class
            ? "controller"
            : type.getSimpleName().toLowerCase(Locale.ROOT);
    this.given = given;
    this.source = source;
    this.problems = problems;
  }

  /** Sets the maker of every catalogue in this JVM, or takes it away. */
  public static void setMaker(@Nullable Maker another) {
    maker = another;
  }

  /** Adds the next of core's own, and returns whether there was one. */
  private boolean addOwn() {
    T provider = type.cast(BuiltIns.make(type, made));
    if (provider != null) {
      made++;
      byName.put(provider.name().toLowerCase(Locale.ROOT), provider);
    }
    return provider != null;
  }

  /** Finds all the providers, unless that has been done. */
  public void search() {
    if (searched) {
      return;
    }
    while (addOwn()) {
      // All of core's names are taken before a stranger asks for one.
    }
    given.stream()
        .filter(type::isInstance)
        .forEach(provider -> add(new Given<>(type.cast(provider))));
    for (ServiceLoader.Provider<T> found : source.providers(type, kind, loader, problems)) {
      if (byName.values().stream().noneMatch(each -> PluginFault.classOf(each) == found.type())) {
        add(found);
      }
    }
    searched = true;
  }

  /** A provider that is at hand already. */
  public record Given<T>(T get) implements ServiceLoader.Provider<T> {
    @Override
    @SuppressWarnings("unchecked") // It is the class of a T.
    public Class<? extends T> type() {
      return (Class<? extends T>) get.getClass();
    }
  }

  /** Returns the context loader if it sees this copy of charlcd, as a host's plugin loader does. */
  static ClassLoader loader() {
    ClassLoader own = Providers.class.getClassLoader();
    ClassLoader context = Thread.currentThread().getContextClassLoader();
    for (ClassLoader each = context; each != null; each = each.getParent()) {
      if (each == own) {
        return context;
      }
    }
    return own;
  }

  static boolean isBuiltIn(String className) {
    return className.startsWith("org.charlcd.core.")
        || className.startsWith("org.charlcd.render.")
        || className.startsWith("org.charlcd.nativeblit.");
  }

  private void add(ServiceLoader.Provider<T> found) {
    try {
      T provider = make(found);
      if (provider == null) {
        return;
      }
      String name = provider.name();
      T first = byName.putIfAbsent(name.toLowerCase(Locale.ROOT), provider);
      if (first != null && !source.isCopy(PluginFault.classOf(first), found.type())) {
        String other = source.origin(PluginFault.classOf(first));
        report(found, Texts.quote(name) + " is left out: " + other + " has one of that name");
      }
    } catch (RuntimeException | Error e) {
      String what =
          e instanceof ServiceConfigurationError && e.getCause() != null
              ? PluginFault.threw("its constructor or static initialiser", e.getCause())
              : cause(e);
      report(found, found.type().getName() + " failed: " + what);
    }
  }

  private void report(ServiceLoader.Provider<T> found, String problem) {
    problems.add(source.origin(found.type()) + ": " + kind + " " + problem);
  }

  private @Nullable T make(ServiceLoader.Provider<T> found) {
    Maker other = maker;
    if (isBuiltIn(found.type().getName())) {
      return found.get();
    } else if (other != null) {
      return other.make(type, kind, source.origin(found.type()), found, Providers::tryOut);
    }
    T provider = found.get();
    tryOut(provider);
    return provider;
  }

  /** Calls what is asked of every provider while another is looked for. */
  private static void tryOut(Provider provider) {
    String name = ask(provider, "name()", provider::name);
    if (name.isEmpty() || name.indexOf(' ') >= 0) {
      throw new PluginFault(provider, "its name() is empty or has a space");
    }
    ask(provider, "description()", provider::description);
    if (provider instanceof Renderer renderer) {
      ask(provider, "extensions()", renderer::extensions);
      ask(provider, "options()", renderer::options);
    } else if (provider instanceof Bus bus) {
      ask(provider, "i2cAddresses()", bus::i2cAddresses);
      ask(provider, "options()", bus::options);
      ask(provider, "wires()", bus::wires);
      ask(provider, "candidates()", bus::candidates);
      ask(provider, "successorOf()", bus::successorOf);
    } else if (provider instanceof ControllerModel chip) {
      ask(provider, "timing()", chip::timing);
      ask(provider, "rom()", chip::rom);
      ask(provider, "roms()", chip::roms);
    } else if (provider instanceof Blitter blitter) {
      ask(provider, "unavailable()", blitter::unavailable);
      ask(provider, "rank()", blitter::rank);
    }
  }

  private static <R> R ask(Provider provider, String method, Supplier<R> call) {
    R result;
    try {
      result = call.get();
    } catch (Throwable e) {
      throw new PluginFault(provider, PluginFault.threw(method, e));
    }
    return PluginFault.unlessNull(result, provider, method);
  }

  static String cause(Throwable failure) {
    Throwable root = failure instanceof ServiceConfigurationError ? failure.getCause() : null;
    if (root instanceof ExceptionInInitializerError && root.getCause() != null) {
      root = root.getCause();
    }
    Throwable shown = root == null ? failure : root;
    return Objects.requireNonNullElse(shown.getMessage(), shown.getClass().getSimpleName());
  }

  /** Names the jar and the provider whose own code, or else whose jar, a call is in. */
  public Optional<String> blame(StackTraceElement call, boolean ownCodeOnly) {
    String className = call.getClassName();
    for (T provider : byName.values()) {
      Class<?> own = PluginFault.classOf(provider);
      boolean ownCode = (className + "$").startsWith(own.getName() + "$");
      if (!isBuiltIn(own.getName()) && (ownCode || (!ownCodeOnly && sharesJar(own, className)))) {
        String culprit = ownCode ? kind + " " + Texts.quote(provider.name()) : className;
        return Optional.of(source.origin(own) + ": " + culprit);
      }
    }
    return Optional.empty();
  }

  private boolean sharesJar(Class<?> provider, String className) {
    try {
      return source
          .origin(Class.forName(className, false, provider.getClassLoader()))
          .equals(source.origin(provider));
    } catch (ClassNotFoundException | LinkageError e) {
      return false;
    }
  }

  public List<T> all() {
    search();
    return List.copyOf(byName.values());
  }

  public T get(String name) {
    String key = name.toLowerCase(Locale.ROOT);
    while (!searched && !byName.containsKey(key)) {
      if (!addOwn()) {
        search();
      }
    }
    T provider = byName.get(key);
    if (provider == null) {
      StringJoiner known = new StringJoiner(", ").setEmptyValue("none");
      byName.values().forEach(each -> known.add(each.name()));
      throw new InputException("unknown " + kind + " " + Texts.quote(name) + "; found: " + known);
    }
    return provider;
  }
}
