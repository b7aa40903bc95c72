package org.charlcd.web.compiler;

import com.jcraft.jzlib.Inflater;
import com.jcraft.jzlib.JZlib;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.ZipException;

/**
 * Takes the place of TeaVM's GZIPInputStream, which ends in silence after a file's first member.
 */
public final class Gunzip extends InputStream {
  private static final int FIRST_MAGIC_BYTE = 0x1F;

  private final InputStream in;
  private final byte[] packed;
  private final Inflater inflater = new Inflater(JZlib.W_GZIP);

  public Gunzip(InputStream in, int bufferBytes) throws IOException {
    this.in = in;
    packed = new byte[bufferBytes];
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    inflater.setOutput(into, offset, length);
    while (length > 0 && inflater.getAvailOut() == length) {
      boolean hasInput = fill();
      if (inflater.finished()) {
        // As on the JVM, what follows a member and is no member is ignored.
        if (!hasInput || packed[inflater.getNextInIndex()] != FIRST_MAGIC_BYTE) {
          return -1;
        }
        inflater.init(JZlib.W_GZIP);
      }
      int status = inflater.inflate(JZlib.Z_NO_FLUSH);
      if (status == JZlib.Z_DATA_ERROR) {
        throw new ZipException(inflater.getMessage());
      }
      if (!hasInput && !inflater.finished() && inflater.getAvailOut() == length) {
        throw new EOFException("Unexpected end of ZLIB input stream");
      }
    }
    return length - inflater.getAvailOut();
  }

  private boolean fill() throws IOException {
    if (inflater.getAvailIn() == 0) {
      inflater.setInput(packed, 0, Math.max(0, in.read(packed, 0, packed.length)), false);
    }
    return inflater.getAvailIn() > 0;
  }
}
