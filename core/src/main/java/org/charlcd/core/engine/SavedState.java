package org.charlcd.core.engine;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.zip.CRC32;
import org.charlcd.api.InputException;
import org.charlcd.core.text.Texts;

/** The envelope of a saved state: "CLCD", version, what it is a state of, the fields, CRC-32. */
public final class SavedState {
  private static final int MAGIC = 0x434C4344;
  private static final int SHORTEST = Integer.BYTES + Short.BYTES + Integer.BYTES;

  private SavedState() {}

  public static byte[] write(Emulation display) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try {
      StateCodec codec = StateCodec.writing(out);
      body(codec, display);
      codec.word(checksum(out.toByteArray(), out.size()));
    } catch (IOException e) {
      throw new UncheckedIOException("a plugin could not save its state", e);
    }
    return out.toByteArray();
  }

  /** Puts a display into a state. One that is damaged or does not fit changes nothing. */
  public static void load(byte[] state, Emulation display) {
    read(state, display.unwatched(display.board().conditions(), display.now()));
    boolean same = Arrays.equals(state, write(display));
    read(state, display);
    if (!same) {
      display.board().jumped();
    }
  }

  /** Reads a state into a display, which is left half changed if this fails. */
  public static void read(byte[] state, Emulation display) {
    ByteBuffer bytes = ByteBuffer.wrap(state);
    if (state.length < SHORTEST || bytes.getInt(0) != MAGIC) {
      throw new InputException("this is not a saved state of charlcd");
    }
    int length = state.length - Integer.BYTES;
    if (bytes.getInt(length) != checksum(state, length)) {
      throw new InputException("the saved state is damaged: its checksum is wrong");
    }
    ByteArrayInputStream in = new ByteArrayInputStream(state, 0, length);
    try {
      body(StateCodec.reading(in), display);
    } catch (IOException e) {
      throw new InputException("the saved state is damaged: " + Texts.reason(e), e);
    }
    if (in.available() > 0) {
      throw new InputException("the saved state is damaged: it is too long");
    }
  }

  private static void body(StateCodec codec, Emulation display) throws IOException {
    codec.word(MAGIC);
    int version = codec.formatNumber();
    if (version < 1 || version > StateCodec.NEWEST_FORMAT) {
      throw new InputException(
          "the saved state has format "
              + version
              + "; this release reads formats 1 to "
              + StateCodec.NEWEST_FORMAT);
    }
    DisplayParts parts = display.parts();
    same(codec, "module", parts.glass().name());
    same(codec, "size", parts.glass().columns() + "x" + parts.glass().rows());
    same(codec, "controller", parts.conditions().model().name());
    same(codec, "bus", parts.bus().name());
    same(codec, "clock", parts.conditions().timed() ? "timed" : "untimed");
    display.state(codec);
  }

  private static void same(StateCodec codec, String what, String own) throws IOException {
    String saved = codec.text(own);
    if (!saved.equals(own)) {
      throw new InputException(
          "the saved state is of " + what + " " + Texts.quote(saved) + ", not " + Texts.quote(own));
    }
  }

  private static int checksum(byte[] bytes, int length) {
    CRC32 crc = new CRC32();
    crc.update(bytes, 0, length);
    return (int) crc.getValue();
  }
}
