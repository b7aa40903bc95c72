package org.charlcd.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.module.ModuleDescriptor;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.charlcd.api.InputException;
import org.charlcd.api.Nullable;
import org.charlcd.core.Catalog;
import org.charlcd.core.text.Texts;
import org.charlcd.core.verify.PluginFailure;

/** The entry point: chooses a command, and turns every failure into one line and an exit status. */
public final class Main {
  static final int OK = 0;
  static final int ERRORS_FOUND = 1;
  static final int BAD_INPUT = 2;

  private final List<Command> commands;
  private final String version;
  private final Function<List<Path>, Catalog> catalogs;

  /** Takes what the page has otherwise than a JVM; a catalogue is made of the places of plugins. */
  Main(List<Command> commands, String version, Function<List<Path>, Catalog> catalogs) {
    this.commands = commands;
    this.version = version;
    this.catalogs = catalogs;
  }

  static List<Command> commands() {
    return List.of(
        new ShowCommand(),
        new RenderCommand(),
        new CheckCommand(),
        new ExplainCommand(),
        new DecodeCommand(),
        new WatchCommand(),
        new ReportCommand(),
        new PageCommand(),
        new ServeCommand(),
        new VerifyCommand(),
        new ListCommand());
  }

  public static void main(String[] args) {
    List<String> line = CommandLine.recover(args);
    Terminal terminal = Terminal.ofProcess();
    System.exit(
        Installation.mayRunPlugins(line) ? Supervisor.run(line, terminal) : run(line, terminal));
  }

  /** Runs a command line with all that a JVM has. */
  static int run(List<String> args, Terminal terminal) {
    ModuleDescriptor module = Main.class.getModule().getDescriptor();
    String version = module == null ? "(class path)" : module.rawVersion().orElse("");
    return new Main(commands(), version, Catalog::withPlugins).execute(args, terminal);
  }

  int execute(List<String> args, Terminal terminal) {
    Job job = null;
    try {
      String first = args.isEmpty() ? "" : args.get(0);
      if (first.equals("help") && args.size() > 1) {
        tellOfTheRest(args, 2, terminal);
        return execute(List.of(args.get(1), "--help"), terminal);
      }
      if (List.of("--help", "-h", "help", "--version").contains(first)) {
        tellOfTheRest(args, 1, terminal);
        terminal.print(first.equals("--version") ? "charlcd " + version + "\n" : overview());
        return terminal.finish(OK);
      }
      if (args.isEmpty()) {
        terminal.error(overview());
        return BAD_INPUT;
      }
      Command command = command(first);
      Arguments arguments = new Arguments(command, args.subList(1, args.size()));
      if (arguments.has(Flag.HELP)) {
        terminal.print(help(command));
        return terminal.finish(OK);
      }
      job = new Job(arguments, terminal, catalogs);
      int status = terminal.finish(command.run(job));
      job.reportPluginProblems();
      IdleFlags.tell(command, job);
      return status;
    } catch (IOException | RuntimeException | Error e) {
      return fail(e, job, terminal);
    }
  }

  private static void tellOfTheRest(List<String> args, int used, Terminal terminal) {
    if (args.size() > used) {
      String rest = String.join(" ", args.subList(used, args.size()));
      terminal.notice(Texts.quote(rest) + " has no effect after " + args.get(0));
    }
  }

  static int fail(Throwable failure, @Nullable Job job, Terminal terminal) {
    if (terminal.readerLeft()) {
      return OK;
    }
    terminal.flushQuietly();
    if (job == null) {
      terminal.notice(describe(failure, Optional.empty()));
    } else {
      // The failure may be one of the plugins' problems, which is then told only once.
      job.reportPluginProblems();
      job.notice(describe(failure, job.catalog.blame(failure)));
    }
    return BAD_INPUT;
  }

  private static String describe(Throwable failure, Optional<String> plugin) {
    Throwable cause =
        failure instanceof UncheckedIOException unchecked ? unchecked.getCause() : failure;
    if (cause instanceof InputException) {
      return String.valueOf(cause.getMessage());
    } else if (PluginFailure.is(failure)) {
      return String.valueOf(failure.getMessage());
    } else if (plugin.isPresent()) {
      String type = failure.getClass().getSimpleName();
      return plugin.get() + " failed: " + Objects.requireNonNullElse(failure.getMessage(), type);
    } else if (cause instanceof IOException io) {
      return Texts.reason(io);
    } else if (cause instanceof OutOfMemoryError) {
      return "out of memory; give more with CHARLCD_JAVA_OPTS=-Xmx2g";
    }
    StackTraceElement[] calls = failure.getStackTrace();
    return "internal error: " + cause + " in " + (calls.length == 0 ? "?" : calls[0]);
  }

  private Command command(String name) {
    for (Command command : commands) {
      if (command.name.equals(name)) {
        return command;
      }
    }
    throw new InputException(
        name.equals("bench")
            ? "bench needs a checkout, or charlcd-bench.tar.gz unpacked over this archive; see docs/performance.md"
            : "unknown command " + Texts.quote(name) + "; see charlcd --help");
  }

  private String overview() {
    Table table = new Table();
    for (Command command : commands) {
      table.add("  " + command.name + " " + command.operands, command.summary);
    }
    table.add("  bench", "measure the speed of a plugin, or of charlcd");
    return "charlcd emulates character LCD modules of the HD44780 family.\n\nUsage: charlcd COMMAND [FLAG...]\n\n"
        + table
        + "\nINPUT is an analyser's or oscilloscope's capture, a VCD, an I2C log or a script; - is standard input.\n"
        + "Exit status: 0 fine, 1 errors found by check or verify, 2 bad usage or input.\n"
        + "Each command has --help.\n\nExample:\n  charlcd show \"Hello\" \"21.5 °C\" -o hello.png\n";
  }

  private static String help(Command command) {
    Table table = new Table();
    for (Flag flag : command.flags) {
      table.add("  " + flag.usage(), command.help(flag));
    }
    String usage = (command.name + " " + command.operands).strip();
    return ("Usage: charlcd " + usage + " [FLAG...]\n  " + command.summary + "\n\n")
        + (table + command.details())
        + ("\nExample:\n  charlcd " + command.name + " " + command.example + "\n");
  }
}
