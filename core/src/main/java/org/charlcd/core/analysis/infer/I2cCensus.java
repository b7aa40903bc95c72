package org.charlcd.core.analysis.infer;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.charlcd.core.analysis.strobe.Waveform;
import org.charlcd.core.text.Texts;
import org.charlcd.core.trace.I2cEvents;

/** Counts the traffic of each I2C address, with the addresses as the capture spells them. */
public final class I2cCensus {
  private static final int ADDRESSES = 256;
  private static final int LISTED = 8;

  private final int[] written = new int[ADDRESSES];
  private final int[] answered = new int[ADDRESSES];

  /** The transactions, less reads, that nobody acknowledged. */
  private final int[] unanswered = new int[ADDRESSES];

  public I2cCensus(Waveform events) {
    int last = I2cEvents.STOP;
    for (int i = 0; i < events.count(); i++) {
      int word = (int) events.word(i);
      int address = I2cEvents.address(word);
      if ((word & I2cEvents.STOP) == 0) {
        written[address] += (word & (I2cEvents.READ | I2cEvents.NO_DATA)) == 0 ? 1 : 0;
        answered[address] += (word & I2cEvents.UNANSWERED) == 0 ? 1 : 0;
        boolean begins = (word & I2cEvents.NO_DATA) != 0 || (word >> 8) != (last >> 8);
        boolean refused = (word & (I2cEvents.UNANSWERED | I2cEvents.READ)) == I2cEvents.UNANSWERED;
        unanswered[address] += begins && refused ? 1 : 0;
      }
      last = word;
    }
  }

  /** Returns the addresses that bytes are written to. */
  List<Integer> written() {
    return IntStream.range(0, ADDRESSES).filter(address -> written[address] > 0).boxed().toList();
  }

  /** Returns the addresses at which something acknowledges. */
  public List<Integer> answered() {
    return IntStream.range(0, ADDRESSES).filter(address -> answered[address] > 0).boxed().toList();
  }

  /**
   * Returns the addresses that never answer and get at least so many calls, the most called first.
   */
  List<Integer> silent(int leastCalls) {
    return IntStream.range(0, ADDRESSES)
        .filter(address -> answered[address] == 0 && unanswered[address] >= leastCalls)
        .boxed()
        .sorted(Comparator.comparingInt(address -> -unanswered[address]))
        .toList();
  }

  boolean isEmpty() {
    return answered().isEmpty() && silent(1).isEmpty();
  }

  /** Says what the capture holds, as in "0x3C (1200 bytes), 0x30 (not acknowledged)". */
  @Override
  public String toString() {
    List<String> all = new ArrayList<>();
    for (int address : answered()) {
      int bytes = answered[address];
      all.add(Texts.hex(address) + " (" + bytes + (bytes == 1 ? " byte)" : " bytes)"));
    }
    silent(1).forEach(address -> all.add(Texts.hex(address) + " (not acknowledged)"));
    return all.isEmpty()
        ? "no transfers"
        : String.join(", ", all.subList(0, Math.min(LISTED, all.size())))
            + (all.size() > LISTED ? ", ..." : "");
  }
}
