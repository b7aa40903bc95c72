package org.charlcd.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.charlcd.api.Options;
import org.charlcd.api.Shading;
import org.charlcd.cli.CommandInMemory;
import org.charlcd.cli.report.Report;
import org.charlcd.core.Display;
import org.charlcd.core.Replay;
import org.teavm.jso.JSExport;
import org.teavm.jso.JSFunctor;
import org.teavm.jso.JSObject;
import org.teavm.jso.typedarrays.Int8Array;

/** What JavaScript can call; modules.d.ts has the same in TypeScript. */
public final class Exports {
  /** Hears of the fraction that is done, or NaN if that is unknown. */
  @JSFunctor
  public interface Progress extends JSObject {
    void accept(double fraction);
  }

  /** Takes a command's standard output and standard error. */
  @JSFunctor
  public interface Output extends JSObject {
    void accept(Int8Array out, String err);
  }

  /** Takes a file. */
  @JSFunctor
  public interface Written extends JSObject {
    void accept(String name, Int8Array content);
  }

  private static final File ROOT = new File("/");
  private static final Set<File> GIVEN = new HashSet<>();

  private Exports() {}

  /** Puts a file where the next command finds it. The file system is in memory. */
  @JSExport
  public static void put(String name, Int8Array content) throws IOException {
    File file = new File(name).getAbsoluteFile();
    File folder = file.getParentFile();
    if (folder != null) {
      folder.mkdirs();
    }
    if (folder == null || !folder.isDirectory() || file.isDirectory()) {
      throw new IllegalArgumentException(
          "'" + name + "' cannot be a file's name: it names a folder, or its folder is a file");
    }
    GIVEN.add(file.getCanonicalFile());
    try (OutputStream out = new FileOutputStream(file)) {
      out.write(content.toJavaArray());
    }
  }

  /** Runs a command line, hands over the files that it made, and returns its exit status. */
  @JSExport
  public static int run(String[] args, Progress progress, Output output, Written written)
      throws IOException {
    new File(System.getProperty("java.io.tmpdir")).mkdirs();
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int status = CommandInMemory.run(List.of(args), out, err, progress::accept);
    output.accept(Int8Array.fromJavaArray(out.toByteArray()), err.toString(UTF_8));
    for (File file : contents(ROOT)) {
      if (file.isFile() && !GIVEN.contains(file)) {
        byte[] content = Files.readAllBytes(Path.of(file.getPath()));
        written.accept(file.getPath().substring(1), Int8Array.fromJavaArray(content));
      }
    }
    return status;
  }

  /** Deletes every file that was put or written. */
  @JSExport
  public static void deleteFiles() {
    contents(ROOT).forEach(File::delete);
    GIVEN.clear();
  }

  /** Returns all that is below a folder, each folder after what it holds. */
  private static List<File> contents(File folder) {
    List<File> all = new ArrayList<>();
    for (File file : Objects.requireNonNull(folder.listFiles())) {
      if (file.isDirectory()) {
        all.addAll(contents(file));
      }
      all.add(file);
    }
    return all;
  }

  /**
   * Returns the report of a sketch's run.
   *
   * @param capture the run up to the time {@code heldUntil}
   * @param verdict that of the whole run, from {@link SketchCheck#reportVerdict}
   */
  @JSExport
  public static String report(
      String name,
      Int8Array capture,
      double heldUntil,
      String[] flags,
      String verdict,
      Progress progress)
      throws IOException {
    Report report = new Report(Options.of(Shading.OPTIONS, Map.of()));
    report.headWith(verdict);
    Replay replay = new Replay(report.listenTo(CommandInMemory.display(List.of(flags))));
    Display lcd =
        report
            .listenTo(replay)
            .progress(progress::accept)
            .play(new ByteArrayInputStream(capture.toJavaArray()), name);
    // A table of I2C traffic ends with its last byte, although the run went on.
    lcd.runUntil(Math.max(lcd.now(), (long) heldUntil));
    StringWriter html = new StringWriter();
    report.write(html, name);
    return html.toString();
  }

  /** Builds the display that the command's flags describe. */
  @JSExport
  public static Lcd display(String[] flags, boolean checked) throws IOException {
    return new Lcd(CommandInMemory.display(List.of(flags)), checked);
  }
}
