package org.charlcd.cli;

import java.awt.AWTError;
import java.awt.GraphicsEnvironment;
import java.awt.event.HierarchyEvent;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import org.charlcd.api.Frame;
import org.charlcd.api.InputException;
import org.charlcd.api.Renderer;
import org.charlcd.core.Display;
import org.charlcd.render.image.LcdPanel;

/** Shows a served display in a window. */
final class WindowView extends ServeView {
  private final LcdPanel panel;
  private final CountDownLatch windowClosed = new CountDownLatch(1);

  private WindowView(Job job, Pictures pictures, Display lcd, LcdPanel panel) {
    super(job, pictures, lcd, true);
    this.panel = panel;
    panel.addHierarchyListener(
        event -> {
          if ((event.getChangeFlags() & HierarchyEvent.DISPLAYABILITY_CHANGED) != 0
              && !panel.isDisplayable()) {
            windowClosed.countDown();
          }
        });
  }

  static ServeView open(Job job, Pictures pictures, Display lcd, Renderer png) {
    requireDesktop();
    Map<String, String> options = pictures.optionsOf(png, Map.of());
    options.put("fit", "on");
    LcdPanel panel = new LcdPanel(lcd.glass(), job.blitter(), options);
    WindowView view = new WindowView(job, pictures, lcd, panel);
    view.update();
    panel.openWindow();
    return view;
  }

  private static void requireDesktop() {
    String refusal = "--view window finds no desktop to open it on; try --view terminal";
    if (GraphicsEnvironment.isHeadless()) {
      throw new InputException(refusal);
    }
    try {
      GraphicsEnvironment.getLocalGraphicsEnvironment();
    } catch (AWTError | LinkageError e) {
      throw new InputException(refusal, e);
    }
  }

  @Override
  void offer(Frame frame) {
    panel.showFrame(frame);
  }

  @Override
  void linger() {
    try {
      windowClosed.await();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
