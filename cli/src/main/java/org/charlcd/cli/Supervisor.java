package org.charlcd.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.io.IOException;
import java.io.InputStream;
import java.lang.management.ManagementFactory;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.charlcd.api.InputException;
import org.charlcd.api.Nullable;
import org.charlcd.core.text.TemporaryFiles;
import org.charlcd.core.text.Units;
import org.charlcd.core.verify.PluginWatch;
import org.charlcd.core.verify.PluginWatch.Plugin;

/**
 * Runs a command that may load plugins in a second JVM, since nothing within a JVM can keep a
 * plugin from halting it, or stop one that loops.
 */
final class Supervisor {
  /** How long one call may take under verify, and a plugin's shutdown hook under any command. */
  static final long PATIENCE_NS = MILLISECONDS.toNanos(Long.getLong("charlcd.patienceMs", 15_000));

  /** After this long in one call, verify begins to try the other providers beside it. */
  private static final long SUSPICION_NS = PATIENCE_NS / 10;

  private static final long POLL_MS = 50;
  private static final long STOPPING_MS = 2_000;

  /** How a JVM ends on SIGHUP, SIGINT and SIGTERM. */
  private static final Set<Integer> SIGNALLED = Set.of(129, 130, 143);

  /** A call into a plugin that the JVM has not come back from. */
  record FatalCall(Plugin plugin, String method, String problem) {
    static FatalCall of(String word) {
      String[] parts = word.split("\0", -1);
      return new FatalCall(new Plugin(parts[0], parts[1], parts[2], parts[3]), parts[4], parts[5]);
    }

    String message() {
      return plugin.failed(method + " " + problem);
    }

    String word() {
      String name = plugin.name().replace('\0', '?');
      return String.join("\0", plugin.jar(), plugin.kind(), plugin.type(), name, method, problem);
    }
  }

  private final List<String> line;
  private final Terminal terminal;
  private final List<FatalCall> fatal;
  private final CallRecord record;
  private final Process process;

  /** What verify prints, which is held back since only one of its runs counts. */
  private final Path output = temporaryFile();

  /** The run of verify that leaves out the provider which has ended this one, or may hang it. */
  private @Nullable Supervisor successor;

  private boolean isFatal;
  private long count;
  private long countedAt = System.nanoTime();

  private Supervisor(List<String> line, Terminal terminal, List<FatalCall> fatal)
      throws IOException {
    this.line = line;
    this.terminal = terminal;
    this.fatal = fatal;
    Path shared = temporaryFile();
    record = new CallRecord(shared);
    ProcessBuilder builder = new ProcessBuilder(command(shared)).inheritIO();
    // What they say is among this JVM's options already.
    builder.environment().keySet().removeAll(Set.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS"));
    process = (isVerify(line) ? builder.redirectOutput(output.toFile()) : builder).start();
    Runtime.getRuntime().addShutdownHook(new Thread(this::stop));
  }

  /** Runs a command line, and returns its exit status. */
  static int run(List<String> line, Terminal terminal) {
    try {
      // Only one JVM can have a debugger's port, and a breakpoint is no hang.
      if (options().stream().noneMatch(option -> option.contains("jdwp"))) {
        return new Supervisor(line, terminal, List.of()).await();
      }
    } catch (IOException | InputException e) {
      terminal.notice("plugins run without a second JVM to watch them: " + e.getMessage());
    }
    PluginWatch.install(new PluginWatch.Listener() {});
    return Main.run(line, terminal);
  }

  static boolean isVerify(List<String> line) {
    return line.indexOf("verify") == 0;
  }

  private static Path temporaryFile() throws IOException {
    return TemporaryFiles.copy(InputStream.nullInputStream());
  }

  private static List<String> options() {
    if (ModuleLayer.boot().findModule("java.management").isEmpty()) {
      throw new InputException("this Java lacks the module java.management");
    }
    return ManagementFactory.getRuntimeMXBean().getInputArguments();
  }

  private List<String> command(Path shared) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(options());
    String classPath = System.getProperty("java.class.path", "");
    command.addAll(classPath.isEmpty() ? List.of() : List.of("-cp", classPath));
    Module module = Supervised.class.getModule();
    String main = Supervised.class.getName();
    command.addAll(module.isNamed() ? List.of("-m", module.getName() + "/" + main) : List.of(main));
    List<String> words = new ArrayList<>(List.of(shared.toString()));
    fatal.forEach(call -> words.add(call.word()));
    words.add("");
    // A child does not get the descriptors of a shell's <(...) or 3>FILE, but can open ours.
    String ours = "/proc/" + ProcessHandle.current().pid() + "/fd/";
    for (String word : line) {
      words.add(word.replaceFirst("^(--[a-z]+=)?/(?:dev|proc/self)/fd/(?=\\d+$)", "$1" + ours));
    }
    // In the C locale only ASCII would arrive.
    words.forEach(word -> command.add(URLEncoder.encode(word, UTF_8)));
    return command;
  }

