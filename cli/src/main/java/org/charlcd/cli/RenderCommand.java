package org.charlcd.cli;

import java.io.IOException;
import org.charlcd.cli.json.Findings;
import org.charlcd.core.Display;
import org.charlcd.core.DisplayBuilder;
import org.charlcd.core.Replay;
import org.charlcd.core.VcdRecorder;

/** Plays an input, and renders the screen that it leaves or an animation of it. */
final class RenderCommand extends Command {
  /** A start has no more writes than this to lose. */
  private static final int MOST_OF_A_START = 16;

  RenderCommand() {
    super(
        "render",
        "INPUT",
        "the screen that a capture or script leaves",
        "capture.vcd --model 20x4 -o screen.png",
        Flag.OF_INPUT,
        Flag.OUTPUT,
        Flag.RENDERER,
        Flag.OPTION,
        Flag.RECORD);
  }

  @Override
  int run(Job job) throws IOException {
    DisplayBuilder builder = job.display();
    if (!job.arguments.has(Flag.RECORD)) {
      return render(job, builder);
    }
    String recording = job.arguments.get(Flag.RECORD, "");
    if (Destination.isOneFile(recording, job.arguments.get(Flag.OUTPUT, "-"))) {
      throw job.arguments.misuse("--record and --output name one file, which can hold only one");
    }
    try (Destination pins = job.destination(Flag.RECORD)) {
      VcdRecorder recorder = new VcdRecorder(pins.stream);
      int status = render(job, builder.record(recorder));
      recorder.close();
      pins.commit();
      return status;
    }
  }

  private static int render(Job job, DisplayBuilder builder) throws IOException {
    Rendering rendering = Rendering.of(job);
    Replay replay = job.replay(builder);
    Display lcd;
    try (Destination out = job.destination(Flag.OUTPUT)) {
      if (rendering.renderer().timed(rendering.context())) {
        lcd = job.play(replay.frames(rendering.renderer().open(out.stream, rendering.context())));
      } else {
        lcd = job.play(replay);
        rendering.render(lcd.frame(), out.stream);
      }
      out.commit();
    }
    explain(job, lcd);
    return Main.OK;
  }

  /** Returns whether a start lost them and came to no harm, which only the checks can tell. */
  private static boolean isHarmless(Job job, long dropped) throws IOException {
    return dropped <= MOST_OF_A_START
        && job.input().canRepeat()
        && !Findings.fail(job.play(job.replay(job.display().checked())).findings(), false);
  }

  /** Says why the screen may not be the expected one. */
  static void explain(Job job, Display lcd) throws IOException {
    long dropped = lcd.dropped();
    if (dropped > 0 && !isHarmless(job, dropped)) {
      job.notice(
          dropped
              + (dropped == 1 ? " write was" : " writes were")
              + " dropped because the chip was busy; charlcd check says which, and --busy accept shows what the driver meant");
    }
    if (lcd.frame().contrast() == 0) {
      job.notice(
          "the chip does not drive the glass, so pictures are blank: switch its follower or its power on");
    }
    if (!lcd.frame().displayOn()) {
      job.notice(
          "the display is switched off at the end; --at shows an earlier time, and --renderer json what it holds");
    }
  }
}
