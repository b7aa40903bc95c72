package org.charlcd.core.trace;

import java.io.IOException;
import java.io.InputStream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** A file in a zip, checked against its size and checksum, which {@link ZipFile} does not do. */
public final class CheckedEntry extends CheckedInputStream {
  private final ZipEntry entry;
  private long left;

  private CheckedEntry(InputStream in, ZipEntry entry) {
    super(in, new CRC32());
    this.entry = entry;
    left = entry.getSize();
  }

  public static InputStream open(ZipFile zip, ZipEntry entry) throws IOException {
    return new CheckedEntry(zip.getInputStream(entry), entry);
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    int count = super.read(into, offset, length);
    left -= Math.max(0, count);
    if (left == 0 ? getChecksum().getValue() != entry.getCrc() : left < 0 || count < 0) {
      throw new ZipException(entry.getName() + " has a wrong size or checksum");
    }
    return count;
  }
}
