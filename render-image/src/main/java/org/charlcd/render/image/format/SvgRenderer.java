package org.charlcd.render.image.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.charlcd.api.Frame;
import org.charlcd.api.Glass;
import org.charlcd.api.Option;
import org.charlcd.api.Renderer;
import org.charlcd.api.support.Escapes;
import org.charlcd.render.image.glass.Dots;
import org.charlcd.render.image.glass.Look;
import org.charlcd.render.image.glass.Palette;
import org.charlcd.render.image.glass.Plate;

/** A drawing of the module at its true size, in millimetres. */
public final class SvgRenderer implements Renderer {
  @Override
  public String name() {
    return "svg";
  }

  @Override
  public String description() {
    return "a drawing at true size, in millimetres";
  }

  @Override
  public List<String> extensions() {
    return List.of("svg");
  }

  @Override
  public List<Option> options() {
    return Look.options(List.of());
  }

  @Override
  public void render(Frame frame, OutputStream out, Context context) throws IOException {
    Look look = new Look(frame.glass(), context.options());
    Dots dots = new Dots(look);
    dots.aim(frame);
    dots.advance(Look.SETTLED_NS);
    boolean lit = dots.lit();
    Palette palette = dots.palette();
    Plate all = look.plates.get(0);
    StringBuilder svg = new StringBuilder("<svg xmlns=\"http://www.w3.org/2000/svg\" role=\"img\"");
    svg.append(" width=\"" + mm(all.width()) + "mm\" height=\"" + mm(all.height()) + "mm\"");
    String box = String.join(" ", mm(all.x()), mm(all.y()), mm(all.width()), mm(all.height()));
    svg.append(" viewBox=\"" + box + "\">\n");
    svg.append("<title>" + Escapes.markup(frame.glass().name()) + "</title>\n");
    svg.append("<desc>" + Escapes.markup(text(frame)) + "</desc>\n");
    for (Plate plate : look.plates) {
      svg.append("<rect x=\"" + mm(plate.x()) + "\" y=\"" + mm(plate.y()));
      svg.append("\" width=\"" + mm(plate.width()));
      svg.append("\" height=\"" + mm(plate.height()) + "\" rx=\"" + mm(plate.radius()));
      svg.append("\" fill=\"" + Escapes.colour(palette.colour(plate.colour(lit))) + "\"/>\n");
    }
    paths(look.glass, dots.levels)
        .forEach(
            (level, path) -> {
              String fill = Escapes.colour(palette.colour(Palette.shade(level, lit)));
              svg.append("<path fill=\"" + fill + "\" d=\"").append(path).append("\"/>\n");
            });
    out.write(svg.append("</svg>\n").toString().getBytes(UTF_8));
  }

  private static String text(Frame frame) {
    return IntStream.range(0, frame.glass().rows())
        .mapToObj(row -> frame.displayOn(row) ? frame.text(row) : "")
        .collect(Collectors.joining("\n"));
  }

  /** Returns one path for the dots of each level. */
  private static Map<Integer, StringBuilder> paths(Glass glass, byte[] levels) {
    String[] lefts = starts(glass.columns(), Frame.DOT_COLUMNS, glass, Glass.Size::width);
    String[] tops = starts(glass.rows(), glass.dotRows(), glass, Glass.Size::height);
    String width = mm(glass.dot().width());
    String square = "h" + width + "v" + mm(glass.dot().height()) + "h-" + width + "z";
    Map<Integer, StringBuilder> paths = new TreeMap<>();
    for (int dot = 0; dot < levels.length; dot++) {
      if (levels[dot] != 0) {
        StringBuilder path =
            paths.computeIfAbsent(levels[dot] & 0xFF, level -> new StringBuilder());
        path.append('M')
            .append(lefts[dot % lefts.length])
            .append(' ')
            .append(tops[dot / lefts.length])
            .append(square);
      }
    }
    return paths;
  }

  /** Returns where each dot begins along one direction, from the centre. */
  private static String[] starts(
      int cells, int dots, Glass glass, ToDoubleFunction<Glass.Size> along) {
    double cell = along.applyAsDouble(glass.cellPitch());
    double pitch = along.applyAsDouble(glass.dotPitch());
    double active = (cells - 1) * cell + (dots - 1) * pitch + along.applyAsDouble(glass.dot());
    String[] starts = new String[cells * dots];
    for (int i = 0; i < starts.length; i++) {
      int character = i / dots;
      starts[i] = mm(character * cell + i % dots * pitch - active / 2);
    }
    return starts;
  }

  private static String mm(double value) {
    return BigDecimal.valueOf(Math.round(value * 1000), 3).stripTrailingZeros().toPlainString();
  }
}
