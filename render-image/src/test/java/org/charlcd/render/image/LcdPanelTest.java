package org.charlcd.render.image;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import javax.swing.JComponent;
import javax.swing.RepaintManager;
import javax.swing.SwingUtilities;
import org.charlcd.core.Catalog;
import org.charlcd.core.Display;
import org.charlcd.core.FrameBuffer;
import org.charlcd.core.Start;
import org.junit.jupiter.api.Test;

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
}
