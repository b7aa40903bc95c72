package org.charlcd.core;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.charlcd.api.Bus;
import org.charlcd.api.InputException;
import org.charlcd.core.engine.DisplayParts;
import org.charlcd.core.engine.HeldFailure;
import org.charlcd.core.engine.HostPort;

/**
 * An I2C bus with a clock of its own, for a test of a driver. Time passes only by the bus's clocks
 * and by {@link #sleep}, so every run gives the same findings, however busy the machine is.
 *
 * <pre>{@code
 * Display lcd = Display.builder("16x2").bus("pcf8574").checked().build();
 * I2cMaster bus = new I2cMaster(100_000, lcd);
 * new Driver(bus::write, bus::sleep).print("Hello");
 * lcd.assertShows("Hello");
 * lcd.assertNoErrors();
 * }</pre>
 *
 * <p>A transaction takes one clock for its START, nine for the address and for each byte, and one
 * for its STOP. It follows its displays when they are rewound or their clocks are set. One thread
 * drives it.
 */
public final class I2cMaster {
  private static final int BYTE_CLOCKS = 9;

  private final HostClock clock;
  private final List<Display> displays;
  private final int[] addresses;

  /** Used only if there is no display to keep them, and to take them back at a rewind. */
  private List<Integer> unanswered = List.of();

  /** When the transaction under way began. With no display, it is all the time that there is. */
  private long begunAt;

  private long clocks;
  private boolean busy;

  /**
   * Creates a bus with some displays on it.
   *
   * @param hertz the speed of SCL, such as 100,000
   * @throws InputException if a display is not on I2C, or two have one address
   */
  public I2cMaster(long hertz, Display... displays) {
    clock = HostClock.of(hertz);
    this.displays = List.of(displays);
    addresses = this.displays.stream().mapToInt(I2cMaster::addressOf).toArray();
    if (Arrays.stream(addresses).distinct().count() < addresses.length) {
      throw new InputException("two displays have one I2C address; give the bus option address");
    }
    unanswered(List.of());
  }

  private static int addressOf(Display display) {
    DisplayParts parts = display.parts;
    if (parts.bus().i2cAddresses().isEmpty()) {
      throw new InputException(
          "bus "
              + parts.bus().name()
              + " is not on I2C; build the display with one such as pcf8574");
    }
    boolean settable =
        parts.bus().options().stream().anyMatch(option -> option.name().equals("address"));
    return settable
        ? parts.busOptions().integer("address", 0, HostPort.ADDRESSES - 1)
        : parts.bus().i2cAddresses().get(0);
  }

  /** Returns the bus's time, which is never before that of a display on it. */
  public long now() {
    long now = busy || displays.isEmpty() ? begunAt + clock.nanos(clocks) : origin();
    for (int i = 0; i < displays.size(); i++) {
      Display display = displays.get(i);
      now = Math.max(now, Math.max(display.now(), display.hostPort().idleAt()));
    }
    return now;
  }

  private long origin() {
    return displays.isEmpty() ? 0 : displays.get(0).board.conditions().origin();
  }

  /** Lets time pass, in place of a driver's real sleep. */
  public void sleep(Duration time) {
    if (time.isNegative()) {
      throw new IllegalArgumentException("a sleep cannot be negative: " + time);
    }
    enter();
    begunAt += time.toNanos();
    try {
      displays.forEach(display -> display.runUntil(begunAt));
    } finally {
      leave(0);
    }
  }

  /**
   * Writes bytes in one transaction. With none it only asks whether a display is there.
   *
   * @return whether the address and every byte were acknowledged. If not, no later byte reaches a
   *     display, and the address is added to {@link #unanswered()}
   */
  public boolean write(int address, byte... bytes) {
    begin(address);
    try {
      return end(address, send(address, bytes));
    } finally {
      leave(0);
    }
  }

