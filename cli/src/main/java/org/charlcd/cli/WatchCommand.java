package org.charlcd.cli;

import java.io.IOException;
import java.io.OutputStream;
import org.charlcd.api.Renderer;
import org.charlcd.core.Display;
import org.charlcd.core.Replay;
import org.charlcd.core.text.Texts;
import org.charlcd.core.text.Units;

/** Plays an input in the terminal at its own pace. */
final class WatchCommand extends Command {
  WatchCommand() {
    super(
        "watch",
        "INPUT",
        "play a file or a pipe live in the terminal",
        "capture.vcd --speed 0.5",
        Flag.OF_INPUT,
        Flag.SPEED,
        Flag.RENDERER,
        Flag.OPTION);
  }

  @Override
  int run(Job job) throws IOException {
    boolean inPlace = job.terminal.outIsTerminal && !job.terminal.isDumb();
    String speed = job.arguments.get(Flag.SPEED, inPlace ? "1" : "0");
    if (!Units.isDecimal(speed) || speed.startsWith("-")) {
      throw job.arguments.misuse("--speed needs a number such as 0.5, not " + Texts.quote(speed));
    }
    Renderer renderer =
        Rendering.named(job, job.arguments.get(Flag.RENDERER, inPlace ? "ansi" : "text"));
    Rendering rendering = Rendering.of(job, renderer);
    boolean timed = renderer.timed(rendering.context());
    if (renderer.binary() && (job.terminal.outIsTerminal || !timed)) {
      throw job.arguments.misuse(renderer.name() + " is not for a terminal");
    }
    Pace pace = new Pace(Double.parseDouble(speed));
    boolean checks = inPlace && !timed;
    Replay replay =
        job.replay(checks ? job.display().checked() : job.display()).progress(fraction -> {});
    Display lcd;
    if (timed) {
      OutputStream out = job.terminal.out;
      LiveSeries series = new LiveSeries(renderer.open(out, rendering.context()), out, pace);
      lcd = job.play(replay.live(series::show).frames(series));
    } else {
      try (LiveView view = new LiveView(job.terminal, job::notice, rendering, inPlace, pace)) {
        replay.live(view::show).notices(view::notice).frames(view);
        lcd = job.play(checks ? replay.built(view::follow) : replay);
        if (checks) {
          view.tellCause(lcd.diagnosis());
        }
      }
    }
    RenderCommand.explain(job, lcd);
    return Main.OK;
  }
}
