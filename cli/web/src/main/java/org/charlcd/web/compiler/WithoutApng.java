package org.charlcd.web.compiler;

import org.charlcd.render.image.format.ApngRenderer;
import org.teavm.classlib.ServiceLoaderFilter;

/** Runs inside TeaVM, and leaves out the one renderer that needs file channels. */
public final class WithoutApng implements ServiceLoaderFilter {
  @Override
  public boolean apply(String service, String provider) {
    return !provider.equals(ApngRenderer.class.getName());
  }
}
