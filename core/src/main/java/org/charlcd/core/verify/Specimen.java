package org.charlcd.core.verify;

import java.util.List;

/** What the provider under test has made for one display: its extensions, or its port. */
interface Specimen {
  /** All that is needed to go back to a moment. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  record Saved(byte[] display, byte[] own, long now) {}

  /** Makes specimens of one provider, and traffic that suits them. */
  interface Source {
    /** Returns how many setups there are, such as glasses or options; the first is the plainest. */
    int setups();

    /** Describes the call that makes a specimen. */
    String describe(int setup);

    /** Returns the provider's method that makes an extension or a port. */
    String factory();

    /**
     * Makes a specimen.
     *
     * @param innerCalls whether the results include the engine's own calls to the provider
     */
    Specimen create(int setup, boolean innerCalls);

    /** Returns some calls of a host. */
    List<Step> traffic(int setup, SeededChoices random, int length);

    /** Returns a call that must change nothing. */
    Step query(SeededChoices random);

    /** Returns whether the worker is told when the host's clock is set. */
    boolean retimes();
  }

  /** Makes a call, and returns all that came of it. */
  List<CallResult> call(Step step);

  /** Describes the call that a step would now make. */
  String describe(Step step);

  Saved save();

  void restore(Saved saved);
}
