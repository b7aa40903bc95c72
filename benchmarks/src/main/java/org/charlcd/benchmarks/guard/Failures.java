package org.charlcd.benchmarks.guard;

import org.charlcd.api.InputException;

/** Puts the failure of a benchmark into words. */
public final class Failures {
  private Failures() {}

  /** Returns what was thrown, and through which method of a plugin, if through one. */
  public static String describe(Throwable thrown) {
    if (thrown instanceof InputException) {
      return String.valueOf(thrown.getMessage());
    }
    String method = "";
    for (StackTraceElement call : thrown.getStackTrace()) {
      if (call.getClassName().startsWith("org.charlcd.benchmarks.")) {
        break;
      } else if (!call.getClassName().matches("(org\\.charlcd|java|jdk|sun)\\..*")) {
        method = call.getMethodName() + "() threw ";
      }
    }
    return method + thrown;
  }
}
