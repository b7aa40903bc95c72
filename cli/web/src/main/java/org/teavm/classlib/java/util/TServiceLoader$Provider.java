package org.teavm.classlib.java.util;

/** {@link java.util.ServiceLoader.Provider}. TeaVM finds it by its name. */
public interface TServiceLoader$Provider<S> {
  Class<? extends S> type();

  S get();
}
