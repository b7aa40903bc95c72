package org.charlcd.cli;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import org.charlcd.api.InputException;
import org.charlcd.core.DisplayBuilder;
import org.charlcd.core.text.Texts;

/** The command without a process. It lies in the command's package, which exports nothing. */
public final class CommandInMemory {
  private static DoubleConsumer progress = fraction -> {};

  private CommandInMemory() {}

  /** Runs a command line, and returns its exit status. */
  public static int run(
      List<String> args, OutputStream out, OutputStream err, DoubleConsumer listener) {
    progress = listener;
    return Main.run(args, terminal(out, err));
  }

  /** Returns the display that {@code serve} would make of some flags. */
  public static DisplayBuilder display(List<String> flags) throws IOException {
    OutputStream nowhere = OutputStream.nullOutputStream();
    Arguments arguments = new Arguments(new ServeCommand(), flags);
    if (!arguments.operands.isEmpty()) {
      throw new InputException(
          Texts.quote(arguments.operands.get(0)) + " is not a flag, such as --model, or its value");
    }
    return new Job(arguments, terminal(nowhere, nowhere)).display();
  }

  static void progress(double fraction) {
    progress.accept(fraction);
  }

  private static Terminal terminal(OutputStream out, OutputStream err) {
    return new Terminal(new ByteArrayInputStream(new byte[0]), out, err, "", Map.of());
  }
}
