package org.charlcd.core;

import java.util.OptionalLong;
import org.charlcd.api.InputException;
import org.charlcd.api.Nullable;
import org.charlcd.core.engine.Injection;

/**
 * A fault on purpose, for {@link DisplayBuilder#inject} or {@link Display#inject}. It acts between
 * the bus and the chip, and the checks see only what it does to the module's pins. It never
 * changes.
 *
 * <pre>{@code
 * stuck:D6=low    holds a line, low or high
 * open:RW         leaves a line to the module's pull-ups; E has none, and gets no pulses
 * crossed:D4,D7   swaps two lines
 * bridged:D5,D6   joins two lines; low wins
 * glitch          adds a pulse of E, of 1 us unless it is given a span
 * lost-pulse      takes the next pulse of E away, or all that begin in its span
 * power-off       takes the supply from the module and its backpack, which come back reset
 * nak             leaves the I2C address unanswered
 * }</pre>
 */
public final class InjectedFault {
  final Injection injection;

  InjectedFault(Injection injection) {
    this.injection = injection;
  }

  /**
   * Reads a spelling, which may end in a start and a span, as {@code power-off@2s+300ms} does.
   * Without them a fault holds from the moment that it is given, and for good.
   *
   * @throws InputException that lists the good spellings, if this is none
   */
  public static InjectedFault of(String spelling) {
    return new InjectedFault(Injection.parse(spelling));
  }

  /** Returns the same fault, beginning at a time of the host's clock. */
  public InjectedFault at(long timeNs) {
    return new InjectedFault(injection.at(timeNs));
  }

  /** Returns the same fault, ending after a span. */
  public InjectedFault lasting(long spanNs) {
    return new InjectedFault(injection.lasting(spanNs));
  }

  /** Returns the time at which it begins, if it has one. */
  public OptionalLong startNs() {
    return injection.from() == Injection.UNSAID
        ? OptionalLong.empty()
        : OptionalLong.of(injection.from());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof InjectedFault fault && injection.equals(fault.injection);
  }

  @Override
  public int hashCode() {
    return injection.hashCode();
  }

  /** Returns its spelling. */
  @Override
  public String toString() {
    return injection.toString();
  }
}
