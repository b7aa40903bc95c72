package org.charlcd.api;

/**
 * What all providers share. A provider is found by {@link java.util.ServiceLoader}, so it is a
 * public class with a public constructor without parameters. It is a cheap, stateless descriptor
 * that any thread may use; state belongs in the workers that it creates.
 */
public interface Provider {
  /**
   * Returns the name that users type: stable, without spaces, and unique among the providers of its
   * kind whatever the letter case.
   */
  String name();

  /** Returns one line for {@code charlcd list}. */
  default String description() {
    return "";
  }
}
