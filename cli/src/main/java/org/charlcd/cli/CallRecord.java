package org.charlcd.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import org.charlcd.api.Nullable;
import org.charlcd.core.verify.PluginWatch.Plugin;

/**
 * What the {@link Supervised} JVM is doing, for its {@link Supervisor}. It lies in a file that both
 * have mapped, so it costs a call no system call, and outlasts a JVM that is halted.
 */
final class CallRecord {
  static final int UNFINISHED = -1;

  private static final int COUNT_AT = 0;
  private static final int STATUS_AT = 8;

  /** Each text has a slot of this many bytes, after the one with the numbers. */
  private static final int SLOT = 4096;

  private static final int METHOD = 1;
  private static final int JAR = 2;
  private static final int KIND = 3;
  private static final int TYPE = 4;
  private static final int NAME = 5;

  private final ByteBuffer shared;
  private @Nullable Plugin written;

  CallRecord(Path file) throws IOException {
    try (FileChannel channel = FileChannel.open(file, READ, WRITE)) {
      shared = channel.map(FileChannel.MapMode.READ_WRITE, 0, (NAME + 1L) * SLOT);
    }
  }

  /** Returns how often a plugin's code has been entered and left; it is odd during a call. */
  long count() {
    return shared.getLong(COUNT_AT);
  }

  void countOne() {
    shared.putLong(COUNT_AT, count() + 1);
  }

  /** Returns the command's own exit status, or {@link #UNFINISHED}. */
  int status() {
    return shared.getInt(STATUS_AT) + UNFINISHED;
  }

  /** Records the end of the command, which counts as a whole call. */
  void finish(int status) {
    shared.putLong(COUNT_AT, count() + 2).putInt(STATUS_AT, status - UNFINISHED);
  }

  @SuppressWarnings("ReferenceEquality") // It only spares writing the same again.
  void write(Plugin plugin, String method) {
    put(METHOD, method);
    if (plugin != written) {
      written = plugin;
      put(JAR, plugin.jar());
      put(KIND, plugin.kind());
      put(TYPE, plugin.type());
      put(NAME, plugin.name());
    }
  }

  /** Returns the latest call, with what it is found to have done. */
  Supervisor.FatalCall latest(String problem) {
    Plugin plugin = new Plugin(get(JAR), get(KIND), get(TYPE), get(NAME));
    return new Supervisor.FatalCall(plugin, get(METHOD), problem);
  }

  private void put(int slot, String text) {
    byte[] bytes = text.getBytes(UTF_8);
    int length = Math.min(bytes.length, SLOT - Integer.BYTES);
    shared.putInt(slot * SLOT, length).put(slot * SLOT + Integer.BYTES, bytes, 0, length);
  }

  private String get(int slot) {
    byte[] bytes = new byte[shared.getInt(slot * SLOT)];
    shared.get(slot * SLOT + Integer.BYTES, bytes);
    return new String(bytes, UTF_8);
  }
}
