/**
 * The emulator. {@link org.charlcd.core.Display} is a module to drive, {@link
 * org.charlcd.core.Replay} plays captures into one, and {@link org.charlcd.core.Catalog} finds
 * modules and plugins. Nothing here reads a clock, sleeps or starts a thread.
 */
package org.charlcd.core;
