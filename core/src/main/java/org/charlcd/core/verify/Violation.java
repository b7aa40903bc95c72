package org.charlcd.core.verify;

import java.io.IOException;
import java.util.List;
import org.charlcd.api.Nullable;
import org.charlcd.core.engine.PluginFault;

/** Ends a trial at the moment that the provider breaks its contract. */
final class Violation extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** A call into the provider. */
  interface Call<T extends @Nullable Object> {
    T run() throws IOException;
  }

  /** A call into the provider that returns nothing. */
  interface Action {
    void run() throws IOException;
  }

  final String method;
  private final String problem;
  private final String evidence;

  /**
   * Creates one.
   *
   * @param problem the words that are the same whenever this breach is met
   * @param evidence what was seen this time, or nothing
   */
  Violation(String method, String problem, String evidence) {
    this(method, problem, evidence, null);
  }

  private Violation(String method, String problem, String evidence, @Nullable Throwable cause) {
    super(evidence.isEmpty() ? problem : problem + ": " + evidence, cause, false, false);
    this.method = method;
    this.problem = problem;
    this.evidence = evidence;
  }

  /** Blames a method for what it has thrown. */
  static Violation thrown(String method, Throwable failure) {
    if (failure instanceof Violation violation) {
      return violation;
    }
    String message = failure.getMessage();
    return new Violation(
        method,
        "throws " + failure.getClass().getSimpleName(),
        message == null ? "" : message,
        failure);
  }

  /** Makes a call, and blames a method for whatever that throws. */
  static <T extends @Nullable Object> T get(String method, Call<T> call) {
    try {
      return call.run();
    } catch (Throwable e) {
      throw thrown(method, e);
    }
  }

  /** The same, where the result must not be null. */
  static <T> T nonNull(String method, Call<@Nullable T> call) {
    T result = get(method, call);
    if (result == null || PluginFault.holdsNull(result)) {
      throw new Violation(method, "returns null", "");
    }
    return result;
  }

  static void run(String method, Action action) {
    boolean unused =
        get(
            method,
            () -> {
              action.run();
              return true;
            });
  }

  /** Returns the same breach, blamed on another method. */
  Violation of(String other) {
    return new Violation(other, problem, evidence, getCause());
  }

  /** Returns what is equal for two occurrences of one breach. */
  String identity() {
    return method + " " + problem;
  }

  Breach shownBy(List<String> calls) {
    return new Breach(method, String.valueOf(getMessage()), List.copyOf(calls));
  }
}
