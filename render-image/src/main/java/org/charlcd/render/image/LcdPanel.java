package org.charlcd.render.image;

import java.awt.Dimension;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.GraphicsEnvironment;
import java.awt.geom.AffineTransform;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.DataBufferInt;
import java.awt.image.DirectColorModel;
import java.awt.image.Raster;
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
import org.charlcd.api.LiveDisplay;
import org.charlcd.api.Nullable;
import org.charlcd.api.Option;
import org.charlcd.api.Options;
import org.charlcd.render.image.glass.Dots;
import org.charlcd.render.image.glass.Fit;
import org.charlcd.render.image.glass.Geometry;
import org.charlcd.render.image.glass.Look;
import org.charlcd.render.image.glass.Surface;

/**
 * A Swing view of a display. It follows a {@link LiveDisplay}, or is given each frame by {@link
 * #showFrame}. It repaints the cells that changed, fading them at the pace of the real glass. It
 * draws in the screen's own pixels, so it stays sharp on a scaled screen.
 *
 * <pre>{@code
 * LcdPanel.open(lcd.live());
 * }</pre>
 */
@SuppressWarnings("serial") // As with Swing itself, nothing is kept in serial form.
public final class LcdPanel extends JComponent {
  private static final int TICK_MS = 16;

  /** Enough for an 8K screen. Past it, as on a printer, Java 2D enlarges the picture instead. */
  private static final long MOST_SHARP_PIXELS = 1 << 25;

  private static final String RESPONSE = "response";
  private static final String FIT = "fit";

  private final Dots dots;
  private final Blitter blitter;

  /** The module at the scale of the options. */
  private final Geometry natural;

  private final boolean shrinks;
  private final boolean grows;
  private final Surface.Damage damage = this::repaintPixels;
  private final boolean fades;
  private final Timer timer = new Timer(TICK_MS, event -> fade());

  /** The newest frame that Swing's thread has not taken yet. */
  private final AtomicReference<@Nullable Frame> waiting = new AtomicReference<>();

  private Surface surface;
  private BufferedImage image;

  // The screen's pixels for each of Swing's units, as last painted.
  private double zoomX = 1;
  private double zoomY = 1;

  private long fadedAt;
  private @Nullable Frame followed;

  /** Creates a view of the whole module at 8 pixels a millimetre. */
  public LcdPanel(Glass glass, Blitter blitter) {
    this(glass, blitter, Map.of());
  }

  /**
   * Creates a view with options of the {@code png} renderer, such as {@code scale} and {@code
   * theme}. With {@code response} off, dots change at once. With {@code fit} on, the module takes
   * the size of the panel; with off it keeps its scale; by default it keeps its scale while there
   * is room, and shrinks when there is not.
   *
   * @throws InputException if an option is unknown or does not fit
   */
  public LcdPanel(Glass glass, Blitter blitter, Map<String, String> options) {
    List<Option> own = new ArrayList<>(Geometry.options(8));
    own.add(new Option(RESPONSE, "on", "whether dots fade"));
    own.add(new Option(FIT, "auto", "on, off, or auto to shrink but never grow"));
    Options values = Options.of(Look.options(own), options);
    fades = values.flag(RESPONSE);
    String fit = values.choice(FIT, List.of("auto", "on", "off"));
    shrinks = !fit.equals("off");
    grows = fit.equals("on");
    this.blitter = blitter;
    dots = new Dots(new Look(glass, values));
    natural = new Geometry(dots.look, values);
    surface = surface(natural.width, natural.height);
    image = share(surface);
    setPreferredSize(new Dimension(natural.width, natural.height));
  }

  /**
   * Creates a view that follows a display while it is in a window. The options are those of {@link
   * #LcdPanel(Glass, Blitter, Map)}.
   */
  public LcdPanel(LiveDisplay live, Map<String, String> options) {
    this(live.frame(0).glass(), live.blitter(), options);
    follow(live);
    Timer follower = new Timer(TICK_MS, event -> follow(live));
    // A timer that ran on after the window has gone would keep the JVM alive.
    addHierarchyListener(
        event -> {
          if (isDisplayable()) {
            follower.start();
          } else {
            follower.stop();
          }
        });
  }

  /** Shows a display in a window of its own, from any thread. Without a desktop it opens none. */
  public static LcdPanel open(LiveDisplay live) {
    LcdPanel panel = new LcdPanel(live, Map.of());
    if (!GraphicsEnvironment.isHeadless()) {
      panel.openWindow();
    }
    return panel;
  }

