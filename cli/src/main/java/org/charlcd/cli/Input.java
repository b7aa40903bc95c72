package org.charlcd.cli;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.charlcd.api.InputException;
import org.charlcd.api.Nullable;
import org.charlcd.core.Display;
import org.charlcd.core.Replay;
import org.charlcd.core.text.TemporaryFiles;
import org.charlcd.core.text.Texts;

/** The command's input, which can be played more than once if that is announced. */
final class Input {
  private final String operand;
  private final Terminal terminal;

  /** What a message calls it. */
  final String name;

  /** What a pipe delivered, since a pipe can be read only once. */
  private @Nullable Path copy;

  Input(String operand, Terminal terminal) {
    this.operand = operand;
    this.terminal = terminal;
    name = isStandard() ? "standard input" : operand;
  }

  private boolean isStandard() {
    return operand.equals("-");
  }

  /** Returns whether it can be played again as it is, unlike a pipe. */
  boolean canRepeat() {
    Path file = Arguments.path(operand);
    return copy != null
        || (!isStandard()
            && (Files.isRegularFile(file) || Files.isDirectory(file) || !Files.exists(file)));
  }

  /** Prepares for playing it again. */
  void keep() throws IOException {
    if (canRepeat()) {
      return;
    }
    try (InputStream in =
        isStandard() ? terminal.in : Files.newInputStream(Arguments.path(operand))) {
      copy = TemporaryFiles.copy(in);
    }
    copy.toFile().deleteOnExit();
  }

  /** Plays a pipe as it delivers, and flushes an output at its pauses, unless it has been kept. */
  void playLive(Replay replay, OutputStream out) throws IOException {
    if (canRepeat() || !(isStandard() || Files.isReadable(Arguments.path(operand)))) {
      play(replay);
      return;
    }
    replay.progress(fraction -> {}).live(() -> LiveSeries.flush(out));
    try (InputStream in = isStandard() ? terminal.in : new FileInputStream(operand)) {
      replay.play(terminal.pipe(in), name);
    }
  }

  Display play(Replay replay) throws IOException {
    try {
      if (copy == null) {
        return isStandard() ? replay.play(terminal.in, name) : replay.play(Arguments.path(operand));
      }
      try (InputStream in = Files.newInputStream(copy)) {
        return replay.play(in, name);
      }
    } catch (FileSystemException e) {
      throw new InputException(e.getFile() + ": " + Texts.reason(e), e);
    } finally {
      terminal.clearProgress();
    }
  }
}
