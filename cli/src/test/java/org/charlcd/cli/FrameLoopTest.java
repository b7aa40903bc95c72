package org.charlcd.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the manual's loop for frames, with a host that sets a blinking cursor and then idles. */
class FrameLoopTest {
  private static final String SOURCE =
      """
      import java.util.*; import org.charlcd.api.*; import org.charlcd.core.*;
      public class Loop {
        public static int pictures() {
          Set<Integer> drawn = new HashSet<>();
          LOOP
          return drawn.size();
        }
      }
      """;

  @Test
  void theCursorBlinksWhileTheHostIsIdle(@TempDir Path folder) throws Exception {
    String page = Files.readString(Path.of("../docs/embedding.md"));
    int from = page.indexOf("Display lcd", page.indexOf("## Frames"));
    String loop =
        page.substring(from, page.indexOf("```", from))
            .replace(".build();", ".start(Start.WARM_8BIT).build(); lcd.instruction(0, 0x0D);")
            .replaceAll("painter.draw.*;", "$0 drawn.add(Arrays.hashCode(pixels));");
    Path jar =
        Sources.jar(
            folder.resolve("out/loop.jar"),
            System.getProperty("java.class.path"),
            Map.of("Loop.java", SOURCE.replace("LOOP", loop)));
    try (URLClassLoader loader = new URLClassLoader(new URL[] {jar.toUri().toURL()})) {
      assertEquals(2, loader.loadClass("Loop").getMethod("pictures").invoke(null));
    }
  }
}
