package org.charlcd.cli;

import java.io.IOException;
import org.charlcd.api.InputException;
import org.charlcd.api.Nullable;
import org.charlcd.cli.serve.Conversation;
import org.charlcd.cli.serve.ServedDisplay;
import org.charlcd.cli.serve.Verb;
import org.charlcd.core.Display;
import org.charlcd.core.DisplayBuilder;
import org.charlcd.core.VcdRecorder;
import org.charlcd.core.text.Texts;
import org.charlcd.core.text.Units;

/** Lends a display to another program, which talks in lines on standard input and output. */
final class ServeCommand extends Command {
  private static final long USUAL_I2C_HZ = 100_000;
  private static final long SLOWEST_I2C_HZ = 100;
  private static final long FASTEST_I2C_HZ = 5_000_000;

  ServeCommand() {
    super(
        "serve",
        "",
        "a display for a simulator in any language, on standard input and output",
        "--model 20x4 --bus pcf8574 --view window",
        Flag.OF_DISPLAY,
        Flag.VIEW,
        Flag.OPTION,
        Flag.I2C_CLOCK,
        Flag.IGNORE,
        Flag.STRICT,
        Flag.RECORD);
  }

  @Override
  String details() {
    Table table = new Table();
    for (Verb verb : Verb.values()) {
      table.add("  " + verb.usage(), verb.help);
    }
    return "\nLines (T is in nanoseconds; numbers are decimal or 0x hex):\n" + table;
  }

  @Override
  int run(Job job) throws IOException {
    if (!job.arguments.operands.isEmpty()) {
      throw job.arguments.misuse(
          "serve reads standard input, not " + Texts.quote(job.arguments.operands.get(0)));
    }
    if (!job.arguments.has(Flag.RECORD)) {
      serve(job, null).linger();
      return Main.OK;
    }
    ServeView view;
    try (Destination pins = ServeView.file(job, job.arguments.get(Flag.RECORD, "-"))) {
      VcdRecorder recorder = new VcdRecorder(pins.stream);
      view = serve(job, recorder);
      try {
        recorder.close();
      } catch (IOException e) {
        // It has ended at a power cycle or a rewind, and is right up to there.
        job.notice(Texts.reason(e));
      }
      pins.commit();
    }
    view.linger();
    return Main.OK;
  }

  /** Serves until the input ends, and returns the view. */
  private static ServeView serve(Job job, @Nullable VcdRecorder recorder) throws IOException {
    DisplayBuilder builder = job.display();
    boolean timed = !job.arguments.has(Flag.UNTIMED);
    if (recorder != null) {
      builder.record(recorder);
    }
    Display lcd = builder.checked().build();
    ServedDisplay served = new ServedDisplay(lcd, timed, i2cHz(job, lcd), job::notice);
    Pictures pictures = new Pictures(job);
    ServeView view = ServeView.of(job, pictures, lcd);
    try (view) {
      new Conversation(
              served,
              job.terminal.in,
              job.terminal.out,
              view,
              job.arguments.has(Flag.STRICT),
              job.ignored())
          .run();
    }
    pictures.tellOfUnused();
    return view;
  }

  /** Returns the clock of the display's bus, or 0 if that is not I2C. */
  private static long i2cHz(Job job, Display lcd) {
    if (lcd.bus().i2cAddresses().isEmpty()) {
      if (job.arguments.has(Flag.I2C_CLOCK)) {
        throw job.arguments.misuse("--i2c-clock needs an I2C bus, such as --bus pcf8574");
      }
      return 0;
    }
    long[] hertz = {USUAL_I2C_HZ};
    job.arguments.each(
        Flag.I2C_CLOCK,
        text -> {
          hertz[0] = Units.parseFrequency(text);
          if (hertz[0] < SLOWEST_I2C_HZ || hertz[0] > FASTEST_I2C_HZ) {
            throw new InputException(Texts.quote(text) + " is not from 100Hz to 5MHz");
          }
        });
    return hertz[0];
  }
}
