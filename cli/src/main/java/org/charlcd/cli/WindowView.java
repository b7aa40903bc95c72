package org.charlcd.cli;

import java.awt.AWTError;
import java.awt.Component;
import java.awt.GraphicsEnvironment;
import java.awt.event.HierarchyEvent;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import org.charlcd.api.Blitter;
import org.charlcd.api.Frame;
import org.charlcd.api.Glass;
import org.charlcd.api.InputException;
import org.charlcd.api.Renderer;
import org.charlcd.core.Display;

/**
 * Shows a served display in a window. The panel is found by name, since the command also runs
 * without the image renderers and without AWT.
 */
final class WindowView extends ServeView {
  private static final String PANEL = "org.charlcd.render.image.LcdPanel";

  private final Component panel;
  private final Method showFrame;
  private final CountDownLatch windowClosed = new CountDownLatch(1);

  private WindowView(Job job, Pictures pictures, Display lcd, Component panel, Method showFrame) {
    super(job, pictures, lcd, true);
    this.panel = panel;
    this.showFrame = showFrame;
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
    try {
      Map<String, String> options = pictures.optionsOf(png, Map.of());
      options.put("fit", "on");
      Class<?> type = Class.forName(PANEL);
      Component panel =
          (Component)
              type.getConstructor(Glass.class, Blitter.class, Map.class)
                  .newInstance(lcd.glass(), job.blitter(), options);
      WindowView view =
          new WindowView(job, pictures, lcd, panel, type.getMethod("showFrame", Frame.class));
      view.update();
      type.getMethod("openWindow").invoke(panel);
      return view;
    } catch (ReflectiveOperationException e) {
      throw failure(e);
    }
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

  private static RuntimeException failure(ReflectiveOperationException e) {
    return e instanceof InvocationTargetException && e.getCause() instanceof RuntimeException own
        ? own
        : new IllegalStateException(e);
  }

  @Override
  void offer(Frame frame) {
    try {
      showFrame.invoke(panel, frame);
    } catch (ReflectiveOperationException e) {
      throw failure(e);
    }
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
