package org.charlcd.core.engine;

/**
 * State that is copied whole. Every field comes along by itself, so a {@code copy()} only has to
 * replace the arrays and other parts that can change.
 */
public abstract class Copyable implements Cloneable {
  protected Copyable() {}

  /** Returns an object of the same class with the same fields. */
  protected final Object sameFields() {
    try {
      return clone();
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }
}
