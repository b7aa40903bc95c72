package org.charlcd.render.image.format;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import org.charlcd.render.image.glass.Geometry;
import org.charlcd.render.image.glass.Palette;
import org.charlcd.render.image.glass.Picture;

/** An animated PNG. */
public final class ApngRenderer extends AnimationRenderer {
  @Override
  public String name() {
    return "apng";
  }

  @Override
  public String description() {
    return "an animated PNG of the input in its own time";
  }

  @Override
  Encoder encoder(OutputStream out, Picture picture) throws IOException {
    return new Apng(out, picture);
  }

  /** The head of the file counts the frames, so they wait in a file that goes when it is closed. */
  private static final class Apng implements Encoder {
    private static final byte BLEND_OVER = 1;

    private final OutputStream out;
    private final Geometry geometry;
    private final Png png;
    private final SeekableByteChannel spool;
    private int frames;
    private int sequence;

    Apng(OutputStream out, Picture picture) throws IOException {
      this.out = out;
      geometry = picture.geometry;
      boolean[] all = new boolean[Palette.SIZE];
      Arrays.fill(all, true);
      png = new Png(picture.look.palette, all);
      spool =
          Files.newByteChannel(
              Files.createTempFile("charlcd", ".apng"),
              StandardOpenOption.READ,
              StandardOpenOption.WRITE,
              StandardOpenOption.DELETE_ON_CLOSE);
    }

    @Override
    public void add(Patch patch, int centiseconds) throws IOException {
      OutputStream waiting = Channels.newOutputStream(spool);
      ByteBuffer control = ByteBuffer.allocate(26).putInt(sequence++);
      control.putInt(patch.width()).putInt(patch.height()).putInt(patch.left()).putInt(patch.top());
      control.putShort((short) centiseconds).putShort((short) 100).put((byte) 0);
      Png.chunk(waiting, "fcTL", control.put(frames == 0 ? 0 : BLEND_OVER).array());
      byte[] data = png.compress(patch);
      if (frames++ == 0) {
        Png.chunk(waiting, "IDAT", data);
      } else {
        Png.chunk(
            waiting,
            "fdAT",
            ByteBuffer.allocate(Integer.BYTES + data.length).putInt(sequence++).put(data).array());
      }
    }

    @Override
    public void finish() throws IOException {
      try (InputStream waiting = Channels.newInputStream(spool.position(0))) {
        png.head(out, geometry.width, geometry.height);
        Png.chunk(out, "acTL", ByteBuffer.allocate(8).putInt(frames).array());
        waiting.transferTo(out);
        Png.chunk(out, "IEND", new byte[0]);
      }
    }
  }
}
