package example.logisim;

import com.cburch.logisim.data.Value;
import com.cburch.logisim.instance.InstanceState;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;

/**
 * The two methods of {@link InstanceState} that differ between Logisim and logisim-evolution. They
 * are looked up when the jar is loaded, since a direct call would link in only one of the two.
 */
final class InstanceCalls {
  static final InstanceCalls OF_HOST = new InstanceCalls(InstanceState.class);

  private final Method portValue;

  /** Returns a long in Logisim, and an int in logisim-evolution. */
  private final Method tickCount;

  InstanceCalls(Class<?> stateType) {
    portValue = find(stateType, "getPort", "getPortValue");
    tickCount = find(stateType, "getTickCount");
  }

  private static Method find(Class<?> type, String... names) {
    return Arrays.stream(type.getMethods())
        .filter(method -> List.of(names).contains(method.getName()))
        .findFirst()
        .orElseThrow(
            () -> new LinkageError("charlcd cannot use this Logisim: it has no " + names[0]));
  }

  Value port(Object state, Pin pin) {
    return (Value) call(portValue, state, pin.index);
  }

  long ticks(Object state) {
    return ((Number) call(tickCount, state)).longValue();
  }

  private static Object call(Method method, Object state, Object... arguments) {
    try {
      return method.invoke(state, arguments);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(method + " has failed", e);
    }
  }
}
