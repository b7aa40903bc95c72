package org.charlcd.core.trace.log;

import java.io.IOException;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.charlcd.api.InputException;
import org.charlcd.core.text.Texts;
import org.charlcd.core.text.Units;
import org.charlcd.core.trace.I2cEvents;
import org.charlcd.core.trace.I2cTransaction;
import org.charlcd.core.trace.Lines;
import org.charlcd.core.trace.Source;
import org.charlcd.core.trace.log.KernelEvent.Message;
import org.charlcd.core.trace.log.KernelTransfers.Transfer;

/** Reads Linux's trace of I2C and SMBus transfers, among whatever other events it has. */
public final class LinuxTraceReader {
  // The flags I2C_M_TEN and I2C_M_NOSTART.
  private static final int TEN_BIT = 0x10;
  private static final int NO_START = 0x4000;

  /** How adapters report a missing acknowledge: EIO, ENXIO and EREMOTEIO. */
  private static final Set<Integer> NO_ACKNOWLEDGE = Set.of(-5, -6, -121);

  /** What is refused before anything is sent: EAGAIN, EBUSY, EINVAL and EOPNOTSUPP. */
  private static final Set<Integer> NOT_SENT = Set.of(-11, -16, -22, -95);

  private static final Pattern LOST =
      Pattern.compile("(?i)\\[(?:LOST (?:\\d+ )?EVENTS|(?:\\d+ )?EVENTS DROPPED)]");
  private static final Pattern RING_BEGINS =
      Pattern.compile("(?i)#+\\h*CPU\\h+\\d+\\h+buffer\\h+started");
  private static final Pattern ENTRIES =
      Pattern.compile("(?i)entries-in-buffer/entries-written:\\h*(\\d+)/(\\d+)");

  private final Lines lines;
  private final Source source;
  private final BusPace pace;
  private final I2cEvents events;
  private final I2cTransaction transaction;

  /** The adapter on which each address was first answered. */
  private final Map<Integer, Integer> adapterOf = new HashMap<>();

  /** The addresses that have been reported to be on two adapters. */
  private final BitSet reported = new BitSet();

  private long now;

  private LinuxTraceReader(Lines lines, Source source, BusPace pace) {
    this.lines = lines;
    this.source = source;
    this.pace = pace;
    events = source.receiver.i2c(pace.timebase(), true);
    transaction = new I2cTransaction(events);
  }

  public static boolean begins(String line) {
    return line.startsWith("# tracer: ") || KernelEvent.isIn(line);
  }

  /** Reads from the current line to the end. */
  public static void read(Lines lines, Source source) throws IOException {
    boolean overwritten = false;
    while (KernelEvent.of(lines) == null) {
      Matcher entries = ENTRIES.matcher(lines.line());
      overwritten |= entries.find() && !entries.group(1).equals(entries.group(2));
      if (!lines.advance()) {
        throw source.error(
            "this Linux trace has no I2C events; record it again after"
                + " 'echo 1 > /sys/kernel/tracing/events/i2c/enable'");
      }
    }
    BusPace pace = new BusPace(lines);
    source.notice(source.name + ": " + pace.notice());
    if (overwritten) {
      source.notice(
          source.name
              + ": the kernel has overwritten its oldest events, so it is played from where it is"
              + " whole; to keep all, raise buffer_size_kb or read trace_pipe");
    }
    new LinuxTraceReader(lines, source, pace).read(overwritten);
  }

  private void read(boolean overwritten) throws IOException {
    OverwrittenTrace filter =
        new OverwrittenTrace(
            overwritten, this::play, () -> gap("where the kernel may have overwritten events"));
    KernelTransfers transfers = new KernelTransfers(filter::take);
    source.whenIdle(
        () -> {
          transfers.release();
          filter.release();
        });
    try {
      do {
        KernelEvent event = KernelEvent.of(lines);
        if (event != null) {
          transfers.take(event);
        } else if (LOST.matcher(lines.line()).find()) {
          transfers.finishAll();
          filter.release();
          gap("where the kernel lost events");
        } else if (RING_BEGINS.matcher(lines.line()).find()) {
          transfers.finishAll();
          filter.mark();
        }
      } while (lines.advance());
    } catch (InputException e) {
      lines.failOrWarn(e, source::notice);
    }
    transfers.finishAll();
    filter.release();
  }

  private void gap(String why) {
    transaction.end(now);
    source.gap(lines.place(), "at " + Units.moment(now) + ", " + why);
    events.event(now, I2cEvents.GAP);
  }

  private void play(Transfer transfer) {
    Message first = transfer.messages.get(0);
    if ((first.flags() & TEN_BIT) != 0
        || first.address() > 0x7F
        || NOT_SENT.contains(transfer.result)
        || isOnOtherAdapter(transfer, first.address())) {
      return;
    }
    // Stamps of different CPUs may be a little out of order.
    now = Math.max(now, transfer.start);
    long step = pace.byteNs(transfer);
    if (transfer.result >= 0) {
      adapterOf.putIfAbsent(first.address(), transfer.adapter);
      for (Message message : transfer.messages) {
        send(message, true, step);
      }
    } else if (!NO_ACKNOWLEDGE.contains(transfer.result)) {
      gap("where a transfer failed with error " + transfer.result);
    } else if (adapterOf.containsKey(first.address())) {
      // A device that is there has missed these bytes, and the driver may send them again.
      transaction.begin(now += step, first.address(), first.read(), false);
    } else {
      send(first, false, step);
    }
    transaction.end(now);
  }

  /** A multiplexer shows each transfer on two adapters, and two buses may share an address. */
  private boolean isOnOtherAdapter(Transfer transfer, int address) {
    int first = adapterOf.getOrDefault(address, transfer.adapter);
    if (first != transfer.adapter && transfer.result >= 0 && !reported.get(address)) {
      reported.set(address);
      source.notice(
          lines.place()
              + ": address "
              + Texts.hex(address)
              + " is on i2c-"
              + first
              + " and i2c-"
              + transfer.adapter
              + ", and only the first is played; for the other, keep only its lines");
    }
    return first != transfer.adapter;
  }

  private void send(Message message, boolean answered, long step) {
    if ((message.flags() & NO_START) == 0) {
      transaction.begin(now += step, message.address() & 0x7F, message.read(), answered);
    }
    String hex = message.hex();
    for (int at = 0; at < hex.length(); at += 2) {
      transaction.data(now += step, HexFormat.fromHexDigits(hex, at, at + 2));
    }
    if (!message.read() && answered && hex.length() / 2 < message.length()) {
      gap("where the trace shows " + hex.length() / 2 + " of " + message.length() + " bytes");
    }
  }
}
