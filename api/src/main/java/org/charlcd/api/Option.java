package org.charlcd.api;

/**
 * A setting that a renderer or a bus accepts.
 *
 * @param name what the user types before the equals sign
 * @param defaultValue the value when the user gives none; may be empty
 * @param help one line on its meaning and its values
 */
public record Option(String name, String defaultValue, String help) {}
