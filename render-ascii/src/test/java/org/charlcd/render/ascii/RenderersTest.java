package org.charlcd.render.ascii;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.charlcd.api.Renderer;
import org.charlcd.core.Catalog;
import org.charlcd.core.Display;
import org.charlcd.core.Start;
import org.junit.jupiter.api.Test;

class RenderersTest {
  private final Display lcd = Display.builder("8x1").start(Start.WARM_8BIT).untimed().build();

  private String render(String name, String... options) throws IOException {
    Map<String, String> given = new HashMap<>();
    for (int i = 0; i < options.length; i += 2) {
      given.put(options[i], options[i + 1]);
    }
    Renderer renderer = Catalog.standard().renderer(name);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    renderer.render(lcd.frame(), out, Catalog.standard().context(renderer, given));
    return out.toString(UTF_8);
  }

  @Test
  void textShowsWhatIsSeen() throws IOException {
    lcd.print(0, 0, "5°C\1");
    assertEquals("┌────────┐\n│5°C①    │\n└────────┘\n", render("text"));
    assertEquals("+--------+\n|5?C?    |\n+--------+\n", render("text", "charset", "ascii"));
    lcd.instruction(0, 0x08);
    assertEquals("        \n", render("text", "border", "off"));
  }

  @Test
  void dotsShowGlyphAndCursor() throws IOException {
    lcd.print(0, 0, "F");
    lcd.instruction(0, 0x0E);
    assertEquals(
        List.of(
            "##### .....",
            "#.... .....",
            "#.... .....",
            "####. .....",
            "#.... .....",
            "#.... .....",
            "#.... .....",
            "..... #####"),
        render("dots").lines().map(line -> line.substring(0, 11)).toList());
  }

  @Test
  void jsonEscapesTextAndHoldsCodesWhileOff() throws IOException {
    lcd.print(0, 0, "\"<");
    lcd.instruction(0, 0x0D);
    assertTrue(
        render("json")
            .contains(
                "\"cursor\": {\"row\": 0, \"column\": 2, \"underline\": false, \"blink\": true}"));
    lcd.instruction(0, 0x08);
    String json = render("json");
    assertTrue(
        json.contains("\"\\\"\\u003c      \"") && json.contains("\"22 3C 20 20 20 20 20 20\""),
        json);
    assertTrue(json.contains("\"displayOn\": false") && !json.contains("cursor"), json);
  }

  @Test
  void ansiTakesTheLargestFormThatFits() throws IOException {
    lcd.print(0, 0, "F");
    assertEquals(" ▄▄▄▄▄ ", render("ansi", "colour", "off", "width", "49").substring(0, 7));
    assertEquals("⢰⠒⠒⠀", render("ansi", "colour", "off", "width", "48").substring(0, 4));
    assertEquals(" F        \n", render("ansi", "colour", "off", "width", "24"));
    assertTrue(
        render("ansi")
            .lines()
            .allMatch(line -> line.startsWith("\u001b[38;2;") && line.endsWith("\u001b[0m")));
    assertTrue(render("ansi", "colour", "256").startsWith("\u001b[38;5;"));
    assertTrue(render("ansi", "charset", "ascii").chars().allMatch(c -> c < 128));
  }
}
