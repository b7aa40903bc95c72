package org.teavm.classlib.java.security;

/** {@link java.security.ProtectionDomain}, of which none is made. TeaVM finds it by its name. */
public abstract class TProtectionDomain {
  public abstract TCodeSource getCodeSource();
}
