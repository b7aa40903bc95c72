package org.charlcd.render.image;

import java.awt.Dimension;
import java.awt.Graphics;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.DataBufferInt;
import java.awt.image.DirectColorModel;
import java.awt.image.WritableRaster;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import javax.swing.JComponent;
import javax.swing.JFrame;
import javax.swing.SwingUtilities;
import javax.swing.Timer;
import javax.swing.WindowConstants;
import org.charlcd.api.Blitter;
import org.charlcd.api.Frame;
import org.charlcd.api.Glass;
import org.charlcd.api.InputException;
import org.charlcd.api.Nullable;
import org.charlcd.api.Option;
import org.charlcd.api.Options;
import org.charlcd.api.Raster;
import org.charlcd.api.Renderer;
import org.charlcd.render.image.glass.Geometry;
import org.charlcd.render.image.glass.Look;
import org.charlcd.render.image.glass.Picture;

/**
 * A Swing view of a display. The simulator's thread calls {@link #showFrame}; the panel then
 * repaints the cells that changed, fading them at the pace of the real glass.
 *
 * <pre>{@code
 * LcdPanel panel = new LcdPanel(lcd.glass(), Catalog.standard().blitter());
 * panel.showFrame(lcd.frame());
 * panel.openWindow();
 * }</pre>
 */
@SuppressWarnings("serial") // As with Swing itself, nothing is kept in serial form.
public final class LcdPanel extends JComponent {
  private static final int TICK_MS = 16;
  private static final String RESPONSE = "response";

  private record Settings(Options options, Blitter blitter) implements Renderer.Context {}

  private final Picture picture;
  private final BufferedImage image;
  private final boolean fades;
  private final Timer timer = new Timer(TICK_MS, event -> fade());

  /** The newest frame that Swing's thread has not taken yet. */
  private final AtomicReference<@Nullable Frame> waiting = new AtomicReference<>();

  private boolean drawn;
  private long fadedAt;

  /** Creates a view of the whole module at 8 pixels a millimetre. */
  public LcdPanel(Glass glass, Blitter blitter) {
    this(glass, blitter, Map.of());
  }

  /**
   * Creates a view with options of the {@code png} renderer, such as {@code scale} and {@code
   * theme}. With {@code response} off, dots change at once.
   *
   * @throws InputException if an option is unknown or does not fit
   */
  public LcdPanel(Glass glass, Blitter blitter, Map<String, String> options) {
    List<Option> own = new ArrayList<>(Geometry.options(8));
    own.add(new Option(RESPONSE, "on", "whether dots fade"));
    Settings settings = new Settings(Options.of(Look.options(own), options), blitter);
    fades = settings.options().flag(RESPONSE);
    picture = new Picture(glass, settings, false);
    int width = picture.geometry.width;
    int height = picture.geometry.height;
    DirectColorModel colours = (DirectColorModel) ColorModel.getRGBdefault();
    DataBufferInt pixels = new DataBufferInt(picture.pixels, picture.pixels.length);
    WritableRaster shared =
        java.awt.image.Raster.createPackedRaster(
            pixels, width, height, width, colours.getMasks(), null);
    image = new BufferedImage(colours, shared, false, null);
    setPreferredSize(new Dimension(width, height));
  }

  /**
   * Shows a frame. Any thread may call this, as often as it likes: the frame is copied, the call
   * never waits, and Swing draws only the newest.
   *
   * @throws IllegalArgumentException if the frame is of a glass of another size
   */
  public void showFrame(Frame frame) {
    Glass own = picture.look.glass;
    Glass other = frame.glass();
    if (other.columns() != own.columns()
        || other.rows() != own.rows()
        || other.dotRows() != own.dotRows()) {
      throw new IllegalArgumentException("the panel shows " + own.name() + ", not " + other.name());
    }
    if (waiting.getAndSet(frame.copy()) == null) {
      SwingUtilities.invokeLater(this::take);
    }
  }

  /**
   * Puts the panel into a window of its own, from any thread. Closing the window disposes of it.
   */
  public void openWindow() {
    SwingUtilities.invokeLater(
        () -> {
          JFrame window = new JFrame(picture.look.glass.name());
          window.setDefaultCloseOperation(WindowConstants.DISPOSE_ON_CLOSE);
          window.add(this);
          window.pack();
          window.setVisible(true);
        });
  }

  private void take() {
    Frame frame = Objects.requireNonNull(waiting.getAndSet(null));
    if (picture.aim(frame)) {
      repaint();
    }
    if (!drawn || !fades) {
      repaintMovingCells();
      picture.drawSettled();
      drawn = true;
      return;
    }
    if (!timer.isRunning()) {
      fadedAt = System.nanoTime();
      timer.start();
    }
    fade();
  }

  private void fade() {
    long now = System.nanoTime();
    repaintMovingCells();
    if (!picture.drawAfter(now - fadedAt)) {
      timer.stop();
    }
    fadedAt = now;
  }

  private void repaintMovingCells() {
    Geometry geometry = picture.geometry;
    Raster raster = geometry.raster;
    for (int row = 0; row < raster.rows(); row++) {
      for (int column = 0; column < raster.columns(); column++) {
        if (moves(raster, row, column)) {
          int x = imageLeft() + geometry.left + column * raster.cellWidth();
          int y = imageTop() + geometry.top + row * raster.cellHeight();
          repaint(x, y, raster.cellWidth(), raster.cellHeight());
        }
      }
    }
  }

  private boolean moves(Raster raster, int row, int column) {
    for (int y = 0; y < raster.dotRows(); y++) {
      int first = ((row * raster.dotRows() + y) * raster.columns() + column) * Frame.DOT_COLUMNS;
      for (int dot = first; dot < first + Frame.DOT_COLUMNS; dot++) {
        if (picture.levels[dot] != (picture.targets[dot] & 0xFF) << 8) {
          return true;
        }
      }
    }
    return false;
  }

  private int imageLeft() {
    return Math.max(0, (getWidth() - image.getWidth()) / 2);
  }

  private int imageTop() {
    return Math.max(0, (getHeight() - image.getHeight()) / 2);
  }

  /** Paints the module in the middle of the panel. */
  @Override
  protected void paintComponent(Graphics graphics) {
    graphics.drawImage(image, imageLeft(), imageTop(), null);
  }
}
