package example.logisim;

import com.cburch.logisim.data.Value;
import com.cburch.logisim.instance.InstanceData;
import com.cburch.logisim.instance.InstanceState;
import java.util.stream.IntStream;
import org.charlcd.api.Frame;
import org.charlcd.api.Nullable;
import org.charlcd.api.Pins;
import org.charlcd.core.Diagnosis;
import org.charlcd.core.Display;
import org.charlcd.core.DisplayBuilder;

/**
 * The display of one component in one simulation. Logisim drops it at Reset Simulation, which so is
 * a power cycle. The simulator's thread drives it while Swing's paints it, hence the lock.
 */
final class LcdState implements InstanceData {
  private final String model;
  private final long tickNs;
  private final Display lcd;
  private long ticks;
  private int levels;
  private boolean hasShown;

  /** What the chip drives, as {@link Display#pins} returns it. */
  private int output;

  private @Nullable Diagnosis diagnosis;

  /** Is kept here for its pixels, and used by Swing's thread alone. */
  final ModulePicture picture = new ModulePicture();

  /** Creates a cold module that is past its reset. With a tick of no time it is never busy. */
  LcdState(String model, long tickNs, long ticks) {
    this.model = model;
    this.tickNs = tickNs;
    this.ticks = ticks;
    DisplayBuilder builder = Display.builder(model).bus("parallel").checked();
    lcd = (tickNs == 0 ? builder.untimed() : builder).build();
  }

  boolean isOf(String otherModel, long otherTickNs) {
    return model.equals(otherModel) && tickNs == otherTickNs;
  }

  private long timeAt(long tickCount) {
    // Logisim counts ticks in an int, which wraps, and starts again in a copied simulation.
    return lcd.now() + Math.max(0, (int) (tickCount - ticks)) * tickNs;
  }

  /** Takes the levels of the ports, and returns what to put on the data lines. */
  synchronized Value drive(InstanceState ports) {
    long tickCount = InstanceCalls.OF_HOST.ticks(ports);
    long now = timeAt(tickCount);
    ticks = tickCount;
    int next = levels(ports);
    output = lcd.pins(now, next);
    if (next != levels) {
      diagnosis = null;
      hasShown = hasShown || showsSomething(lcd.frame());
    }
    levels = next;
    lcd.backlight(!isLow(ports, Pin.LIGHT));
    Value[] lines = new Value[Byte.SIZE];
    for (int bit = 0; bit < lines.length; bit++) {
      lines[bit] =
          !drives(bit) ? Value.UNKNOWN : (output >> bit & 1) != 0 ? Value.TRUE : Value.FALSE;
    }
    return Value.create(lines);
  }

  private static boolean showsSomething(Frame frame) {
    return frame.cursor().isPresent()
        || IntStream.range(0, frame.glass().rows())
            .anyMatch(row -> frame.displayOn(row) && !frame.text(row).isBlank());
  }

  private boolean drives(int bit) {
    return (output >> (Pins.DRIVEN_SHIFT + bit) & 1) != 0;
  }

  /** The chip pulls RS, R/W and the data lines up, and E not. */
  private int levels(InstanceState ports) {
    int word = isLow(ports, Pin.RS) ? 0 : Pins.RS;
    word |= isLow(ports, Pin.RW) || !ports.isPortConnected(Pin.RW.index) ? 0 : Pins.RW;
    word |= isHigh(ports, Pin.E) ? Pins.E : 0;
    word |= lcd.controllers() > 1 && isHigh(ports, Pin.E2) ? Pins.E2 : 0;
    Value data = InstanceCalls.OF_HOST.port(ports, Pin.DATA);
    for (int bit = 0; bit < Byte.SIZE; bit++) {
      Value line = data.get(bit);
      word |= line.equals(Value.FALSE) ? 0 : 1 << bit;
      // A port shows the wire, with the chip's own level in it: another driver shows as a conflict.
      word |= line.equals(Value.ERROR) && drives(bit) ? 1 << (Pins.DRIVEN_SHIFT + bit) : 0;
    }
    return word;
  }

  private static boolean isLow(InstanceState ports, Pin pin) {
    return InstanceCalls.OF_HOST.port(ports, pin).equals(Value.FALSE);
  }

  private static boolean isHigh(InstanceState ports, Pin pin) {
    return InstanceCalls.OF_HOST.port(ports, pin).equals(Value.TRUE);
  }

  synchronized Frame frame(long tickCount) {
    return lcd.frame(timeAt(tickCount));
  }

  synchronized boolean hasShown() {
    return hasShown;
  }

  synchronized Diagnosis diagnosis() {
    if (diagnosis == null) {
      diagnosis = lcd.diagnosis();
    }
    return diagnosis;
  }

  @Override
  public synchronized LcdState clone() {
    LcdState copy = new LcdState(model, tickNs, ticks);
    copy.lcd.restore(lcd.save());
    copy.levels = levels;
    copy.output = output;
    copy.hasShown = hasShown;
    return copy;
  }

  /** Returns what {@code charlcd check} would print. Tick.java looks for the added line. */
  @Override
  public synchronized String toString() {
    return lcd.diagnosis() + (hasShown ? "" : "\nThe display has never shown anything.");
  }
}
