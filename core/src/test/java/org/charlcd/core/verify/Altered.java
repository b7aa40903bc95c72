package org.charlcd.core.verify;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.charlcd.api.Blitter;
import org.charlcd.api.Bus;
import org.charlcd.api.ControllerModel;
import org.charlcd.api.Provider;
import org.charlcd.api.Renderer;

/** A provider with one method replaced: its own, or that of a port, extension, sink or painter. */
final class Altered {
  /** What runs in place of the method. */
  interface Body {
    Object run(Call call) throws Throwable;
  }

  /** A call of the method, whose arguments may be changed before it proceeds. */
  static final class Call {
    final Object[] arguments;
    private final Object target;
    private final Method method;

    private Call(Object target, Method method, Object[] arguments) {
      this.target = target;
      this.method = method;
      this.arguments = arguments;
    }

    int number(int index) {
      return (Integer) arguments[index];
    }

    Object proceed() throws Throwable {
      try {
        return method.invoke(target, arguments);
      } catch (InvocationTargetException e) {
        throw e.getCause();
      }
    }
  }

  private static final List<Class<?>> TYPES =
      List.of(
          ControllerModel.class,
          ControllerModel.Extension.class,
          Bus.class,
          Bus.Port.class,
          Renderer.class,
          Renderer.Sink.class,
          Blitter.class,
          Blitter.Painter.class);

  private Altered() {}

  static Provider of(Provider sound, String method, Body body) {
    return (Provider) wrap(sound, method, body);
  }

  static Body returns(Object result) {
    return call -> result;
  }

  /** Returns one result and another in turn. */
  static Body alternates(Object first, Object second) {
    int[] calls = {0};
    return call -> calls[0]++ % 2 == 0 ? first : second;
  }

  static Body throwing(Throwable thrown) {
    return call -> {
      throw thrown;
    };
  }

  /** Throws where a test holds, and otherwise proceeds. */
  static Body failsIf(Predicate<Call> test) {
    return call -> {
      if (test.test(call)) {
        throw new IllegalStateException();
      }
      return call.proceed();
    };
  }

  private static Object wrap(Object target, String name, Body body) {
    if (target instanceof Optional<?> optional) {
      return optional.map(inner -> wrap(inner, name, body));
    }
    for (Class<?> type : TYPES) {
      if (type.isInstance(target)) {
        return Proxy.newProxyInstance(
            Altered.class.getClassLoader(),
            new Class<?>[] {type},
            (proxy, method, arguments) -> {
              Call call = new Call(target, method, arguments);
              return method.getName().equals(name)
                  ? body.run(call)
                  : wrap(call.proceed(), name, body);
            });
      }
    }
    return target;
  }
}
