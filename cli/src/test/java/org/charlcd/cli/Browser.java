package org.charlcd.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.net.URI;
import java.net.URLDecoder;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.charlcd.api.support.Escapes;
import org.charlcd.core.text.Texts;

/** A headless Chromium, driven through its debugging protocol on the loopback interface. */
final class Browser implements AutoCloseable {
  private static final long PATIENCE_S = 60;

  private final BlockingQueue<String> replies = new LinkedBlockingQueue<>();
  private final Process process;
  private final WebSocket socket;
  private String session = "";
  private int calls;

  Browser(Path profile) throws Exception {
    List<String> command =
        new ArrayList<>(List.of(Run.tool("chromium").toString(), "--user-data-dir=" + profile));
    command.addAll(
        Texts.words(
            "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking"
                + " --disable-component-update --disable-sync --remote-debugging-port=0 --window-size=1200,800"));
    if (System.getProperty("user.name").equals("root")) {
      command.add("--no-sandbox");
    }
    process =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .start();
    try {
      Path port = profile.resolve("DevToolsActivePort");
      await(() -> Files.exists(port) && Files.readAllLines(port).size() == 2);
      URI address = URI.create("ws://127.0.0.1:" + String.join("", Files.readAllLines(port)));
      socket =
          HttpClient.newHttpClient()
              .newWebSocketBuilder()
              .buildAsync(address, new Listener())
              .get(PATIENCE_S, TimeUnit.SECONDS);
      String target = field(call("Target.createTarget", "\"url\":\"about:blank\""), "targetId");
      String attached =
          call("Target.attachToTarget", "\"flatten\":true,\"targetId\":\"" + target + "\"");
      session = ",\"sessionId\":\"" + field(attached, "sessionId") + "\"";
    } catch (Exception | AssertionError e) {
      close();
      throw e;
    }
  }

  /** Opens a page in a window of some width, and waits until it is no longer busy. */
  void open(Path page, int width) throws Exception {
    call(
        "Emulation.setDeviceMetricsOverride",
        "\"height\":900,\"deviceScaleFactor\":1,\"mobile\":false,\"width\":" + width);
    eval("document.body.ariaBusy = 'true'");
    call("Page.navigate", "\"url\":" + Escapes.json(page.toUri().toString()));
    await(() -> eval("document.body?.ariaBusy").equals("false"));
  }

  private final class Listener implements WebSocket.Listener {
    private final StringBuilder text = new StringBuilder();

    @Override
    public CompletionStage<?> onText(WebSocket from, CharSequence part, boolean last) {
      text.append(part);
      if (last) {
        replies.add(text.toString());
        text.setLength(0);
      }
      from.request(1);
      return CompletableFuture.completedFuture(from);
    }
  }

  static void await(Callable<Boolean> condition) throws Exception {
    for (int i = 0; !condition.call(); i++) {
      assertTrue(i < PATIENCE_S * 100, "the browser did not get there");
      Thread.sleep(10);
    }
  }

  private String call(String method, String parameters) throws Exception {
    String id = "{\"id\":" + ++calls + ",";
    socket
        .sendText(
            id + "\"method\":\"" + method + "\",\"params\":{" + parameters + "}" + session + "}",
            true)
        .get();
    while (true) {
      String reply =
          Objects.requireNonNull(
              replies.poll(PATIENCE_S, TimeUnit.SECONDS), method + " got no reply");
      if (reply.startsWith(id)) {
        return reply;
      }
    }
  }

  private static String field(String reply, String name) {
    Matcher value = Pattern.compile("\"" + name + "\":\"([^\"]*)\"").matcher(reply);
    return value.find() ? value.group(1) : reply;
  }

  String eval(String script) throws Exception {
    return URLDecoder.decode(
        field(
            call(
                "Runtime.evaluate",
                "\"expression\":" + Escapes.json("encodeURIComponent(" + script + ")")),
            "value"),
        UTF_8);
  }

  double number(String script) throws Exception {
    return Double.parseDouble(eval(script));
  }

  /** Returns the texts of the elements that a selector finds, with a bar between them. */
  String text(String selector) throws Exception {
    return each(selector, "it.textContent");
  }

  /** Returns an expression's value for each element {@code it} that a selector finds. */
  String each(String selector, String expression) throws Exception {
    return eval(
        "[...document.querySelectorAll("
            + Escapes.json(selector)
            + ")].map(it => "
            + expression
            + ").join('|')");
  }

  /** Clicks with the mouse, a share of the way across an element. */
  void click(String selector, double across) throws Exception {
    drag(selector, across, across);
  }

  /** Drags the mouse across an element, from one share of its width to another. */
  void drag(String selector, double from, double to) throws Exception {
    String element = "document.querySelector(" + Escapes.json(selector) + ")";
    eval(element + ".scrollIntoView({block: 'center'})");
    mouse("mousePressed", element, from);
    mouse("mouseMoved", element, to);
    mouse("mouseReleased", element, to);
  }

  private void mouse(String type, String element, double across) throws Exception {
    String place =
        eval(
            "(r => `\"x\":${r.x + r.width * "
                + across
                + "},\"y\":${r.y + r.height / 2}`)("
                + element
                + ".getBoundingClientRect())");
    call(
        "Input.dispatchMouseEvent",
        "\"type\":\"" + type + "\",\"button\":\"left\",\"clickCount\":1," + place);
  }

  void press(String key) throws Exception {
    call("Input.dispatchKeyEvent", "\"type\":\"rawKeyDown\",\"key\":" + Escapes.json(key));
  }

  @Override
  public void close() {
    List<ProcessHandle> all =
        Stream.concat(Stream.of(process.toHandle()), process.descendants()).toList();
    all.forEach(ProcessHandle::destroyForcibly);
    process.onExit().join();
  }
}