  /** Waits for the run that counts, and passes its result on. */
  private int await() {
    try {
      Supervisor last = poll();
      while (last == null) {
        if (process.waitFor(POLL_MS, MILLISECONDS) && isFatal) {
          Thread.sleep(POLL_MS);
        }
        last = poll();
      }
      if (last.record.status() != CallRecord.UNFINISHED) {
        Files.copy(last.output, terminal.out);
        return terminal.finish(last.record.status());
      } else if (!last.wasEndedByPlugin()) {
        return last.process.exitValue();
      }
      terminal.notice(ending().message());
      return Main.BAD_INPUT;
    } catch (IOException | InterruptedException e) {
      return Main.fail(e, null, terminal);
    }
  }

  /** Returns the run that counts, once it has ended: this one or a successor. */
  private @Nullable Supervisor poll() throws IOException {
    if (!isFatal && process.isAlive()) {
      watchClock();
    } else if (!isFatal) {
      dropSuccessor();
      if (!isVerify(line) || !wasEndedByPlugin()) {
        return this;
      }
      successor = without(ending());
      isFatal = true;
    }
    Supervisor last = successor == null ? null : successor.poll();
    return isFatal ? last : null;
  }

  private void watchClock() throws IOException {
    if (record.count() != count) {
      count = record.count();
      countedAt = System.nanoTime();
      dropSuccessor();
    }
    long waited = System.nanoTime() - countedAt;
    boolean finished = record.status() != CallRecord.UNFINISHED;
    if (waited > PATIENCE_NS && (finished || successor != null)) {
      isFatal = !finished;
      stop();
    } else if (waited > SUSPICION_NS && successor == null && isVerify(line) && count % 2 == 1) {
      // It starts early, so that several providers that hang take little longer than one.
      successor = without(record.latest("does not return in " + Units.span(PATIENCE_NS)));
    }
  }

  private boolean wasEndedByPlugin() {
    return record.status() == CallRecord.UNFINISHED
        && record.count() > 0
        && !SIGNALLED.contains(process.exitValue());
  }

  private FatalCall ending() {
    return record.latest(
        "ends the program with status " + process.exitValue() + ", itself or by a thread");
  }

  /** Starts verify again, with the verdict on one more provider given. */
  private Supervisor without(FatalCall call) throws IOException {
    return new Supervisor(line, terminal, Stream.concat(fatal.stream(), Stream.of(call)).toList());
  }

  private void dropSuccessor() {
    if (successor != null) {
      successor.dropSuccessor();
      successor.process.destroyForcibly();
      successor = null;
    }
  }

  /** Lets the JVM tidy up, as on Ctrl-C, but not for long. */
  private void stop() {
    process.destroy();
    try {
      process.waitFor(STOPPING_MS, MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    process.destroyForcibly();
  }
}
