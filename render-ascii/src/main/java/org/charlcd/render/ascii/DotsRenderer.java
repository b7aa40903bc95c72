package org.charlcd.render.ascii;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import org.charlcd.api.Frame;
import org.charlcd.api.Glass;
import org.charlcd.api.Renderer;

/** Every dot as a 7-bit character: {@code #} if it is driven, {@code .} if not. */
public final class DotsRenderer implements Renderer {
  @Override
  public String name() {
    return "dots";
  }

  @Override
  public String description() {
    return "every dot, as # or . in 7-bit ASCII";
  }

  @Override
  public void render(Frame frame, OutputStream out, Context context) throws IOException {
    Glass glass = frame.glass();
    byte[] line = new byte[glass.columns() * (Frame.DOT_COLUMNS + 1)];
    Arrays.fill(line, (byte) ' ');
    line[line.length - 1] = '\n';
    for (int row = 0; row < glass.rows(); row++) {
      if (row > 0) {
        out.write('\n');
      }
      for (int y = 0; y < glass.dotRows(); y++) {
        for (int column = 0; column < glass.columns(); column++) {
          for (int x = 0; x < Frame.DOT_COLUMNS; x++) {
            line[column * (Frame.DOT_COLUMNS + 1) + x] =
                (byte) (frame.dot(row, column, x, y) ? '#' : '.');
          }
        }
        out.write(line);
      }
    }
  }
}
