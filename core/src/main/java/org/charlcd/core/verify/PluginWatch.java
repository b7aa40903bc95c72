package org.charlcd.core.verify;

import java.io.IOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.function.Consumer;
import org.charlcd.api.ControllerModel;
import org.charlcd.api.InputException;
import org.charlcd.api.Nullable;
import org.charlcd.api.Provider;
import org.charlcd.api.Renderer;
import org.charlcd.core.catalog.Providers;
import org.charlcd.core.engine.PluginFault;
import org.charlcd.core.text.Texts;

/**
 * Stands in front of a plugin's provider, and of each port, extension, sink and painter that it
 * makes. It tells a listener of every call, and turns whatever one throws, or a null that it
 * returns, into a {@link PluginFailure}.
 *
 * <p>Only the command installs it. A host gets its plugins' own objects, at their full speed.
 */
public final class PluginWatch implements InvocationHandler {
  /**
   * A provider that is not ours.
   *
   * @param type the name of its class, which is also its name until it has given one
   */
  public record Plugin(String jar, String kind, String type, String name) {
    /** Returns the line that tells a user what one of its methods did. */
    public String failed(String what) {
      return jar + ": " + kind + " " + Texts.quote(name) + " failed: " + what;
    }
  }

  /** Hears when a plugin's code runs. */
  public interface Listener {
    /** Returns whether a provider may be made. One that may not is left out in silence. */
    default boolean admits(Plugin plugin) {
      return true;
    }

    default void enter(Plugin plugin, String method) {}

    /** Ends the latest call that has been entered. */
    default void leave() {}
  }

  /** The methods whose contract lets them refuse the user's options. */
  private static final Set<String> MAY_REFUSE =
      Set.of("connect", "render", "timed", "open", "accept", "finish");

  private static final Set<String> MAY_RETURN_NULL = Set.of("map", "romInUse");

  private final Listener listener;
  private final Plugin plugin;
  private final Object target;
  private final boolean namesFailures;

  private PluginWatch(Listener listener, Plugin plugin, Object target, boolean namesFailures) {
    this.listener = listener;
    this.plugin = plugin;
    this.target = target;
    this.namesFailures = namesFailures;
  }

  /** Watches each plugin that any catalogue loads from now on, or none for null. */
  public static void install(@Nullable Listener listener) {
    Providers.setMaker(listener == null ? null : new Maker(listener));
  }

  private record Maker(Listener listener) implements Providers.Maker {
    @Override
    public <T extends Provider> @Nullable T make(
        Class<T> spi, String kind, String jar, ServiceLoader.Provider<T> found, Consumer<T> test) {
      String type = found.type().getName();
      Plugin unnamed = new Plugin(jar, kind, type, type);
      if (!listener.admits(unnamed)) {
        return null;
      }
      T provider;
      listener.enter(unnamed, "constructor or static initialiser");
      try {
        provider = found.get();
      } finally {
        listener.leave();
      }
      T untested = new PluginWatch(listener, unnamed, provider, false).as(spi);
      test.accept(untested);
      Plugin named = new Plugin(jar, kind, type, untested.name());
      return new PluginWatch(listener, named, provider, true).as(spi);
    }
  }

  private <T> T as(Class<T> spi) {
    Class<?>[] types = {spi, PluginFault.StandIn.class};
    return spi.cast(Proxy.newProxyInstance(PluginWatch.class.getClassLoader(), types, this));
  }

  /** Returns the class of a provider, whether it is watched or not. */
  public static Class<?> classOf(Provider provider) {
    return PluginFault.classOf(provider);
  }

  /** Returns the same provider, but with its exceptions and nulls passed on unchanged. */
  static Provider withRawFailures(Provider provider) {
    Class<?> type = provider.getClass();
    return Proxy.isProxyClass(type) && Proxy.getInvocationHandler(provider) instanceof PluginWatch w
        ? new PluginWatch(w.listener, w.plugin, w.target, false)
            .as(type.getInterfaces()[0].asSubclass(Provider.class))
        : provider;
  }

  @Override
  @SuppressWarnings("NullAway") // A proxy's handler returns null for a void method.
  public Object invoke(Object proxy, Method method, Object[] arguments) throws Throwable {
    String name = method.getName();
    if (method.getDeclaringClass() == PluginFault.StandIn.class) {
      return target.getClass();
    } else if (method.getDeclaringClass() == Object.class) {
      return name.equals("equals") ? proxy == arguments[0] : method.invoke(this);
    }
    Object result;
    listener.enter(plugin, name);
    try {
      result = method.invoke(target, arguments);
    } catch (InvocationTargetException e) {
      Throwable thrown = e.getTargetException();
      throw namesFailures && !isPassedOn(name, thrown)
          ? failure(PluginFault.threw(name + "()", thrown), thrown)
          : thrown;
    } finally {
      listener.leave();
    }
    if (method.getReturnType().isPrimitive() || MAY_RETURN_NULL.contains(name)) {
      return result;
    } else if (namesFailures && PluginFault.holdsNull(result)) {
      throw failure(name + "() returned null", null);
    }
    return result == null ? null : watched(proxy, method, arguments, result);
  }

  /** Returns a result, with a watch in front of it if the plugin has code in it. */
  private Object watched(Object proxy, Method method, Object[] arguments, Object result)
      throws Throwable {
    return switch (method.getName()) {
      case "connect", "painter" -> worker(result, method.getReturnType());
      case "onFourWires" -> result == target ? proxy : worker(result, method.getReturnType());
      case "newExtension" ->
          ((Optional<?>) result).map(each -> worker(each, ControllerModel.Extension.class));
      // The default sink is made again, so that its call of render comes through the watch.
      case "open" ->
          result.getClass().getEnclosingClass() == Renderer.class
              ? InvocationHandler.invokeDefault(proxy, method, arguments)
              : worker(result, Renderer.Sink.class);
      default -> result;
    };
  }

  private Object worker(Object worker, Class<?> spi) {
    return new PluginWatch(listener, plugin, worker, namesFailures).as(spi);
  }

  /** Returns whether an exception is one that the contract allows, or has its culprit already. */
  private static boolean isPassedOn(String method, Throwable thrown) {
    if (thrown instanceof InputException) {
      return MAY_REFUSE.contains(method);
    }
    return thrown instanceof PluginFault
        || (thrown instanceof IOException && method.equals("restore"))
        || PluginFailure.is(thrown);
  }

  /**
   * Returns an Error, which no caller catches by mistake. For a bus it is wrapped in an exception,
   * since the inference skips a bus that throws, and serve refuses a line that a bus cannot take.
   */
  private Throwable failure(String what, @Nullable Throwable cause) {
    PluginFailure failure = new PluginFailure(plugin.failed(what), cause);
    if (!plugin.kind().equals("bus")) {
      return failure;
    }
    return cause instanceof UnsupportedOperationException
        ? new UnsupportedOperationException(failure.getMessage(), failure)
        : new IllegalStateException(failure.getMessage(), failure);
  }
}
