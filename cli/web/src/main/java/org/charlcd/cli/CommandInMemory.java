package org.charlcd.cli;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.function.DoubleConsumer;
import org.charlcd.api.InputException;
import org.charlcd.core.DisplayBuilder;
import org.charlcd.core.PageCatalog;
import org.charlcd.core.text.Texts;
import org.charlcd.web.compiler.BundledResources;

/** The command without a process. It lies in the command's package, which exports nothing. */
public final class CommandInMemory {
  private CommandInMemory() {}

  /** Runs a command line, and returns its exit status. */
  public static int run(
      List<String> args, OutputStream out, OutputStream err, DoubleConsumer progress)
      throws IOException {
    List<Command> commands =
        List.of(
            new ShowCommand(),
            new RenderCommand(),
            new CheckCommand(),
            new ExplainCommand(),
            new DecodeCommand(),
            new HelpOnly(new WatchCommand()),
            new ReportCommand(),
            new HelpOnly(new PageCommand()),
            new HelpOnly(new ServeCommand()),
            new HelpOnly(new VerifyCommand()),
            new ListCommand());
    return new Main(commands, version(), PageCatalog::withPlugins)
        .execute(args, new PageTerminal(out, err, progress));
  }

  /** Returns the display that {@code serve} would make of some flags. */
  public static DisplayBuilder display(List<String> flags) throws IOException {
    OutputStream nowhere = OutputStream.nullOutputStream();
    Arguments arguments = new Arguments(new HelpOnly(new ServeCommand()), flags);
    if (!arguments.operands.isEmpty()) {
      throw new InputException(
          Texts.quote(arguments.operands.get(0)) + " is not a flag, such as --model, or its value");
    }
    Terminal terminal = new PageTerminal(nowhere, nowhere, fraction -> {});
    return new Job(arguments, terminal, PageCatalog::withPlugins).display();
  }

  private static String version() throws IOException {
    Properties jar = new Properties();
    try (InputStream in = Main.class.getResourceAsStream("/" + BundledResources.VERSION_FILE)) {
      jar.load(in);
    }
    return jar.getProperty("version");
  }

  private static InputException needsJava(String what) {
    return new InputException(what + " needs the charlcd command, and does not run in JavaScript");
  }

  /** The flags and the help of a command that needs a JVM. Its work is never reached. */
  private static final class HelpOnly extends Command {
    private final String details;

    HelpOnly(Command real) {
      super(real.name, real.operands, real.summary, real.example, List.copyOf(real.flags));
      details = real.details();
    }

    @Override
    String details() {
      return details;
    }

    @Override
    int run(Job job) {
      throw needsJava(name);
    }
  }

  private static final class PageTerminal extends Terminal {
    private final DoubleConsumer listener;

    PageTerminal(OutputStream out, OutputStream err, DoubleConsumer listener) {
      super(new ByteArrayInputStream(new byte[0]), out, err, "", Map.of());
      this.listener = listener;
    }

    @Override
    void progress(String doing, double fraction) {
      listener.accept(fraction);
    }

    /** Every input is a whole file here. */
    @Override
    InputStream pipe(InputStream raw) {
      throw needsJava("a pipe");
    }
  }
}
