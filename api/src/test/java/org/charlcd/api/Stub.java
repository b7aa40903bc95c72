package org.charlcd.api;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Map;

/** Stands in for the interfaces that only core implements. */
public final class Stub {
  private Stub() {}

  /**
   * Returns an object whose methods give the answers under their names. An answer that is a list is
   * indexed by the first argument. A default method without an answer runs.
   */
  public static <T> T of(Class<T> type, Map<String, ?> answers) {
    return of(type, answers, null);
  }

  private static <T> T of(Class<T> type, Map<String, ?> answers, T otherwise) {
    InvocationHandler handler =
        (proxy, method, arguments) -> {
          Object answer = answers.get(method.getName());
          if (answer != null) {
            return answer instanceof List<?> list ? list.get((int) arguments[0]) : answer;
          }
          return method.isDefault()
              ? InvocationHandler.invokeDefault(proxy, method, arguments)
              : method.invoke(otherwise, arguments);
        };
    return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler));
  }

  /** Returns the usual 16x2, but for some answers. */
  public static Glass glass(Map<String, ?> answers) {
    return of(Glass.class, answers, UsualGlass.SIXTEEN_BY_TWO);
  }
}
