package org.charlcd.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import example.Stranger;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.spi.ToolProvider;
import org.charlcd.api.ControllerModel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a first display leaves undone, and that all of it is done once somebody asks. */
class FirstDisplayTest {
  @TempDir Path folder;

  /** Runs in a JVM of its own. */
  public static final class Host {
    public static void main(String[] args) {
      Display lcd = Display.builder("16x2").start(Start.WARM_8BIT).build();
      lcd.data(0, 'A');
      System.out.println(lcd.frame().text(0));
    }
  }

  @Test
  void itLinksNoLambdaAndLoadsNothingThatItDoesNotUse() throws Exception {
    String jar = folder.resolve("core with a space.jar").toString();
    ToolProvider packer = ToolProvider.findFirst("jar").orElseThrow();
    assertEquals(0, packer.run(System.out, System.err, "cf", jar, "-C", "target/classes", "org"));
    Process host =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xlog:class+load",
                "-cp",
                jar + File.pathSeparator + System.getProperty("java.class.path"),
                Host.class.getName())
            .redirectErrorStream(true)
            .start();
    String log = new String(host.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertEquals(0, host.waitFor(), log);
    List<String> costly =
        List.of(
            "$$Lambda",
            "regex.Pattern",
            "util.stream",
            "ServiceLoader ",
            "JarURLConnection",
            "Us2066",
            "MemoryBus");
    assertEquals(
        List.of(),
        log.substring(log.indexOf(Display.class.getName()))
            .lines()
            .filter(line -> costly.stream().anyMatch(line::contains))
            .toList());
  }

  /** Builds a display in a thread that sees two plugins, and then asks from one that does not. */
  private void afterFirstDisplay(Consumer<Catalog> asking) throws IOException {
    Files.write(
        Files.createDirectories(folder.resolve("META-INF/services"))
            .resolve(ControllerModel.class.getName()),
        List.of(Stranger.class.getName(), Stranger.Namesake.class.getName()));
    Thread thread = Thread.currentThread();
    ClassLoader usual = thread.getContextClassLoader();
    try (URLClassLoader plugins = new URLClassLoader(new URL[] {folder.toUri().toURL()}, usual)) {
      Catalog catalog = Catalog.withPlugins(List.of());
      thread.setContextClassLoader(plugins);
      try {
        catalog.display("16x2").build();
      } finally {
        thread.setContextClassLoader(usual);
      }
      asking.accept(catalog);
    }
  }

  @Test
  void aPluginIsFoundAfterIt() throws IOException {
    afterFirstDisplay(
        catalog -> assertEquals(Stranger.class, catalog.controller("Stranger").getClass()));
  }

  @Test
  void aTakenNameIsReportedAfterItAndOnlyOnce() throws IOException {
    afterFirstDisplay(
        catalog -> {
          List<String> problems = catalog.problems();
          assertEquals(1, problems.size(), problems::toString);
          assertTrue(problems.get(0).contains("controller 'ws0010' is left out"), problems.get(0));
          assertEquals("WS0010", catalog.controller("ws0010").name());
          assertEquals(problems, catalog.problems());
        });
  }

  @Test
  void aPluginIsBlamedAfterIt() throws IOException {
    Throwable failure = assertThrows(IllegalStateException.class, new Stranger()::fail);
    afterFirstDisplay(
        catalog -> assertTrue(catalog.blame(failure).orElse("").endsWith("controller 'stranger'")));
  }

  @Test
  void theListHasTheVeryChipThatWasFoundByItsName() throws IOException {
    afterFirstDisplay(
        catalog -> {
          ControllerModel early = catalog.controller("ST7066");
          assertSame(early, catalog.controllers().get(2));
        });
  }
}
