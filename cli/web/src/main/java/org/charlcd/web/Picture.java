package org.charlcd.web;

import java.util.Map;
import org.charlcd.core.Display;
import org.charlcd.core.FrameBuffer;
import org.charlcd.core.PageCatalog;
import org.charlcd.render.image.LcdImage;
import org.teavm.jso.JSExport;
import org.teavm.jso.typedarrays.Int32Array;

/** The pixels of a whole module, which follow a display at the pace of the glass. */
public final class Picture {
  private final Display lcd;
  private final FrameBuffer frame;
  private final LcdImage image;
  private long drawnAt;

  Picture(Display lcd, int width, int height, Map<String, String> options) {
    this.lcd = lcd;
    frame = new FrameBuffer(lcd);
    image = new LcdImage(lcd.glass(), PageCatalog.STANDARD.blitter(), width, height, options);
    drawnAt = lcd.now();
  }

  /** Draws the display at the time of its latest call, and returns whether a pixel has changed. */
  @JSExport
  public boolean draw(boolean settled) {
    long elapsed = lcd.now() - drawnAt;
    drawnAt = lcd.now();
    frame.update(drawnAt);
    return settled ? image.draw(frame) : image.fade(frame, elapsed);
  }

  /** Returns a view of the ARGB pixels. */
  @JSExport
  public Int32Array pixels() {
    return Int32Array.fromJavaArray(image.pixels());
  }
}
