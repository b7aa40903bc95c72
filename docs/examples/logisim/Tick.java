import com.cburch.logisim.Main;
import com.cburch.logisim.circuit.Circuit;
import com.cburch.logisim.circuit.CircuitState;
import com.cburch.logisim.circuit.Propagator;
import com.cburch.logisim.comp.Component;
import com.cburch.logisim.file.LoadFailedException;
import com.cburch.logisim.file.Loader;
import com.cburch.logisim.file.LogisimFile;
import com.cburch.logisim.proj.Project;
import java.awt.HeadlessException;
import java.io.File;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;

/**
 * Runs a circuit in Logisim or logisim-evolution with no window, and prints each display's screen
 * and diagnosis. The status is 1 if a display never showed anything.
 */
final class Tick {
  public static void main(String[] args) throws ReflectiveOperationException {
    if (args.length != 2 || !args[1].matches("\\d{1,9}")) {
      fail("usage: java -cp logisim.jar Tick.java FILE.circ TICKS");
    }
    forbidDialogs();
    List<String> reports = new ArrayList<>();
    try {
      CircuitState state = simulationOf(new Loader(null).openLogisimFile(new File(args[0])));
      Propagator propagator = state.getPropagator();
      Method toggleClocks = toggleClocks();
      propagator.propagate();
      for (int tick = Integer.parseInt(args[1]); tick > 0; tick--) {
        toggleClocks.invoke(propagator);
        propagator.propagate();
      }
      collect(state, reports);
    } catch (LoadFailedException e) {
      fail(e.getMessage());
    } catch (HeadlessException e) {
      fail(args[0] + " or a library of it cannot be loaded; open it in Logisim to see why");
    }
    if (reports.isEmpty()) {
      fail(args[0] + " has no Character LCD");
    }
    reports.forEach(System.out::println);
    // Logisim's threads would keep it running.
    System.exit(reports.stream().anyMatch(text -> text.endsWith("never shown anything.")) ? 1 : 0);
  }

  private static void forbidDialogs() throws IllegalAccessException {
    try {
      Main.class.getField("headless").set(null, true);
    } catch (NoSuchFieldException e) {
      // Only logisim-evolution has this switch.
    }
  }

  private static CircuitState simulationOf(LogisimFile file) throws ReflectiveOperationException {
    Project project = new Project(file);
    Circuit main = file.getMainCircuit();
    try {
      // From version 4 on, logisim-evolution must be told which thread propagates.
      return (CircuitState)
          CircuitState.class
              .getMethod("createRootState", Project.class, Circuit.class, Thread.class)
              .invoke(null, project, main, Thread.currentThread());
    } catch (NoSuchMethodException e) {
      return CircuitState.class
          .getConstructor(Project.class, Circuit.class)
          .newInstance(project, main);
    }
  }

  private static Method toggleClocks() throws NoSuchMethodException {
    try {
      return Propagator.class.getMethod("toggleClocks");
    } catch (NoSuchMethodException e) {
      return Propagator.class.getMethod("tick");
    }
  }

  private static void collect(CircuitState state, List<String> reports) {
    for (Component part : state.getCircuit().getNonWires()) {
      if (part.getFactory().getName().equals("Character LCD")) {
        reports.add(String.valueOf(state.getData(part)));
      } else if (state.getData(part) instanceof CircuitState subcircuit) {
        collect(subcircuit, reports);
      }
    }
  }

  private static void fail(String message) {
    System.err.println(message);
    System.exit(2);
  }
}
