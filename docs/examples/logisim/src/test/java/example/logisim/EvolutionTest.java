package example.logisim;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.cburch.logisim.data.Value;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Pins what logisim-evolution needs of the jar, for a build that has only Logisim. */
class EvolutionTest {
  /** Has the signatures of logisim-evolution's InstanceState. */
  public static final class EvolutionState {
    public Value getPortValue(int index) {
      return index == Pin.E.index ? Value.TRUE : Value.FALSE;
    }

    public int getTickCount() {
      return 42;
    }
  }

  @Test
  void portsAndTicksAreReadByItsMethods() {
    InstanceCalls calls = new InstanceCalls(EvolutionState.class);
    assertEquals(Value.TRUE, calls.port(new EvolutionState(), Pin.E));
    assertEquals(Value.FALSE, calls.port(new EvolutionState(), Pin.RS));
    assertEquals(42, calls.ticks(new EvolutionState()));
  }

  @Test
  void bothHostsGetTheWordsOfALabel() {
    Label label = new Label("Module");
    assertEquals(List.of("Module", "Module"), List.of(label.get(), label.toString()));
  }

  @Test
  void noClassLinksToWhatOnlyLogisimHas() throws IOException {
    StringWriter listing = new StringWriter();
    PrintWriter out = new PrintWriter(listing);
    ToolProvider javap = ToolProvider.findFirst("javap").orElseThrow();
    try (Stream<Path> classes = Files.list(Path.of("target/classes/example/logisim"))) {
      classes.forEach(file -> javap.run(out, out, "-c", "-p", file.toString()));
    }
    assertTrue(listing.toString().contains("InstanceState.isPortConnected:"));
    // The last is a lambda as a StringGetter, whose toString is not its text.
    for (String link : List.of(".getPort:", ".getTickCount:", ":get:(")) {
      assertFalse(
          listing.toString().lines().anyMatch(l -> l.contains(link) && l.contains("com/cburch/")),
          link);
    }
  }
}
