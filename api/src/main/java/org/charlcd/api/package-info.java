/**
 * The four service interfaces, {@link org.charlcd.api.ControllerModel}, {@link
 * org.charlcd.api.Bus}, {@link org.charlcd.api.Renderer} and {@link org.charlcd.api.Blitter}, and
 * their values.
 *
 * <p>Throughout charlcd, nothing is null unless it is marked {@link org.charlcd.api.Nullable},
 * times are nanoseconds on the host's clock, and colours are {@code 0xAARRGGBB}. Interfaces grow
 * only by default methods, and enums may gain constants.
 */
package org.charlcd.api;
