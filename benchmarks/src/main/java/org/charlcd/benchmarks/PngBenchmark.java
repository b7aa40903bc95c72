package org.charlcd.benchmarks;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Map;
import javax.imageio.ImageIO;
import org.charlcd.api.Frame;
import org.charlcd.api.Renderer;
import org.charlcd.core.Catalog;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The standard frame as PNG bytes: ours from the frame, ImageIO's from the finished picture. */
@State(Scope.Thread)
public class PngBenchmark {
  private final Frame[] frames = Workloads.frames(Workloads.STANDARD);
  private final BufferedImage[] pictures = new BufferedImage[8];
  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
  private Renderer png;
  private Renderer.Context context;
  private int next;

  @Setup
  public void setUp() throws IOException {
    Catalog catalog = Workloads.catalog();
    png = catalog.renderer("png");
    context =
        catalog.context(
            png, Map.of("style", "flat", "pitch", String.valueOf(Workloads.STANDARD_PITCH)));
    ImageIO.setUseCache(false);
    for (int i = 0; i < pictures.length; i++) {
      next = i;
      int ours = ours();
      BufferedImage read = ImageIO.read(new ByteArrayInputStream(bytes.toByteArray()));
      pictures[i] =
          new BufferedImage(read.getWidth(), read.getHeight(), BufferedImage.TYPE_INT_RGB);
      pictures[i].createGraphics().drawImage(read, 0, 0, null);
      next = i;
      if (ours > imageIo()) {
        throw new IllegalStateException(
            "our PNG has " + ours + " bytes, ImageIO's " + bytes.size());
      }
    }
  }

  @Benchmark
  public int ours() throws IOException {
    bytes.reset();
    png.render(frames[next++ & 7], bytes, context);
    return bytes.size();
  }

  @Benchmark
  public int imageIo() throws IOException {
    bytes.reset();
    ImageIO.write(pictures[next++ & 7], "png", bytes);
    return bytes.size();
  }
}
