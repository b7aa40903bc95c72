package org.charlcd.core.trace.log;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.charlcd.core.text.Units;
import org.charlcd.core.trace.Lines;
import org.charlcd.core.trace.Timebase;
import org.charlcd.core.trace.log.KernelTransfers.Transfer;

/**
 * When the bytes of a Linux trace were on the wire, as far as its first lines can tell.
 *
 * <p>The kernel stamps a transfer before it starts, and it is over by its result or by the next
 * stamp. So an adapter's quickest transfer gives a time that a byte does not exceed. Bytes are
 * placed at that pace, and may have come sooner by as much as the longest transfer takes.
 */
final class BusPace {
  /** Nine clocks at 100 kHz, for an adapter of which nothing is known. */
  private static final long STANDARD_BYTE_NS = 90_000;

  /** Nine clocks at 1 kHz: a longer time between stamps is a pause, not a slow bus. */
  private static final long SLOWEST_BYTE_NS = 9_000_000;

  private final Map<Integer, Long> quickest = new HashMap<>();
  private boolean stamped = true;
  private long slackNs = STANDARD_BYTE_NS;

  /** Looks ahead from the current line. */
  BusPace(Lines lines) throws IOException {
    List<Transfer> first = new ArrayList<>();
    KernelTransfers transfers = new KernelTransfers(first::add);
    lines.peek(
        () -> {
          KernelEvent event = KernelEvent.of(lines);
          if (event != null) {
            stamped &= event.time() != KernelEvent.UNSTAMPED;
            transfers.take(event);
          }
          return true;
        });
    transfers.finishAll();
    for (Transfer transfer : first) {
      if (transfer.result >= 0 && transfer.end > transfer.start) {
        quickest.merge(transfer.adapter, mostByteNs(transfer), Math::min);
      }
    }
    for (Transfer transfer : first) {
      slackNs = Math.max(slackNs, transfer.length() * byteNs(transfer));
    }
  }

  private static long mostByteNs(Transfer transfer) {
    return Math.min(SLOWEST_BYTE_NS, (transfer.end - transfer.start) / transfer.length());
  }

  long byteNs(Transfer transfer) {
    long usual = quickest.getOrDefault(transfer.adapter, STANDARD_BYTE_NS);
    return transfer.end > transfer.start ? Math.min(usual, mostByteNs(transfer)) : usual;
  }

  Timebase timebase() {
    return stamped ? Timebase.sampled(slackNs) : Timebase.UNTIMED;
  }

  /** Returns the notice that tells how exact the times are. */
  String notice() {
    return stamped
        ? "Linux stamps transfers, not bytes, so times may be off by "
            + Units.atLeast(slackNs)
            + "; only larger breaches are reported"
        : "this Linux trace has no stamps in seconds, so no timing is judged";
  }
}
