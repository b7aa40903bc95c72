package org.charlcd.cli;

import java.io.IOException;
import java.util.List;
import org.charlcd.api.InputException;
import org.charlcd.core.Display;
import org.charlcd.core.DisplayBuilder;
import org.charlcd.core.Start;

/** Puts text on a module through the real engine. */
final class ShowCommand extends Command {
  ShowCommand() {
    super(
        "show",
        "ROW...",
        "text on a module",
        "\"Hello\" \"21.5 °C\" --model PC1202LRU-ASO-B -o hello.png",
        List.of(
            Flag.MODEL,
            Flag.CONTROLLER,
            Flag.ROM,
            Flag.FOSC,
            Flag.FAULT,
            Flag.BLITTER,
            Flag.PLUGINS),
        Flag.OUTPUT,
        Flag.RENDERER,
        Flag.OPTION);
  }

  @Override
  int run(Job job) throws IOException {
    if (job.arguments.operands.isEmpty()) {
      throw job.arguments.misuse("show needs the text of at least one row");
    }
    Rendering rendering = Rendering.of(job);
    DisplayBuilder sound = job.soundDisplay().start(Start.WARM_8BIT);
    UsualDriver driver = job.arguments.has(Flag.FAULT) ? new UsualDriver(sound) : null;
    Display lcd = sound.build();
    int row = 0;
    for (String operand : job.arguments.operands) {
      for (String line : operand.isEmpty() ? List.of("") : operand.lines().toList()) {
        if (line.indexOf('\t') >= 0) {
          throw new InputException("row " + (row + 1) + " holds a tab; use spaces");
        }
        lcd.print(row++, 0, line);
      }
    }
    if (driver != null) {
      lcd = driver.drive(job.display(), lcd.controller());
      job.tellOfLateFaults(lcd);
      if (!lcd.frame().displayOn()) {
        boolean early = job.faults().stream().anyMatch(fault -> fault.startNs().isEmpty());
        job.notice(
            "the display ends switched off"
                + (early ? "; add @100ms to a fault to begin it after the start" : ""));
      }
    }
    try (Destination out = Destination.open(job.arguments.get(Flag.OUTPUT, "-"), job.terminal)) {
      rendering.render(lcd.frame(), out.stream);
      out.commit();
    }
    return Main.OK;
  }
}
