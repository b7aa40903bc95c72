package org.charlcd.core.analysis.infer;

import org.charlcd.core.analysis.strobe.WireMap;

/**
 * Which channels of a capture are which wires of which buses.
 *
 * @param crossed on I2C, whether SCL and SDA carry each other's signal; the map has them put right
 * @param still on I2C, the wire that never moves although the other does; or empty
 */
public record ChannelMap(BusChoices choices, WireMap map, boolean crossed, String still) {
  ChannelMap(BusChoices choices, WireMap map) {
    this(choices, map, false, "");
  }
}
