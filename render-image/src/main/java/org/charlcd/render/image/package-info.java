/** A Swing view of a display, for simulators. */
package org.charlcd.render.image;
