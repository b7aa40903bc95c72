package org.charlcd.cli.serve;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.StringJoiner;
import org.charlcd.api.Bus;
import org.charlcd.api.Connector;
import org.charlcd.api.InputException;
import org.charlcd.api.Nullable;
import org.charlcd.api.Pins;
import org.charlcd.cli.json.Findings;
import org.charlcd.core.Diagnosis;
import org.charlcd.core.Display;
import org.charlcd.core.Finding;
import org.charlcd.core.InjectedFault;
import org.charlcd.core.LiveCheck;
import org.charlcd.core.Rule;
import org.charlcd.core.text.Texts;
import org.charlcd.core.text.Units;

/** Does what each line of a host says, and answers its questions with one line each. */
public final class Conversation {
  private static final int ALL_PINS =
      Pins.DRIVEN | Pins.E2 | Pins.E | Pins.RW | Pins.RS | Pins.DATA;

  private static final long WORD = 0xFFFF_FFFFL;
  private static final int LAST_I2C_ADDRESS = 0x7F;
  private static final int LAST_SLOT = 255;

  /** As many as fit on a line. */
  private static final int MOST_BYTES = 1 << 15;

  private static final Set<Verb> NEED_THEIR_BUS =
      Set.of(Verb.WRITE, Verb.PUT, Verb.WIRES, Verb.RECEIVE);

  private final ServedDisplay served;
  private final Display lcd;
  private final Audience audience;
  private final boolean strict;
  private final boolean expectsTraffic;
  private final HostLines line;
  private final OutputStream out;
  private final long lastAddress;
  private final byte[] values = new byte[MOST_BYTES];
  private final Map<Long, ServedDisplay.Mark> marks = new HashMap<>();
  private LiveCheck live;
  private boolean acked;

  /**
   * Prepares to talk.
   *
   * @param strict whether a report fails on warnings too
   */
  public Conversation(
      ServedDisplay served,
      InputStream in,
      OutputStream out,
      Audience audience,
      boolean strict,
      Set<Rule> ignored) {
    this.served = served;
    this.out = out;
    this.audience = audience;
    this.strict = strict;
    expectsTraffic = !ignored.contains(Rule.NO_TRAFFIC);
    lcd = served.lcd;
    live = new LiveCheck(lcd);
    line = new HostLines(in, this::catchUp);
    lastAddress = lcd.bus().i2cAddresses().isEmpty() ? WORD : LAST_I2C_ADDRESS;
  }

  private void catchUp() throws IOException {
    out.flush();
    audience.update();
  }

  /** Goes on to the end of the input. */
  public void run() throws IOException {
    Verb verb = null;
    try {
      while (line.advance()) {
        if (line.hasWord()) {
          verb = Verb.of(line);
          obey(verb);
          verb = null;
        }
      }
    } catch (InputException e) {
      throw badLine(verb, String.valueOf(e.getMessage()), e);
    } catch (UnsupportedOperationException e) {
      if (verb == null || !NEED_THEIR_BUS.contains(verb)) {
        throw e;
      }
      throw badLine(
          verb, "this is not for bus " + lcd.bus().name() + "; choose another with --bus", e);
    }
    catchUp();
  }

  private InputException badLine(@Nullable Verb verb, String problem, Exception cause) {
    return new InputException(
        "standard input: line "
            + line.number()
            + ": "
            + (verb == null ? "" : verb.usage() + ": ")
            + problem,
        cause);
  }

  /** A line is read to its end before anything is done, so a bad one does nothing. */
  private void obey(Verb verb) throws IOException {
    switch (verb) {
      case PINS -> served.pins(time(), pins());
      case SENSE -> answer(served.sense(last(time())));
      case WRITE -> acked = served.write(time(), address(), values, takeValues());
      case READ -> read(time(), address());
      case PUT -> acked = served.put(time(), address(), (int) last(line.number("BYTE", 0xFF)));
      case GET -> answer(served.get(time(), (int) last(address())));
      case STOP -> served.endTransaction(last(time()));
      case WIRES -> served.wires(time(), (int) last(line.number("LEVELS", WORD)));
      case RECEIVE -> served.receive(time(), values, takeValues());
      case BACKLIGHT ->
          served.backlight(time(), (int) last(line.number("LEVEL", Connector.FULL_LEVEL)));
      case TIME -> served.pass(last(time()));
      case POWER -> {
        served.power(last(time()));
        live = new LiveCheck(lcd);
      }
      case CLOCK -> served.restartClock(last(time()));
      case FAULT -> served.inject(InjectedFault.of(line.rest("FAULT")));
      case PROBE -> answer(served.answers((int) last(address())) ? 1 : 0);
      case ACKED -> answer((int) last(acked ? 1 : 0));
      case BUS -> answer(bus());
      case SCREEN -> answerJson(screen());
      case CHECK -> answerJson(Findings.json(diagnosis()));
      case REPORT -> answer(report(diagnosis()));
      case LASTING -> {
        line.end();
        answerJson(Findings.json(live.diagnosis()));
      }
      case PICTURE -> audience.picture(lcd.frame(), line.rest("FILE"));
      case FORGET -> {
        line.end();
        lcd.clearFindings();
      }
      case CHIP ->
          answerJson(
              ChipJson.of(lcd.chip((int) last(line.number("INDEX", lcd.controllers() - 1)))));
      case MARK -> marks.put(slot(), served.mark());
      case REWIND -> rewind(slot());
      case SAVE -> {
        line.end();
        answer(Base64.getEncoder().encodeToString(lcd.save()));
      }
      case RESTORE -> served.restore(state());
    }
  }

