package org.charlcd.core.verify;

import org.charlcd.api.Nullable;

/** What a {@link PluginWatch} has seen go wrong. Its message names the jar and the method. */
public final class PluginFailure extends Error {
  private static final long serialVersionUID = 1L;

  PluginFailure(String message, @Nullable Throwable cause) {
    super(message, cause);
  }

  /** Returns whether an exception is one, or stands for one and has its message. */
  public static boolean is(Throwable thrown) {
    return thrown instanceof PluginFailure || thrown.getCause() instanceof PluginFailure;
  }
}
