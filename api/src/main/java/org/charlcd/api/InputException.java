package org.charlcd.api;

/**
 * Bad input from a user: a file, a name or a setting. The message names the place and the cause,
 * and is fit to show as it is.
 */
public final class InputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  /** Creates one with a message for the user. */
  public InputException(String message) {
    super(message);
  }

  /** Creates one with a message for the user and the failure behind it. */
  public InputException(String message, Throwable cause) {
    super(message, cause);
  }
}