  private void read(long time, int address) throws IOException {
    int count = (int) last(line.hasWord() ? line.number("COUNT", MOST_BYTES) : 1);
    if (count == 0) {
      throw new InputException("COUNT is at least 1");
    }
    if (!served.read(time, address, values, count)) {
      answer(Bus.Port.NO_ANSWER);
      return;
    }
    StringJoiner bytes = new StringJoiner(" ");
    for (int i = 0; i < count; i++) {
      bytes.add(Integer.toString(values[i] & 0xFF));
    }
    answer(bytes.toString());
  }

  private String bus() {
    line.end();
    StringJoiner words = new StringJoiner(" ").add(lcd.bus().name());
    lcd.bus().i2cAddresses().stream().sorted().forEach(address -> words.add(address.toString()));
    return words.toString();
  }

  private long slot() {
    return last(line.number("SLOT", LAST_SLOT));
  }

  private void rewind(long slot) {
    ServedDisplay.Mark mark = marks.get(slot);
    if (mark == null) {
      throw new InputException("slot " + slot + " has no mark");
    }
    served.rewind(mark);
  }

  private byte[] state() {
    line.take("STATE");
    String word = line.word();
    line.end();
    try {
      return Base64.getDecoder().decode(word);
    } catch (IllegalArgumentException e) {
      throw new InputException(Texts.quote(word) + " is not an answer to save", e);
    }
  }

  private long last(long operand) {
    line.end();
    return operand;
  }

  private long time() {
    return line.number("T", Units.LONGEST_NS);
  }

  private int address() {
    return (int) line.number("ADDRESS", lastAddress);
  }

  private int pins() {
    int levels = (int) last(line.number("LEVELS", ALL_PINS));
    if ((levels & ~ALL_PINS) != 0) {
      throw new InputException("bits 12 to 15 of LEVELS are no pins");
    }
    return levels;
  }

  private int takeValues() {
    int count = 0;
    do {
      values[count++] = (byte) line.number("BYTE", 0xFF);
    } while (line.hasWord());
    return count;
  }

  private String screen() throws IOException {
    line.end();
    return audience.json(lcd.frame());
  }

  private Diagnosis diagnosis() {
    line.end();
    return lcd.diagnosis();
  }

  private int report(Diagnosis diagnosis) {
    // The checks cannot know that a run is over, so they take silence for a host yet to begin.
    if (expectsTraffic && !served.reached() && !Findings.fail(diagnosis.findings(), false)) {
      audience.tell(silence() + "\n");
      return 1;
    }
    audience.tell(diagnosis + "\n");
    return Findings.fail(diagnosis.findings(), strict) ? 1 : 0;
  }

  private Finding silence() {
    return new Finding(
        Rule.NO_TRAFFIC,
        lcd.now(),
        0,
        1,
        OptionalLong.empty(),
        OptionalLong.empty(),
        "nothing has reached the display.",
        "Check that the program runs, and that the host passes on the pins or the address that it uses.");
  }

  private void answer(int number) throws IOException {
    answer(Integer.toString(number));
  }

  private void answer(String text) throws IOException {
    out.write(text.getBytes(UTF_8));
    out.write('\n');
  }

  /** JSON has line breaks only between its values, so they can go with their indents. */
  private void answerJson(String object) throws IOException {
    StringBuilder joined = new StringBuilder(object.length());
    object
        .lines()
        .forEach(part -> joined.append(part.strip()).append(part.endsWith(",") ? " " : ""));
    answer(joined.toString());
  }
}
