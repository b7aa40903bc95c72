package org.charlcd.core;

/**
 * One whole byte on the bus, as a controller understood it.
 *
 * @param timeNs its last falling edge of E
 * @param controller 0, or 1 for the second controller of a 40x4
 * @param kind what RS and R/W made it
 * @param value the byte written or read
 * @param dropped whether the chip was busy and ignored it
 * @param meaning what it means, for people; the wording may change
 */
public record Transfer(
    long timeNs, int controller, Kind kind, int value, boolean dropped, String meaning) {
  /** The four kinds of transfer. */
  public enum Kind {
    /** An instruction was written. */
    INSTRUCTION,
    /** Data was written. */
    DATA,
    /** The busy flag and the address were read. */
    STATUS,
    /** Data was read. */
    READ
  }
}
