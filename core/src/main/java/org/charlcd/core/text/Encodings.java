package org.charlcd.core.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.util.HexFormat;
import org.charlcd.api.Nullable;

/** Turns text that marks its encoding into plain UTF-8. */
public final class Encodings {
  private static final int MARK = 4;

  private Encodings() {}

  /** Drops a byte-order mark, and converts UTF-16 or UTF-32. Other bytes pass unchanged. */
  public static InputStream utf8(InputStream raw) throws IOException {
    PushbackInputStream in = new PushbackInputStream(raw, MARK);
    byte[] head = in.readNBytes(MARK);
    String hex = HexFormat.of().formatHex(head);
    int skipped = hex.startsWith("efbbbf") ? 3 : 0;
    in.unread(head, skipped, head.length - skipped);
    String charset = charset(hex, head);
    return charset == null ? in : new Recoded(new InputStreamReader(in, Charset.forName(charset)));
  }

  private static @Nullable String charset(String hex, byte[] head) {
    if (hex.equals("fffe0000") || hex.equals("0000feff")) {
      return "UTF-32";
    }
    if (hex.startsWith("fffe") || hex.startsWith("feff")) {
      return "UTF-16";
    }
    // Without a mark, UTF-16 shows in the zero half of each ASCII character.
    if (head.length == MARK && head[0] > 0 && head[1] == 0 && head[2] > 0 && head[3] == 0) {
      return "UTF-16LE";
    }
    if (head.length == MARK && head[0] == 0 && head[1] > 0 && head[2] == 0 && head[3] > 0) {
      return "UTF-16BE";
    }
    return null;
  }

  /** The characters of a reader as UTF-8. */
  private static final class Recoded extends InputStream {
    private final Reader reader;
    private final char[] chars = new char[8192];
    private ByteBuffer bytes = ByteBuffer.allocate(0);

    Recoded(Reader reader) {
      this.reader = reader;
    }

    private boolean fill() throws IOException {
      if (!bytes.hasRemaining()) {
        int count = reader.read(chars, 0, chars.length - 1);
        if (count > 0 && Character.isHighSurrogate(chars[count - 1])) {
          count += Math.max(0, reader.read(chars, count, 1));
        }
        bytes = UTF_8.encode(CharBuffer.wrap(chars, 0, Math.max(0, count)));
      }
      return bytes.hasRemaining();
    }

    @Override
    public int read() throws IOException {
      return fill() ? bytes.get() & 0xFF : -1;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      if (length == 0 || !fill()) {
        return length == 0 ? 0 : -1;
      }
      int count = Math.min(length, bytes.remaining());
      bytes.get(into, offset, count);
      return count;
    }

    @Override
    public void close() throws IOException {
      reader.close();
    }
  }
}
