package org.charlcd.benchmarks;

import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.charlcd.api.Frame;
import org.charlcd.core.Display;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * A host's first display, one byte and its text, in a new JVM that has no options and no cache of
 * ours. The JVM's own start is not counted, since a host has that behind it.
 */
@State(Scope.Thread)
public class StartBenchmark {
  private static final int LETTER = 'A';

  /** The path that charlcd is on. */
  @Param({"class", "module"})
  public String path = "class";

  private Process host;

  @Setup(Level.Invocation)
  public void startHost() throws IOException, InterruptedException, URISyntaxException {
    if (host != null) {
      host.waitFor();
    }
    String charlcd = jarOf(Frame.class) + File.pathSeparator + jarOf(Display.class);
    String own = jarOf(FirstDisplay.class);
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(
        path.equals("module")
            ? List.of("-p", charlcd, "--add-modules", "org.charlcd.core", "-cp", own)
            : List.of("-cp", charlcd + File.pathSeparator + own));
    command.add(FirstDisplay.class.getName());
    host = new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    expect(FirstDisplay.READY);
  }

  @Benchmark
  public void firstDisplay() throws IOException {
    host.getOutputStream().write(LETTER);
    host.getOutputStream().flush();
    expect(LETTER);
  }

  private void expect(int answer) throws IOException {
    if (host.getInputStream().read() != answer) {
      host.destroy();
      throw new IOException("the host has not answered '" + (char) answer + "'");
    }
  }

  private static String jarOf(Class<?> type) throws URISyntaxException {
    return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI()).toString();
  }
}
