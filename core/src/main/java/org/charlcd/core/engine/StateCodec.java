package org.charlcd.core.engine;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import org.charlcd.api.Nullable;

/**
 * Writes or reads saved fields. Each call takes a field's value and returns its new one, so a
 * single list of fields serves both ways.
 */
public final class StateCodec {
  /** Writes a plugin's part. */
  public interface Saver {
    void save(DataOutput out) throws IOException;
  }

  /** Reads a plugin's part. */
  public interface Restorer {
    void restore(DataInput in) throws IOException;
  }

  /** The format that is written. */
  public static final int NEWEST_FORMAT = 4;

  private int format = NEWEST_FORMAT;
  private final DataOutputStream out;
  private final @Nullable DataInputStream in;

  private StateCodec(OutputStream out, @Nullable DataInputStream in) {
    this.out = new DataOutputStream(out);
    this.in = in;
  }

  public static StateCodec writing(ByteArrayOutputStream out) {
    return new StateCodec(out, null);
  }

  public static StateCodec reading(ByteArrayInputStream in) {
    return new StateCodec(OutputStream.nullOutputStream(), new DataInputStream(in));
  }

  /** Handles the number of the format, which the fields after it follow. */
  public int formatNumber() throws IOException {
    format = number(format, 0xFFFF);
    return format;
  }

  public int format() {
    return format;
  }

  public long number(long value) throws IOException {
    out.writeLong(value);
    return in == null ? value : in.readLong();
  }

  /** Handles a number from 0 to {@code max}, which is at most 65,535. */
  public int number(int value, int max) throws IOException {
    out.writeShort(value);
    int result = in == null ? value : in.readUnsignedShort();
    if (result > max) {
      throw new IOException("a register holds " + result + ", above its limit of " + max);
    }
    return result;
  }

  public int word(int value) throws IOException {
    out.writeInt(value);
    return in == null ? value : in.readInt();
  }

  public boolean flag(boolean value) throws IOException {
    return number(value ? 1 : 0, 1) != 0;
  }

  public String text(String value) throws IOException {
    out.writeUTF(value);
    return in == null ? value : in.readUTF();
  }

  public void bytes(byte[] values, int length) throws IOException {
    out.write(values, 0, length);
    if (in != null) {
      in.readFully(values, 0, length);
    }
  }

  /** Handles a plugin's part, with its length, so that the plugin cannot read past it. */
  public void section(Saver saver, Restorer restorer) throws IOException {
    if (in == null) {
      ByteArrayOutputStream part = new ByteArrayOutputStream();
      saver.save(new DataOutputStream(part));
      out.writeInt(part.size());
      part.writeTo(out);
    } else {
      int length = in.readInt();
      if (length < 0 || length > in.available()) {
        throw new EOFException();
      }
      restorer.restore(new DataInputStream(new ByteArrayInputStream(in.readNBytes(length))));
    }
  }
}
