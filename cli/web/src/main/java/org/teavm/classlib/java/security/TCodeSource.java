package org.teavm.classlib.java.security;

import java.net.URL;

/** {@link java.security.CodeSource}, of which none is made. TeaVM finds it by its name. */
public abstract class TCodeSource {
  public abstract URL getLocation();
}
