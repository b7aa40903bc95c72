package org.charlcd.core.engine;

import org.charlcd.api.Nullable;

/**
 * What a host's listener has thrown. It is kept until the display has finished the call, so that a
 * host can break out of its run and leave nothing half done.
 */
public final class HeldFailure {
  private @Nullable Throwable thrown;

  /** How many calls are under way that are made of smaller ones. */
  private int holds;

  /** Keeps an unchecked exception or an error, unless one came before it. */
  public void keep(Throwable failure) {
    thrown = thrown == null ? failure : thrown;
  }

  /** Begins a call that is made of smaller ones, on a display that may have no listeners. */
  public static void hold(@Nullable HeldFailure own) {
    if (own != null) {
      own.holds++;
    }
  }

  /** Ends it, and throws what a listener threw in it. */
  public static void release(@Nullable HeldFailure own) {
    if (own != null) {
      own.holds--;
      own.rethrow();
    }
  }

  /** Throws the first thing that a listener has thrown, unless a larger call is under way. */
  public void rethrow() {
    Throwable failure = thrown;
    if (failure == null || holds > 0) {
      return;
    }
    thrown = null;
    if (failure instanceof Error error) {
      throw error;
    }
    throw (RuntimeException) failure;
  }
}
