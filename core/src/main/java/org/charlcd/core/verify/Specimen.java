package org.charlcd.core.verify;

import java.util.List;

/** One display's worker of the provider on trial: a chip's extensions, or a bus's port. */
interface Specimen {
  /** All that is needed to go back to a moment. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  record Saved(byte[] display, byte[] own, long now) {}

  /** Makes specimens of one provider, and traffic that suits them. */
  interface Source {
    /** Returns how many setups there are, such as glasses or options; the first is the plainest. */
    int setups();

    /** Writes the call that makes a specimen. */
    String describe(int setup);

    /** Returns the method that makes a worker. */
    String factory();

    /**
     * Makes a specimen.
     *
     * @param inward whether the engine's own calls to the provider are among what is seen
     */
    Specimen create(int setup, boolean inward);

    /** Returns some calls of a host. */
    List<Step> traffic(int setup, SeededChoices dice, int length);

    /** Returns a call that must change nothing. */
    Step query(SeededChoices dice);

    /** Returns whether the worker is told when the host's clock is set. */
    boolean retimes();
  }

  /** Makes a call, and returns all that came of it. */
  List<CallResult> call(Step step);

  /** Writes the call that a step would now make. */
  String describe(Step step);

  Saved save();

  void restore(Saved saved);

  /** Sets the host's clock, and returns by how much. Times are still seen as on the old one. */
  long retime(long now);
}
