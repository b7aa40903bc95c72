package org.charlcd.core;

/**
 * How close a driver came to a limit whose breach is an error.
 *
 * @param rule the limit's rule
 * @param timeNs when
 * @param measuredNs the time that the driver allowed
 * @param limitNs the time that the chip needs; more than {@code measuredNs} in a breach
 */
public record Margin(Rule rule, long timeNs, long measuredNs, long limitNs) {}
