package org.charlcd.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URLDecoder;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.charlcd.api.Nullable;
import org.charlcd.cli.Supervisor.FatalCall;
import org.charlcd.core.verify.PluginFailure;
import org.charlcd.core.verify.PluginWatch;
import org.charlcd.core.verify.PluginWatch.Plugin;

/** Runs a command for a {@link Supervisor}, and keeps a record of which plugin has the thread. */
public final class Supervised implements PluginWatch.Listener {
  /** The providers that an earlier run of verify has not survived. This one leaves them out. */
  static final List<FatalCall> FATAL = new ArrayList<>();

  /** How long verify waits for what a new thread of a plugin does. */
  private static final long THREAD_WAIT_NS = Supervisor.PATIENCE_NS / 15;

  private record Call(Plugin plugin, String method) {}

  private final CallRecord record;
  private final boolean waitsForThreads;
  private final Thread commandThread = Thread.currentThread();
  private final Deque<Call> calls = new ArrayDeque<>();
  private final Set<Call> waitedFor = new HashSet<>();

  /** The latest call that has made a thread, which is to blame if the JVM ends between calls. */
  private @Nullable Call threadMaker;

  /** Java asks such a variable for its value whenever the command's thread makes another. */
  @SuppressWarnings("ThreadLocalUsage") // A JVM has one Supervised.
  private final ThreadLocal<Boolean> newThreads =
      new InheritableThreadLocal<>() {
        @Override
        protected Boolean childValue(Boolean parent) {
          if (isCommandThread() && !calls.isEmpty()) {
            threadMaker = calls.peek();
          }
          return parent;
        }
      };

  private Supervised(CallRecord record, boolean waitsForThreads) {
    this.record = record;
    this.waitsForThreads = waitsForThreads;
    newThreads.set(true);
  }

  /** Takes, URL-encoded, the record's file, each fatal call, an empty word and the command line. */
  public static void main(String[] args) throws IOException {
    List<String> words = Stream.of(args).map(word -> URLDecoder.decode(word, UTF_8)).toList();
    int end = words.indexOf("");
    words.subList(1, end).forEach(word -> FATAL.add(FatalCall.of(word)));
    List<String> line = words.subList(end + 1, words.size());
    CallRecord record = new CallRecord(Path.of(words.get(0)));
    // A supervisor that is killed outright cannot stop this JVM.
    var unused =
        ProcessHandle.current()
            .parent()
            .map(
                parent -> parent.onExit().thenRun(() -> Runtime.getRuntime().halt(Main.BAD_INPUT)));
    PluginWatch.install(new Supervised(record, Supervisor.isVerify(line)));
    Terminal terminal = Terminal.ofProcess();
    // A window calls its blitter in another thread.
    Thread.setDefaultUncaughtExceptionHandler(
        (thread, e) ->
            terminal.notice(
                PluginFailure.is(e)
                    ? String.valueOf(e.getMessage())
                    : "thread " + thread.getName() + " failed: " + e));
    int status = Main.run(line, terminal);
    record.finish(status);
    System.exit(status);
  }

  private boolean isCommandThread() {
    return Thread.currentThread().equals(commandThread);
  }

  @Override
  public boolean admits(Plugin plugin) {
    return FATAL.stream()
        .map(FatalCall::plugin)
        .noneMatch(fatal -> fatal.jar().equals(plugin.jar()) && fatal.type().equals(plugin.type()));
  }

  @Override
  public void enter(Plugin plugin, String method) {
    if (isCommandThread()) {
      record.write(plugin, method);
      if (calls.isEmpty()) {
        record.countOne();
      }
      calls.push(new Call(plugin, method));
    }
  }

  @Override
  public void leave() {
    if (!isCommandThread()) {
      return;
    }
    calls.pop();
    if (waitsForThreads && threadMaker != null && waitedFor.add(threadMaker)) {
      LockSupport.parkNanos(THREAD_WAIT_NS);
    }
    if (calls.isEmpty()) {
      record.countOne();
    }
    Call suspect = calls.isEmpty() ? threadMaker : calls.peek();
    if (suspect != null) {
      record.write(suspect.plugin(), suspect.method());
    }
  }
}
