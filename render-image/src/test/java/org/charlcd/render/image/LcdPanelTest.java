package org.charlcd.render.image;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import javax.swing.JComponent;
import javax.swing.RepaintManager;
import javax.swing.SwingUtilities;
import org.charlcd.api.Blitter;
import org.charlcd.api.Frame;
import org.charlcd.api.LiveDisplay;
import org.charlcd.core.Catalog;
import org.charlcd.core.Display;
import org.charlcd.core.FrameBuffer;
import org.charlcd.core.Start;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LcdPanelTest {
  private final Display lcd = Display.builder("16x2").start(Start.WARM_8BIT).untimed().build();
  private final LcdPanel panel =
      new LcdPanel(
          lcd.glass(), Catalog.standard().blitter(), Map.of("response", "off", "style", "flat"));

  private int[] painted() throws Exception {
    BufferedImage image = new BufferedImage(384, 72, BufferedImage.TYPE_INT_ARGB);
    SwingUtilities.invokeAndWait(
        () -> {
          panel.setSize(panel.getPreferredSize());
          panel.paint(image.createGraphics());
        });
    return Pictures.pixels(image);
  }

  @Test
  void showsTheNewestOfManyFramesFromAnotherThread() throws Exception {
    FrameBuffer reused = new FrameBuffer(lcd);
    for (int i = 0; i <= 5000; i++) {
      lcd.print(0, 0, String.valueOf(i));
      reused.update(0);
      panel.showFrame(reused);
    }
    lcd.print(0, 0, "late");
    reused.update(0);
    assertArrayEquals(
        Pictures.pixels(Pictures.png("16x2", "init\ntext \"5000\"", "style=flat")), painted());
  }

  @Test
  void followsALiveDisplayOnlyWhileItIsInAWindow() throws Exception {
    LiveDisplay own = lcd.live();
    Semaphore looks = new Semaphore(0);
    LiveDisplay counted =
        new LiveDisplay() {
          @Override
          public Frame frame(long viewNs) {
            looks.release();
            return own.frame(viewNs);
          }

          @Override
          public Blitter blitter() {
            return own.blitter();
          }
        };
    LcdPanel view = new LcdPanel(counted, Map.of("response", "off", "style", "flat"));
    SwingUtilities.invokeAndWait(view::addNotify);
    lcd.print(0, 0, "live");
    looks.drainPermits();
    assertTrue(looks.tryAcquire(2, 1, TimeUnit.MINUTES));
    assertArrayEquals(
        Pictures.pixels(Pictures.png("16x2", "init\ntext \"live\"", "style=flat")),
        paint(view, 384, 72, 1));
    SwingUtilities.invokeAndWait(view::removeNotify);
    looks.drainPermits();
    assertFalse(looks.tryAcquire(100, TimeUnit.MILLISECONDS));
  }

  @Test
  void repaintsOnlyChangedCells() throws Exception {
    panel.showFrame(lcd.frame());
    painted();
    List<Rectangle> dirty = new CopyOnWriteArrayList<>();
    RepaintManager.setCurrentManager(
        new RepaintManager() {
          @Override
          public void addDirtyRegion(JComponent component, int x, int y, int width, int height) {
            dirty.add(new Rectangle(x, y, width, height));
          }
        });
    try {
      lcd.print(1, 3, "x");
      panel.showFrame(lcd.frame());
      SwingUtilities.invokeAndWait(() -> {});
    } finally {
      RepaintManager.setCurrentManager(null);
    }
    assertEquals(List.of(new Rectangle(72, 36, 24, 36)), dirty);
  }

  private static int[] paint(LcdPanel view, int width, int height, double zoom) throws Exception {
    BufferedImage screen =
        new BufferedImage((int) (width * zoom), (int) (height * zoom), BufferedImage.TYPE_INT_ARGB);
    SwingUtilities.invokeAndWait(
        () -> {
          Graphics2D graphics = screen.createGraphics();
          graphics.scale(zoom, zoom);
          view.setSize(width, height);
          view.paint(graphics);
        });
    return Pictures.pixels(screen);
  }

  @ParameterizedTest
  @CsvSource({"auto,150,70,1", "auto,150,70,2", "on,1200,700,1", "on,400,200,1.5", "auto,1,1,1"})
  void fillsItsSizeInThePixelsOfTheScreen(String fit, int width, int height, double zoom)
      throws Exception {
    lcd.print(0, 0, "Hello");
    LcdPanel view = new LcdPanel(lcd.glass(), Catalog.standard().blitter(), Map.of("fit", fit));
    view.showFrame(lcd.frame());
    LcdImage image =
        new LcdImage(
            lcd.glass(), Catalog.standard().blitter(), (int) (width * zoom), (int) (height * zoom));
    image.draw(lcd.frame());
    assertArrayEquals(image.pixels(), paint(view, width, height, zoom));
  }

  @ParameterizedTest
  @CsvSource({"auto,900,400", "off,900,400", "off,150,70"})
  void keepsItsScaleUnlessItIsToFit(String fit, int width, int height) throws Exception {
    lcd.print(0, 0, "Hello");
    LcdPanel view = new LcdPanel(lcd.glass(), Catalog.standard().blitter(), Map.of("fit", fit));
    view.showFrame(lcd.frame());
    BufferedImage png = Pictures.png("16x2", "init\ntext \"Hello\"", "scale=8");
    BufferedImage expected = new BufferedImage(width, height, BufferedImage.TYPE_INT_ARGB);
    int left = Math.max(0, (width - png.getWidth()) / 2);
    int top = Math.max(0, (height - png.getHeight()) / 2);
    expected.createGraphics().drawImage(png, left, top, null);
    assertArrayEquals(Pictures.pixels(expected), paint(view, width, height, 1));
  }
}
