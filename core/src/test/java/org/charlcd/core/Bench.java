package org.charlcd.core;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import org.charlcd.api.InputException;

/** A simulator's dump, put together signal by signal from runs of {@link Wave}. */
final class Bench {
  static final int RS = 4;
  static final int E = 5;

  final List<String> notices = new ArrayList<>();
  DisplayBuilder builder = Display.builder("16x2").checked();
  String timescale = "1 us";

  private final StringBuilder head = new StringBuilder();
  private final TreeMap<Long, StringBuilder> changes = new TreeMap<>();
  private int signals;

  /** Returns a 4-bit driver's start and a text, at the pace of {@link Wave#hello}. */
  static List<Wave.Step> saying(String text) {
    List<Wave.Step> steps = new ArrayList<>(Wave.hello().steps.subList(0, 31));
    long time = steps.get(30).micros() + 2000;
    for (byte code : text.getBytes(UTF_8)) {
      for (int nibble : new int[] {code >> 4, code & 15}) {
        steps.add(new Wave.Step(time += 100, 16 | nibble));
        steps.add(new Wave.Step(time + 2, 48 | nibble));
        steps.add(new Wave.Step(time + 4, 16 | nibble));
      }
    }
    return steps;
  }

  /** Adds a signal under a path such as tb.dut.rs, as a function of a run's levels. */
  Bench signal(String path, int width, List<Wave.Step> run, IntUnaryOperator value) {
    String code = "s" + signals++;
    List<String> parts = Arrays.asList(path.split("\\.", -1));
    parts.subList(0, parts.size() - 1).forEach(s -> head.append("$scope module " + s + " $end\n"));
    head.append("$var wire " + width + " " + code + " " + parts.get(parts.size() - 1) + " $end\n");
    head.append("$upscope $end\n".repeat(parts.size() - 1));
    for (Wave.Step step : run) {
      int bits = value.applyAsInt(step.levels()) & ((1 << width) - 1);
      changes
          .computeIfAbsent(step.micros(), time -> new StringBuilder())
          .append("b" + Integer.toBinaryString(bits) + " " + code + "\n");
    }
    return this;
  }

  /** Adds single lines, in the order of the bits of a run's levels. */
  Bench lines(List<Wave.Step> run, String... paths) {
    for (int i = 0; i < paths.length; i++) {
      int bit = i;
      signal(paths[i], 1, run, levels -> levels >> bit);
    }
    return this;
  }

  /** Adds RS, E and a vector of four data lines. */
  Bench pins(List<Wave.Step> run, String rs, String enable, String data) {
    return signal(rs, 1, run, levels -> levels >> RS)
        .signal(enable, 1, run, levels -> levels >> E)
        .signal(data, 4, run, levels -> levels);
  }

  Bench steady(String path, int level) {
    return signal(path, 1, List.of(new Wave.Step(0, level)), levels -> levels);
  }

  /** Adds a line that changes at even steps, from a time on. */
  Bench clock(String path, long from, long step, int count) {
    List<Wave.Step> run = new ArrayList<>(List.of(new Wave.Step(0, 0)));
    for (int i = 1; i <= count; i++) {
      run.add(new Wave.Step(from + i * step, i));
    }
    return signal(path, 1, run, levels -> levels);
  }

  byte[] vcd() {
    StringBuilder text = new StringBuilder("$timescale " + timescale + " $end\n");
    text.append(head).append("$enddefinitions $end\n");
    changes.forEach((time, values) -> text.append("#" + time + "\n").append(values));
    return text.toString().getBytes(UTF_8);
  }

  Replay replay(String map) {
    Map<String, String> entries = new LinkedHashMap<>();
    for (String entry : map.isEmpty() ? new String[0] : map.split(",", -1)) {
      entries.put(entry.substring(0, entry.indexOf('=')), entry.substring(entry.indexOf('=') + 1));
    }
    notices.clear();
    return new Replay(builder).map(entries).notices(notices::add);
  }

  Display play(String map) {
    return Wave.play(replay(map), vcd());
  }

  /** Returns the first row of the screen. */
  String row(String map) {
    return Wave.rows(play(map)).get(0);
  }

  String refusal(String map) {
    return assertThrows(InputException.class, () -> play(map)).getMessage();
  }

  /** Returns the notices of the last play, without the input's name. */
  String told() {
    return String.join("\n", notices).replace("input: ", "");
  }
}
