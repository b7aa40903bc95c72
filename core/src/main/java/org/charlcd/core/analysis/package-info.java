/**
 * Which setup a capture has, which rules a run breaks, and why. The emulator works without any of
 * this: it knows the checks only as a {@link org.charlcd.core.engine.Monitor}.
 */
package org.charlcd.core.analysis;
