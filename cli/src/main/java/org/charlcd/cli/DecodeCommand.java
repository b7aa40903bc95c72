package org.charlcd.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.function.Consumer;
import org.charlcd.core.DisplayBuilder;
import org.charlcd.core.Transfer;
import org.charlcd.core.text.Texts;
import org.charlcd.core.text.Units;

/** Prints a line for each transfer. */
final class DecodeCommand extends Command {
  private static final int TIME_WIDTH = 13;
  private static final int KIND_WIDTH = 12;

  DecodeCommand() {
    super(
        "decode",
        "INPUT",
        "one line for each transfer, with its time and meaning",
        "i2c.csv --bus pcf8574",
        Flag.OF_INPUT,
        Flag.OUTPUT);
  }

  @Override
  int run(Job job) throws IOException {
    DisplayBuilder builder = job.display();
    boolean twoControllers = builder.build().controllers() > 1;
    try (Destination out = job.destination(Flag.OUTPUT)) {
      Consumer<Transfer> printer =
          transfer -> {
            try {
              out.stream.write(line(transfer, twoControllers).getBytes(UTF_8));
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            }
          };
      job.input().playLive(job.replay(builder.listener(printer)), out.stream);
      out.commit();
    }
    return Main.OK;
  }

  private static String line(Transfer transfer, boolean twoControllers) {
    String time = Units.moment(transfer.timeNs());
    String kind = Texts.typed(transfer.kind());
    return " ".repeat(Math.max(0, TIME_WIDTH - time.length()))
        + time
        + "  "
        + (twoControllers ? "E" + (transfer.controller() + 1) + "  " : "")
        + kind
        + " ".repeat(KIND_WIDTH - kind.length())
        + Texts.hex(transfer.value())
        + "  "
        + Texts.printable(transfer.meaning())
        + (transfer.dropped() ? "  [dropped: busy]" : "")
        + "\n";
  }
}
