package org.charlcd.core.trace;

import java.util.HashMap;
import java.util.Map;
import org.charlcd.api.Bus;
import org.charlcd.api.Nullable;

/** What a reader has learnt of a capture before its first event. */
public final class Capture {
  /** The bus, or null for I2C traffic whose device is still to be found. */
  public @Nullable Bus bus;

  /** Whether the events are I2C bytes. */
  public boolean i2c;

  /** Whether I2C transactions must be told apart by their gaps. */
  public boolean withoutStops;

  /** The sampling period; 0 for exact times. */
  public long sampleNs;

  /** The sample rate that the user gave, or 0. */
  public long givenHz;

  /** Whether it was sampled at a rate that only its times can tell. */
  public boolean rateUnknown;

  /** What a recording of our own says of the display that made it. */
  public final Map<String, String> recorded = new HashMap<>();
}
