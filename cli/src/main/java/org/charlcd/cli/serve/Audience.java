package org.charlcd.cli.serve;

import java.io.IOException;
import org.charlcd.api.Frame;

/** What a conversation needs done with pictures and with words for people. */
public interface Audience {
  /** Hears that the picture may have changed, before the host is waited for. */
  void update();

  /** Tells a text to people. */
  void tell(String text);

  /** Returns the object of the json renderer. */
  String json(Frame frame) throws IOException;

  /** Renders a frame into a file, by its extension. */
  void picture(Frame frame, String file) throws IOException;
}
