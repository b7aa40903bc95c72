package org.charlcd.benchmarks.guard;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/**
 * A JMH benchmark method with its states set up, ready to be called in the caller's thread. JMH
 * itself gives each benchmark a JVM of its own, in which two builds cannot take turns.
 *
 * <p>It is named as {@code Blitter.full,blitter=java,pitch=2}. A parameter that is not named keeps
 * the value that its field starts with. Every benchmark takes {@code plugins}, for {@link
 * #PLUGINS}.
 */
public final class Workload {
  /** The system property with the jars and folders in which benchmarks look for plugins. */
  public static final String PLUGINS = "charlcd.plugins";

  private static final String PACKAGE = "org.charlcd.benchmarks.";

  private final Map<String, String> parameters = new HashMap<>();
  private final Set<String> used = new HashSet<>();
  private final Map<Class<?>, Object> states = new HashMap<>();
  private final List<MethodHandle> beforeEachCall = new ArrayList<>();
  private final Result result = new Result();
  private final MethodHandle call;
  private final int operations;

  /** Results go here, so that the compiler cannot drop the work that makes them. */
  @SuppressWarnings("unused") // Method handles write its fields.
  private static final class Result {
    long number;
    Object reference = this;
  }

  Workload(ClassLoader loader, String name) throws Throwable {
    String[] parts = name.split(",", -1);
    for (int i = 1; i < parts.length; i++) {
      String[] pair = parts[i].split("=", 2);
      parameters.put(pair[0], URLDecoder.decode(pair[1], UTF_8));
    }
    System.setProperty(PLUGINS, Objects.requireNonNullElse(parameters.remove("plugins"), ""));
    Method method = find(loader.loadClass(PACKAGE + className(name)), methodName(name));
    OperationsPerInvocation batch = method.getAnnotation(OperationsPerInvocation.class);
    operations = batch == null ? 1 : batch.value();
    call = keepingResult(bound(method, state(method.getDeclaringClass())));
    if (!used.containsAll(parameters.keySet())) {
      throw new NoSuchFieldException(name + " names a parameter that the benchmark lacks");
    }
  }

  /** Calls a benchmark once, and returns its result for an operation, if that is a number. */
  public static double once(String name) throws Throwable {
    Workload workload = new Workload(Workload.class.getClassLoader(), name);
    workload.run(1);
    return (double) workload.result.number / workload.operations;
  }

  /** Returns the name of a benchmark with some parameters, whatever characters they hold. */
  public static String name(String benchmark, Map<String, String> parameters) {
    StringBuilder name = new StringBuilder(benchmark);
    new TreeMap<>(parameters)
        .forEach((key, value) -> name.append("," + key + "=" + URLEncoder.encode(value, UTF_8)));
    return name.toString();
  }

  static String className(String name) {
    return name.substring(0, name.indexOf('.')) + "Benchmark";
  }

  static String methodName(String name) {
    return name.split("[.,]", -1)[1];
  }

  private static Method find(Class<?> type, String name) throws NoSuchMethodException {
    for (Method method : type.getMethods()) {
      if (method.getName().equals(name) && method.isAnnotationPresent(Benchmark.class)) {
        return method;
      }
    }
    throw new NoSuchMethodException(type.getName() + " has no benchmark " + name);
  }

  private MethodHandle bound(Method method, Object state) throws Throwable {
    MethodHandle handle = MethodHandles.publicLookup().unreflect(method).bindTo(state);
    return MethodHandles.insertArguments(handle, 0, arguments(method));
  }

  private Object[] arguments(Method method) throws Throwable {
    Class<?>[] types = method.getParameterTypes();
    Object[] arguments = new Object[types.length];
    for (int i = 0; i < types.length; i++) {
      arguments[i] = state(types[i]);
    }
    return arguments;
  }

  private Object state(Class<?> type) throws Throwable {
    Object state = states.get(type);
    if (state != null) {
      return state;
    }
    state = type.getConstructor().newInstance();
    states.put(type, state);
    for (Field field : type.getFields()) {
      String value = parameters.get(field.getName());
      if (value != null && field.isAnnotationPresent(Param.class)) {
        field.set(state, field.getType() == int.class ? Integer.valueOf(value) : value);
        used.add(field.getName());
      }
    }
    for (Method method : type.getMethods()) {
      Setup setup = method.getAnnotation(Setup.class);
      if (setup != null && setup.value() == Level.Invocation) {
        beforeEachCall.add(bound(method, state));
      } else if (setup != null) {
        bound(method, state).invoke();
      }
    }
    return state;
  }

  private MethodHandle keepingResult(MethodHandle call) throws ReflectiveOperationException {
    Class<?> returned = call.type().returnType();
    if (returned == void.class) {
      return call;
    }
    Class<?> kept = returned.isPrimitive() ? long.class : Object.class;
    return MethodHandles.filterReturnValue(
        MethodHandles.explicitCastArguments(call, MethodType.methodType(kept)),
        MethodHandles.lookup()
            .findSetter(Result.class, returned.isPrimitive() ? "number" : "reference", kept)
            .bindTo(result));
  }

  /** Returns how many operations one call counts for. */
  int operations() {
    return operations;
  }

  /** Calls the benchmark, and returns the nanoseconds that took without the set-up of each call. */
  long run(int calls) throws Throwable {
    if (beforeEachCall.isEmpty()) {
      return time(calls);
    }
    long ns = 0;
    for (int i = 0; i < calls; i++) {
      for (MethodHandle setUp : beforeEachCall) {
        setUp.invoke();
      }
      ns += time(1);
    }
    return ns;
  }

  /** The handle is no constant, so nothing is hoisted out of this loop. */
  private long time(int calls) throws Throwable {
    long start = System.nanoTime();
    for (int i = 0; i < calls; i++) {
      call.invokeExact();
    }
    return System.nanoTime() - start;
  }
}
