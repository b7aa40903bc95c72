package org.charlcd.core.verify;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.List;
import org.charlcd.api.Nullable;

/** Intercepts calls by a proxy, so that methods which an interface gains later are covered too. */
final class CallSpy {
  /** Gets each call, and passes it on. */
  interface Handler {
    @Nullable
    Object handle(String method, List<Object> arguments, Violation.Call<@Nullable Object> call);
  }

  private CallSpy() {}

  @SuppressWarnings("NullAway") // A proxy's handler returns null for a void method.
  static <T> T on(Class<T> type, T target, Handler handler) {
    return type.cast(
        Proxy.newProxyInstance(
            type.getClassLoader(),
            new Class<?>[] {type},
            (proxy, method, arguments) ->
                handler.handle(
                    method.getName(),
                    arguments == null ? List.of() : Arrays.asList(arguments),
                    () -> invoke(method, target, arguments))));
  }

  private static @Nullable Object invoke(
      Method method, Object target, Object @Nullable [] arguments) {
    try {
      return method.invoke(target, arguments);
    } catch (InvocationTargetException e) {
      throw Violation.thrown(method.getName(), e.getTargetException());
    } catch (IllegalAccessException e) {
      throw new LinkageError("the interfaces of the api are public", e);
    }
  }
}
