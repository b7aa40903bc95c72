package org.charlcd.core.engine;

import java.util.Collection;
import java.util.Map;
import org.charlcd.api.Nullable;
import org.charlcd.api.Option;

/**
 * A plugin's breach of its contract that shows only after its call has returned. Its class is put
 * on top of the stack trace, where the catalogue looks for whom to blame.
 */
public final class PluginFault extends IllegalStateException {
  private static final long serialVersionUID = 1L;

  /** What takes the place of a plugin's object, and passes its calls on. */
  public interface StandIn {
    Class<?> pluginClass();
  }

  /** Blames a provider, or a worker that one has made. */
  public PluginFault(Object culprit, String message) {
    super(message);
    StackTraceElement[] calls = getStackTrace();
    StackTraceElement[] all = new StackTraceElement[calls.length + 1];
    all[0] = new StackTraceElement(classOf(culprit).getName(), "<returned>", null, -1);
    System.arraycopy(calls, 0, all, 1, calls.length);
    setStackTrace(all);
  }

  /** Returns the class of a plugin's object, also where a stand-in takes its place. */
  public static Class<?> classOf(Object object) {
    return object instanceof StandIn standIn ? standIn.pluginClass() : object.getClass();
  }

  /** Returns the words for what a method has thrown. */
  public static String threw(String method, Throwable thrown) {
    Throwable shown =
        thrown instanceof ExceptionInInitializerError && thrown.getCause() != null
            ? thrown.getCause()
            : thrown;
    String message = shown.getMessage();
    return method
        + " threw "
        + shown.getClass().getSimpleName()
        + (message == null ? "" : ": " + message);
  }

  /** Returns whether a result is null, or has a null in it. */
  public static boolean holdsNull(@Nullable Object result) {
    if (result instanceof Collection<?> all) {
      for (Object each : all) {
        if (holdsNull(each)) {
          return true;
        }
      }
    } else if (result instanceof Map<?, ?> map) {
      return holdsNull(map.keySet()) || holdsNull(map.values());
    }
    return result == null || (result instanceof Option option && option.name() == null);
  }

  /** Returns what a plugin's method returned, which must not be null. */
  public static <T> T unlessNull(T result, Object culprit, String method) {
    if (holdsNull(result)) {
      throw new PluginFault(culprit, method + " returned null");
    }
    return result;
  }
}
