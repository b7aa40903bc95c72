package org.charlcd.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A jar with a sound provider of each kind, named {@code odd}, whose methods misbehave as a system
 * property says: {@code -Dfault.Renderer.render=exit}.
 */
final class FaultyPlugin {
  static final List<String> KINDS = List.of("ControllerModel", "Bus", "Renderer", "Blitter");

  private static final String SOURCE =
      """
      package odd;

      import java.io.*;
      import java.nio.IntBuffer;
      import java.util.*;
      import org.charlcd.api.*;

      public class Odd {
        static int deeper(int depth) { return deeper(depth + 1) + 1; }

        static void sleep(long ms) {
          try { Thread.sleep(ms); } catch (InterruptedException e) { throw new IllegalStateException(e); }
        }

        @SuppressWarnings("unchecked")
        static <T> T in(String method, T sound) {
          switch (System.getProperty("fault." + method, "")) {
            case "throw" -> throw new IllegalStateException("boom");
            case "refuse" -> throw new InputException("boom");
            case "traceless" -> throw new RuntimeException("boom", null, false, false) {};
            case "error" -> throw new Error("boom");
            case "link" -> throw new NoClassDefFoundError("boom");
            case "overflow" -> deeper(0);
            case "null" -> { return null; }
            case "nullInside" -> { return (T) Arrays.asList((Object) null); }
            case "exit" -> System.exit(0);
            case "halt" -> Runtime.getRuntime().halt(0);
            case "thread" -> new Thread(() -> { sleep(20); Runtime.getRuntime().halt(0); }).start();
            case "hook" -> Runtime.getRuntime().addShutdownHook(new Thread(() -> Runtime.getRuntime().halt(0)));
            case "loop" -> { while (true) Thread.onSpinWait(); }
            case "block" -> { System.err.println("blocked"); sleep(600_000); }
            case "slow" -> sleep(600);
            case "print" -> { System.out.println("chatter"); System.out.close(); }
            default -> {}
          }
          return sound;
        }

        public static class OddRenderer implements Renderer {
          static { in("Renderer.static", 0); }
          public OddRenderer() { in("Renderer.new", 0); }
          public String name() { return in("Renderer.name", "odd"); }
          public String description() { return in("Renderer.description", ""); }
          public List<String> extensions() { return in("Renderer.extensions", List.of("odd")); }
          public List<Option> options() { return in("Renderer.options", List.of(new Option("timed", "off", ""))); }
          public boolean binary() { return in("Renderer.binary", false); }
          public boolean timed(Context context) { return in("Renderer.timed", context.options().flag("timed")); }
          public void render(Frame frame, OutputStream out, Context context) throws IOException {
            out.write(frame.text(0).strip().getBytes("UTF-8"));
            out.flush();
            in("Renderer.render", 0);
          }
          public Sink open(OutputStream out, Context context) {
            return in("Renderer.open", new Sink() {
              public void accept(Frame frame) { in("Sink.accept", 0); }
              public void finish(long endNs) { in("Sink.finish", 0); }
            });
          }
        }

        public static class OddBlitter implements Blitter {
          public OddBlitter() { in("Blitter.new", 0); }
          public String name() { return in("Blitter.name", "odd"); }
          public String description() { return in("Blitter.description", ""); }
          public int rank() { return in("Blitter.rank", -1); }
          public Optional<String> unavailable() { return in("Blitter.unavailable", Optional.empty()); }
          public Painter painter(Raster raster, int gap, int[] shades) {
            Painter sound = ServiceLoader.load(Blitter.class, Blitter.class.getClassLoader()).stream()
                .filter(each -> each.type().getSimpleName().equals("JavaBlitter"))
                .findFirst().orElseThrow().get().painter(raster, gap, shades);
            return in("Blitter.painter", new Painter() {
              public void draw(long[] cells, int[] pixels, int offset, int stride) {
                in("Painter.draw", sound).draw(cells, pixels, offset, stride);
              }
              public void draw(long[] cells, IntBuffer pixels, int offset, int stride) {
                sound.draw(cells, pixels, offset, stride);
              }
              public void drawCell(int row, int column, long dots, int[] pixels, int offset, int stride) {
                sound.drawCell(row, column, dots, pixels, offset, stride);
              }
              public boolean fade(char[] levels, byte[] targets, int rise, int fall, int[] pixels, int offset, int stride) {
                return in("Painter.fade", sound).fade(levels, targets, rise, fall, pixels, offset, stride);
              }
            });
          }
        }

        public static class OddControllerModel implements ControllerModel {
          public OddControllerModel() { in("ControllerModel.new", 0); }
          public String name() { return in("ControllerModel.name", "odd"); }
          public String description() { return in("ControllerModel.description", ""); }
          public Timing timing() { return in("ControllerModel.timing", Timing.HD44780U); }
          public String rom() { return in("ControllerModel.rom", "A00"); }
          public List<Rom> roms() { return in("ControllerModel.roms", List.of()); }
          public List<Integer> setUp(Glass glass) { return in("ControllerModel.setUp", ControllerModel.super.setUp(glass)); }
          public boolean ownsStart(int nibbles) { return in("ControllerModel.ownsStart", false); }
          public boolean resynchronises(int nibbles) { return in("ControllerModel.resynchronises", false); }
          public boolean startsFourBit() { return in("ControllerModel.startsFourBit", false); }
          public ControllerModel onFourWires() { return in("ControllerModel.onFourWires", this); }
          public boolean recognises(List<Integer> writes) { return in("ControllerModel.recognises", false); }
          public Optional<Extension> newExtension(ChipState chip) {
            return in("ControllerModel.newExtension", Optional.of(new Extension() {
              public int standardPart(int code) { return in("Extension.standardPart", code); }
              public void instruction(int code) { in("Extension.instruction", 0); }
              public Optional<String> describe(int code) { return in("Extension.describe", Optional.empty()); }
              public long dots(int row, int column, long standard) { return in("Extension.dots", standard); }
            }));
          }
        }

        public static class OddBus implements Bus {
          public OddBus() { in("Bus.new", 0); }
          public String name() { return in("Bus.name", "odd"); }
          public String description() { return in("Bus.description", ""); }
          public List<Option> options() { return in("Bus.options", List.of()); }
          public List<String> wires() { return in("Bus.wires", List.of()); }
          public List<Integer> i2cAddresses() { return in("Bus.i2cAddresses", List.of(0x27)); }
          public List<Map<String, String>> candidates() { return in("Bus.candidates", List.of(Map.of())); }
          public Optional<String> successorOf() { return in("Bus.successorOf", Optional.empty()); }
          public int outputs() { return in("Bus.outputs", 0); }
          public Port connect(Connector lcd, long start, Options options) {
            return in("Bus.connect", new Port() {
              public boolean write(long now, int address, int value) { return in("Port.write", address == 0x27); }
              public long dueAt() { return in("Port.dueAt", Long.MAX_VALUE); }
            });
          }
        }
      }
      """;

  private FaultyPlugin() {}

  /**
   * Builds it as {@code odd.jar}.
   *
   * @param path has the api
   */
  static Path jar(Path folder, String path) throws IOException {
    Map<String, String> files = new HashMap<>(Map.of("odd/Odd.java", SOURCE));
    for (String kind : KINDS) {
      files.put("META-INF/services/org.charlcd.api." + kind, "odd.Odd$Odd" + kind);
    }
    return Sources.jar(folder.resolve("plugins/odd.jar"), path, files);
  }
}
