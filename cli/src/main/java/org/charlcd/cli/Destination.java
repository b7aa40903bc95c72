package org.charlcd.cli;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.ThreadLocalRandom;
import org.charlcd.api.InputException;
import org.charlcd.api.Nullable;
import org.charlcd.core.text.Texts;

/** Where a result goes. A file is replaced whole, by {@link #commit}, or not at all. */
final class Destination implements Closeable {
  final OutputStream stream;

  private final String name;
  private final @Nullable Path target;
  private final @Nullable Path draft;

  private Destination(
      String name, OutputStream stream, @Nullable Path target, @Nullable Path draft) {
    this.name = name;
    this.stream = stream;
    this.target = target;
    this.draft = draft;
  }

  /** Opens a file, or standard output for {@code -}. */
  static Destination open(String name, Terminal terminal) {
    if (name.equals("-") || name.equals("/dev/stdout")) {
      return new Destination(name, terminal.out, null, null);
    }
    try {
      Path file = Arguments.path(name).toAbsolutePath();
      if (Files.isDirectory(file)) {
        throw new InputException(name + ": this is a folder");
      }
      if (Files.exists(file) && !Files.isRegularFile(file)) {
        return new Destination(name, named(name, Files.newOutputStream(file)), file, null);
      }
      Path target = Files.exists(file) ? file.toRealPath() : file;
      if (Files.exists(target) && !Files.isWritable(target)) {
        throw new AccessDeniedException(name);
      }
      Path draft =
          target.resolveSibling(
              ".charlcd-" + Long.toHexString(ThreadLocalRandom.current().nextLong()));
      OutputStream stream =
          named(name, Files.newOutputStream(draft, StandardOpenOption.CREATE_NEW));
      draft.toFile().deleteOnExit();
      return new Destination(name, stream, target, draft);
    } catch (IOException e) {
      throw cannotWrite(name, e);
    }
  }

  /** Returns whether what goes to one name would replace what goes to the other. */
  static boolean isOneFile(String name, String other) throws IOException {
    Path one = Arguments.path(name).toAbsolutePath().normalize();
    Path two = Arguments.path(other).toAbsolutePath().normalize();
    if (Files.exists(one) && Files.exists(two)) {
      return Files.isRegularFile(one) && Files.isSameFile(one, two);
    }
    return one.equals(two) && !name.equals("-");
  }

  private static InputException cannotWrite(String name, IOException cause) {
    return new InputException(name + ": cannot be written: " + Texts.reason(cause), cause);
  }

  private static OutputStream named(String name, OutputStream file) {
    return new BufferedOutputStream(
        new FilterOutputStream(file) {
          @Override
          public void write(byte[] bytes, int offset, int length) {
            try {
              file.write(bytes, offset, length);
            } catch (IOException e) {
              throw cannotWrite(name, e);
            }
          }
        },
        1 << 16);
  }

  void commit() throws IOException {
    stream.flush();
    if (draft == null || target == null) {
      return;
    }
    try {
      stream.close();
      if (Files.exists(target)
          && target.getFileSystem().supportedFileAttributeViews().contains("posix")) {
        Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
      }
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw cannotWrite(name, e);
    }
  }

  @Override
  public void close() throws IOException {
    try {
      if (target != null) {
        stream.close();
      }
    } finally {
      if (draft != null) {
        Files.deleteIfExists(draft);
      }
    }
  }
}
