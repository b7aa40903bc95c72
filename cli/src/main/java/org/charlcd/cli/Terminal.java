package org.charlcd.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.Console;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.charlcd.api.Nullable;
import org.charlcd.core.text.Texts;

/**
 * The standard streams, always in UTF-8, and what is known of the terminal behind them. The page
 * has its own {@link #progress} and {@link #pipe}.
 */
class Terminal {
  private static final long PROGRESS_AFTER_NS = 700_000_000;
  private static final long PROGRESS_EVERY_NS = 200_000_000;
  private static final int USUAL_WIDTH = 80;

  final InputStream in;
  final OutputStream out;
  final boolean outIsTerminal;

  private final PrintStream err;
  private final boolean errIsTerminal;
  private final Map<String, String> environment;
  private long progressDue = System.nanoTime() + PROGRESS_AFTER_NS;
  private @Nullable Consumer<Runnable> aroundErrors;
  private boolean showsProgress;
  private boolean readerLeft;

  Terminal(
      InputStream in,
      OutputStream out,
      OutputStream err,
      String terminals,
      Map<String, String> environment) {
    this.in = in;
    this.out = new BufferedOutputStream(new Watched(out), 1 << 16);
    this.err = new PrintStream(err, true, UTF_8);
    outIsTerminal = terminals.contains("out");
    errIsTerminal = terminals.contains("err");
    this.environment = environment;
  }

  /** Takes the streams of the process, and leaves a plugin's {@code System.out} standard error. */
  static Terminal ofProcess() {
    System.setOut(
        new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8) {
          @Override
          public void close() {
            // Standard error is still needed for the command's messages.
          }
        });
    // The launcher knows each stream; without it, Java can only tell of input and output together.
    String terminals = System.getenv("CHARLCD_TERMINALS");
    return new Terminal(
        System.in,
        new FileOutputStream(FileDescriptor.out),
        new FileOutputStream(FileDescriptor.err),
        terminals != null ? terminals : hasConsole() ? "out,err" : "",
        System.getenv());
  }

  @SuppressWarnings("SystemConsoleNull") // Null is how Java 17 to 21 and 25 say no.
  private static boolean hasConsole() {
    Console console = System.console();
    try {
      return console != null
          && Boolean.TRUE.equals(Console.class.getMethod("isTerminal").invoke(console));
    } catch (ReflectiveOperationException e) {
      return true;
    }
  }

  int width() {
    String columns = environment.getOrDefault("COLUMNS", "");
    return columns.matches("[1-9]\\d{0,4}") ? Integer.parseInt(columns) : USUAL_WIDTH;
  }

  /** Returns the value for the ansi renderer's colour option. */
  String colour() {
    if (!environment.getOrDefault("NO_COLOR", "").isEmpty() || isDumb()) {
      return "off";
    }
    boolean full =
        List.of("truecolor", "24bit").contains(environment.getOrDefault("COLORTERM", ""));
    return full || !outIsTerminal ? "24bit" : "256";
  }

  boolean isDumb() {
    return outIsTerminal && environment.getOrDefault("TERM", "").equals("dumb");
  }

  /** Returns a pipe's stream for a replay that is live. */
  InputStream pipe(InputStream raw) {
    return new PatientPipe(raw);
  }

  void print(String text) throws IOException {
    out.write(text.getBytes(UTF_8));
  }

  /** Returns a terminal whose standard output is this one's standard error. */
  Terminal ofErrors() {
    return new Terminal(in, err, err, errIsTerminal ? "out,err" : "", environment);
  }

  /** Has each message written through a view that shares standard error with it. */
  void around(Consumer<Runnable> view) {
    aroundErrors = view;
  }

  void error(String text) {
    clearProgress();
    if (aroundErrors == null) {
      err.print(text);
    } else {
      aroundErrors.accept(() -> err.print(text));
    }
  }

  void notice(String line) {
    error("charlcd: " + Texts.printable(line) + "\n");
  }

  /** Shows how far a long job has come; NaN if that is unknown. */
  void progress(String doing, double fraction) {
    if (errIsTerminal && System.nanoTime() > progressDue) {
      progressDue = System.nanoTime() + PROGRESS_EVERY_NS;
      showsProgress = true;
      err.print(
          "\rcharlcd: "
              + doing
              + (Double.isNaN(fraction) ? "..." : " " + (int) (fraction * 100) + " %"));
    }
  }

  void clearProgress() {
    if (showsProgress) {
      showsProgress = false;
      err.print("\r" + " ".repeat(24) + "\r");
    }
  }

  int finish(int status) throws IOException {
    clearProgress();
    if (!readerLeft) {
      out.flush();
    }
    return status;
  }

  void flushQuietly() {
    try {
      out.flush();
    } catch (IOException e) {
      // The failure that is being reported matters more.
    }
  }

  /** Returns whether the reader of a pipe has closed it, as head does. */
  boolean readerLeft() {
    return readerLeft;
  }

  private final class Watched extends FilterOutputStream {
    Watched(OutputStream target) {
      super(target);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      if (outIsTerminal) {
        clearProgress();
      }
      try {
        this.out.write(bytes, offset, length);
      } catch (IOException e) {
        readerLeft = String.valueOf(e.getMessage()).contains("Broken pipe");
        throw new IOException("standard output: " + Texts.reason(e), e);
      }
    }
  }
}
