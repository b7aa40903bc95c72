package org.charlcd.core.verify;

/**
 * One step of some traffic. Its time counts from the step before, so any can be left out.
 *
 * @param role what the step is for
 * @param method the call to make, if the role has one
 * @param gapNs the wait before it
 * @param first its first number, such as an address; the specimen knows which it needs
 * @param second its second number
 */
record Step(Role role, String method, long gapNs, int first, int second) {
  /** Each but {@link #TRAFFIC} must make no difference to what the traffic gives. */
  enum Role {
    TRAFFIC,
    /** A call on a second display that has the same provider. */
    NEIGHBOUR,
    /** A question that nobody needed to ask. */
    QUERY,
    SAVE,
    /** Saves, and goes on with a new display that is restored from that. */
    REOPEN,
    /** Saves, for a {@link #REWIND}. */
    MARK,
    /** Goes back to the latest mark, in the same display. */
    REWIND,
    /** Sets the host's clock to {@code first} seconds. */
    RETIME
  }

  static Step call(String method, long gapNs, int first, int second) {
    return new Step(Role.TRAFFIC, method, gapNs, first, second);
  }

  static Step of(Role role, int first) {
    return new Step(role, "", 0, first, 0);
  }

  Step as(Role other) {
    return new Step(other, method, gapNs, first, second);
  }

  Step atOnce() {
    return new Step(role, method, 0, first, second);
  }
}