  private void follow(LiveDisplay live) {
    Frame frame = live.frame(System.nanoTime());
    if (!frame.equals(followed)) {
      followed = frame;
      showFrame(frame);
    }
  }

  private Surface surface(int width, int height) {
    boolean asAsked = width == natural.width && height == natural.height;
    Fit fit = asAsked ? new Fit(natural, 1) : Fit.into(dots.look, width, height);
    Surface made = new Surface(dots, blitter, fit, width, height);
    if (dots.aimed()) {
      made.relight();
    }
    return made;
  }

  private static BufferedImage share(Surface surface) {
    DirectColorModel colours = (DirectColorModel) ColorModel.getRGBdefault();
    DataBufferInt pixels = new DataBufferInt(surface.pixels, surface.pixels.length);
    WritableRaster shared =
        Raster.createPackedRaster(
            pixels, surface.width, surface.height, surface.width, colours.getMasks(), null);
    return new BufferedImage(colours, shared, false, null);
  }

  /**
   * Shows a frame. Any thread may call this, as often as it likes: the frame is copied, the call
   * never waits, and Swing draws only the newest.
   *
   * @throws IllegalArgumentException if the frame is of a glass of another size
   */
  public void showFrame(Frame frame) {
    dots.look.requireOwn(frame);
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
          JFrame window = new JFrame(dots.look.glass.name());
          window.setDefaultCloseOperation(WindowConstants.DISPOSE_ON_CLOSE);
          window.add(this);
          window.pack();
          window.setVisible(true);
        });
  }

  private void take() {
    Frame frame = Objects.requireNonNull(waiting.getAndSet(null));
    boolean first = !dots.aimed();
    if (dots.aim(frame)) {
      surface.relight();
      repaint();
    }
    if (first || !fades) {
      surface.advance(Look.SETTLED_NS, damage);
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
    if (!surface.advance(now - fadedAt, damage)) {
      timer.stop();
    }
    fadedAt = now;
  }

  private void repaintPixels(int x, int y, int width, int height) {
    // At a fractional zoom, the panel's corner may lie between two of the screen's pixels.
    int slack = zoomX % 1 == 0 && zoomY % 1 == 0 ? 0 : 1;
    int left = (int) ((imageLeft() + x) / zoomX) - slack;
    int top = (int) ((imageTop() + y) / zoomY) - slack;
    int right = (int) Math.ceil((imageLeft() + x + width) / zoomX) + slack;
    int bottom = (int) Math.ceil((imageTop() + y + height) / zoomY) + slack;
    repaint(left, top, right - left, bottom - top);
  }

  private int imageLeft() {
    return Math.max(0, ((int) (getWidth() * zoomX) - surface.width) / 2);
  }

  private int imageTop() {
    return Math.max(0, ((int) (getHeight() * zoomY) - surface.height) / 2);
  }

  /** Returns the screen's pixels that the module may take along one side. */
  private int room(int size, int asked, double zoom) {
    return Math.max(1, (int) (zoom * (grows || (shrinks && size < asked) ? size : asked)));
  }

  /** Paints the module in the middle of the panel. */
  @Override
  protected void paintComponent(Graphics graphics) {
    Graphics2D screen = (Graphics2D) graphics.create();
    AffineTransform transform = screen.getTransform();
    boolean upright =
        transform.getShearX() == 0
            && transform.getShearY() == 0
            && transform.getScaleX() > 0
            && transform.getScaleY() > 0;
    zoomX = transform.getScaleX();
    zoomY = transform.getScaleY();
    int width = room(getWidth(), natural.width, zoomX);
    int height = room(getHeight(), natural.height, zoomY);
    if (upright && (long) width * height <= MOST_SHARP_PIXELS) {
      screen.setTransform(
          AffineTransform.getTranslateInstance(
              Math.rint(transform.getTranslateX()), Math.rint(transform.getTranslateY())));
    } else {
      zoomX = 1;
      zoomY = 1;
      width = room(getWidth(), natural.width, 1);
      height = room(getHeight(), natural.height, 1);
    }
    if (width != surface.width || height != surface.height) {
      surface = surface(width, height);
      image = share(surface);
    }
    screen.drawImage(image, imageLeft(), imageTop(), null);
    screen.dispose();
  }
}
