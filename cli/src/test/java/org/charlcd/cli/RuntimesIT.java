package org.charlcd.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The jars in runtimes that were cut down, or that lack something. */
class RuntimesIT {
  @TempDir Path folder;

  @Test
  void theJlinkOfJava17StripsTheNativeJar() throws Exception {
    Path jlink = DistributionIT.java17().resolveSibling("jlink");
    Path image = folder.resolve("image");
    Run.process(
            Run.required(Optional.of(jlink).filter(Files::isExecutable), "JDK 17's jlink"),
            "-p",
            Run.HOME.resolve("lib"),
            "--add-modules",
            "org.charlcd.cli,org.charlcd.nativeblit,org.charlcd.render.ascii",
            "--strip-debug",
            "--output",
            image)
        .quietly();
    String list =
        Run.process(image.resolve("bin/java"), "-m", Run.MAIN, "list", "blitters").quietly();
    assertTrue(list.contains("needs Java 22 or later"), list);
    assertEquals(
        "charlcd: png needs org.charlcd.render.image, which is not in this image; add it to jlink's --add-modules\n",
        Run.process(image.resolve("bin/java"), "-m", Run.MAIN, "show", "a", "--renderer", "png")
            .refusal());
  }

  @Test
  void anImageNeedsOnlyJavaBase() throws Exception {
    Path host =
        Sources.jar(
            folder.resolve("out/host.jar"),
            Run.path("api", "core", "render-image"),
            Map.of(
                "module-info.java",
                "module host { requires org.charlcd.core; requires org.charlcd.render.image; }",
                "host/Host.java",
                """
                package host;
                import org.charlcd.core.*;
                import org.charlcd.render.image.LcdImage;
                public class Host {
                  public static void main(String[] args) {
                    Display lcd = Display.builder("16x2").start(Start.WARM_8BIT).build();
                    LcdImage image = new LcdImage(lcd.glass(), Catalog.standard().blitter(), 150, 70);
                    image.draw(lcd.frame());
                    System.out.printf("%X", image.pixels()[35 * 150 + 5]);
                  }
                }"""));
    String path = Run.path("api", "core", "render-image", host);
    String board = "FF1D6B3C";
    assertEquals(
        board,
        Run.process(Run.JAVA, "--limit-modules", "java.base", "-cp", path, "host.Host").quietly());
  }

  @Test
  void aJavaOfJavaBaseAloneNamesTheModulesThatItLacks() throws Exception {
    // The folder stands for a plugin on the class path.
    String path = Run.path(Run.HOME.resolve("lib/*"), folder);
    String main = Main.class.getName();
    assertEquals(
        """
        charlcd: plugins run without a second JVM to watch them: this Java lacks the module java.management
        charlcd: --view window needs a Java with the module java.desktop
        """,
        Run.process(
                Run.JAVA, "--limit-modules=java.base", "-cp", path, main, "serve", "--view=window")
            .err());
  }

  @Test
  void anApngNamesTheTemporaryFolderThatItCannotUse() throws Exception {
    Path missing = folder.resolve("gone");
    Path file = folder.resolve("out.apng");
    Run run =
        Run.process(
            Run.JAVA,
            "-Djava.io.tmpdir=" + missing,
            "-p",
            Run.HOME.resolve("lib"),
            "-m",
            Run.MAIN,
            "show",
            "Hi",
            "-o",
            file);
    assertEquals(2, run.status());
    assertTrue(run.err().contains(missing + ", which does not exist"), run.err());
    assertFalse(Files.exists(file));
  }
}
