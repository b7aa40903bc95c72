package org.charlcd.core.trace.table;

import java.io.IOException;
import org.charlcd.core.trace.I2cEvents;
import org.charlcd.core.trace.I2cTransaction;
import org.charlcd.core.trace.Source;
import org.charlcd.core.trace.Timebase;

/**
 * A table with a row for each data byte of I2C.
 *
 * <pre>
 *  time_s,address,rw,data                                our log
 *  Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK    Saleae's analyser export
 * </pre>
 *
 * Saleae gives an address a row only if nothing acknowledged it, and that row has no data.
 */
final class ByteTable implements CsvReader.Table {
  private static final long NO_PACKET = -1;

  private final I2cColumns columns;
  private final I2cTransaction transaction;

  /** Whether the packet IDs tell transactions apart, which one ID for all rows does not. */
  private boolean numbered;

  private long latest = Long.MIN_VALUE;

  // The last row's packet, its address and direction, and whether that address was answered.
  private long packet = NO_PACKET;
  private int target;
  private boolean answered;
  private boolean addressOnly;

  ByteTable(I2cColumns columns, CsvRow row, Source source) throws IOException {
    this.columns = columns;
    if (columns.packet >= 0) {
      row.peek(
          () -> {
            long id = packet(row);
            numbered = id != NO_PACKET && packet != NO_PACKET && id != packet;
            packet = id == NO_PACKET ? packet : id;
            return !numbered;
          });
    }
    transaction = new I2cTransaction(source.receiver.i2c(Timebase.EXACT, numbered));
  }

  private long packet(CsvRow row) {
    return row.numeric(columns.packet) ? row.scaled(columns.packet, 0) : NO_PACKET;
  }

  @Override
  public void row(CsvRow row) {
    columns.undoBareQuote(row);
    long now = row.scaled(columns.time, columns.power);
    if (now < latest) {
      throw row.lines.error("time goes backwards, to " + row.text(columns.time));
    }
    int letter = columns.direction < 0 ? 'w' : row.first(columns.direction);
    if (letter != 'w' && letter != 'r') {
      throw row.badField(columns.direction, "W or R");
    }
    boolean read = letter == 'r';
    int address = columns.address(row);
    int head = I2cEvents.of(address, read, 0);
    boolean refused = columns.refused(row);
    long id = packet(row);
    if (columns.ack >= 0 && !columns.hasData(row) && row.count > columns.data) {
      begin(now, head, !refused);
      addressOnly = true;
    } else {
      int value = columns.data(row);
      // Not every table has a row for a refused address; a refused write says as much.
      boolean acknowledged = read || !refused;
      // A host that goes on after a refused address has its bytes refused too.
      boolean continues = addressOnly ? answered || (refused && !read) : id == packet;
      if (!transaction.isOpen() || head != target || !continues || acknowledged != answered) {
        begin(now, head, acknowledged);
      }
      addressOnly = false;
      transaction.data(now, value);
    }
    packet = id;
    latest = now;
  }

  private void begin(long now, int head, boolean acknowledged) {
    target = head;
    answered = acknowledged;
    transaction.begin(now, I2cEvents.address(head), (head & I2cEvents.READ) != 0, acknowledged);
  }

  @Override
  public void finish() {
    transaction.flush();
  }
}