  private boolean send(int address, byte[] bytes) {
    boolean heard = bytes.length > 0 || probe(address, false);
    int owner = ownerOf(address);
    for (byte value : bytes) {
      clocks += BYTE_CLOCKS;
      long now = catchUp();
      if (heard) {
        heard = offer(now, owner, address, value & 0xFF);
      } else {
        // The checks need the whole traffic, to tell whether it is meant for a display.
        for (int i = 0; i < displays.size(); i++) {
          displays.get(i).hostPort().withheld(now, address, value & 0xFF);
        }
      }
    }
    return heard;
  }

  /** A byte that its owner does not take goes to all, which may know the address or tell of it. */
  private boolean offer(long now, int owner, int address, int value) {
    if (owner >= 0 && displays.get(owner).hostPort().write(now, address, value)) {
      return true;
    }
    boolean heard = false;
    for (int i = 0; i < displays.size(); i++) {
      heard |= i != owner && displays.get(i).hostPort().write(now, address, value);
    }
    return heard;
  }

  private boolean probe(int address, boolean reads) {
    return displays.stream().anyMatch(lcd -> lcd.hostPort().probe(now(), address, reads));
  }

  /** Writes the low 8 bits of one value, as {@link #write(int, byte...)} does. */
  public boolean writeByte(int address, int value) {
    return write(address, (byte) value);
  }

  /**
   * Fills an array in one transaction.
   *
   * @return whether the address was acknowledged; if not, every byte is 0xFF
   */
  public boolean read(int address, byte[] into) {
    begin(address);
    try {
      return end(address, fetch(address, into));
    } finally {
      leave(0);
    }
  }

  private boolean fetch(int address, byte[] into) {
    boolean heard = into.length > 0 || probe(address, true);
    for (int at = 0; at < into.length; at++) {
      // A byte is sampled at the acknowledge before it.
      long now = catchUp();
      int value = Bus.Port.NO_ANSWER;
      for (int i = 0; heard && i < displays.size() && value == Bus.Port.NO_ANSWER; i++) {
        value = displays.get(i).hostPort().read(now, address);
      }
      // It is the master that acknowledges the bytes of a read, so only the first can fail.
      heard &= at > 0 || value != Bus.Port.NO_ANSWER;
      into[at] = (byte) value;
      clocks += BYTE_CLOCKS;
    }
    return heard;
  }

  /** Returns the addresses that were called and did not answer, the lowest first. */
  public List<Integer> unanswered() {
    return displays.isEmpty() ? unanswered : displays.get(0).hostPort().unanswered;
  }

  private void unanswered(List<Integer> all) {
    unanswered = all;
    displays.forEach(display -> display.hostPort().unanswered = all);
  }

  private int ownerOf(int address) {
    int owner = addresses.length - 1;
    while (owner >= 0 && addresses[owner] != address) {
      owner--;
    }
    return owner;
  }

  private void begin(int address) {
    if (address < 0 || address >= HostPort.ADDRESSES) {
      throw new IllegalArgumentException("an I2C address has 7 bits, so " + address + " is none");
    }
    enter();
    clocks += 1 + BYTE_CLOCKS;
  }

  /** Begins a transaction or a sleep, which no listener may break off. */
  private void enter() {
    begunAt = now();
    clocks = 0;
    busy = true;
    displays.forEach(display -> HeldFailure.hold(display.failure));
  }

  private void leave(int from) {
    busy = false;
    if (from < displays.size()) {
      try {
        HeldFailure.release(displays.get(from).failure);
      } finally {
        leave(from + 1);
      }
    }
  }

  /** Returns the time, up to which every backpack has then done its work. */
  private long catchUp() {
    long now = now();
    for (int i = 0; i < displays.size(); i++) {
      displays.get(i).hostPort().catchUp(now);
    }
    return now();
  }

  private boolean end(int address, boolean heard) {
    clocks++;
    long now = now();
    for (int i = 0; i < displays.size(); i++) {
      displays.get(i).hostPort().stop(now);
      displays.get(i).hostPort().idleAt(now);
    }
    if (!heard && !unanswered().contains(address)) {
      unanswered(Stream.concat(unanswered().stream(), Stream.of(address)).sorted().toList());
    }
    return heard;
  }
}
