package org.charlcd.core;

import java.util.Arrays;
import org.charlcd.api.Rom;

/**
 * An HD44780U written straight from the fact sheet, to compare the engine with. It shares nothing
 * with it: AC is an address, RAM is looked up by address, and every rule is spelled out.
 */
final class ReferenceChip {
  final int[] cells = new int[80];
  final int[] cgram = new int[64];
  boolean inCgram;
  int ac;
  int dr;
  int shift;
  boolean increment = true;
  boolean autoShift;
  boolean on;
  boolean underline;
  boolean blink;
  boolean eightBit = true;
  boolean twoLines;
  boolean tall;
  long busyUntil = Long.MIN_VALUE;
  long dropped;

  private Integer firstNibble;
  private int oldAc;
  private long oldAcUntil = Long.MIN_VALUE;

  ReferenceChip() {
    Arrays.fill(cells, 0x20);
  }

  /** One E pulse; returns the eight data lines. */
  int pulse(long now, boolean rs, boolean read, int written) {
    int out = rs ? dr : status(now);
    if (eightBit) {
      whole(now, rs, read, written);
      return read ? out : 0xFF;
    }
    int nibble = !read ? written >> 4 : firstNibble == null ? out >> 4 : out & 15;
    if (firstNibble == null) {
      firstNibble = nibble;
    } else {
      int value = firstNibble * 16 + nibble;
      firstNibble = null;
      whole(now, rs, read, value);
    }
    return read ? nibble * 16 + 15 : 0xFF;
  }

  int transfer(long now, boolean rs, boolean read, int value) {
    if (eightBit) {
      return pulse(now, rs, read, value);
    }
    int high = pulse(now, rs, read, value | 15) / 16;
    return high * 16 + pulse(now, rs, read, (value & 15) * 16 + 15) / 16;
  }

  private int status(long now) {
    return (now < busyUntil ? 0x80 : 0) + (now < oldAcUntil ? oldAc : ac);
  }

  private void whole(long now, boolean rs, boolean read, int value) {
    if (!rs && read) {
      return;
    }
    if (now < busyUntil) {
      dropped++;
    } else if (rs) {
      data(read, value);
      busyUntil = now + 37_000;
      oldAcUntil = busyUntil + 5_556;
    } else if (value != 0) {
      instruction(value);
      busyUntil = now + (value < 4 ? 1_520_000 : 37_000);
      oldAcUntil = Long.MIN_VALUE;
    }
  }

  private void data(boolean read, int value) {
    oldAc = ac;
    if (!read) {
      dr = value;
      if (inCgram) {
        cgram[ac] = value;
      } else {
        if (cell(ac) >= 0) {
          cells[cell(ac)] = value;
        }
        shift += autoShift ? (increment ? 1 : -1) : 0;
      }
    }
    step(increment);
    if (read) {
      fetch();
    }
  }

  private void instruction(int code) {
    if (code >= 0x80) {
      inCgram = false;
      ac = normal(code - 0x80);
      fetch();
    } else if (code >= 0x40) {
      inCgram = true;
      ac = code - 0x40;
      fetch();
    } else if (code >= 0x20) {
      eightBit = (code & 0x10) != 0;
      twoLines = (code & 8) != 0;
      tall = (code & 4) != 0 && !twoLines;
      ac = inCgram ? ac : normal(ac);
    } else if (code >= 0x18) {
      shift += (code & 4) != 0 ? -1 : 1;
    } else if (code >= 0x10) {
      step((code & 4) != 0);
      if (!inCgram) {
        fetch();
      }
    } else if (code >= 8) {
      on = (code & 4) != 0;
      underline = (code & 2) != 0;
      blink = (code & 1) != 0;
    } else if (code >= 4) {
      increment = (code & 2) != 0;
      autoShift = (code & 1) != 0;
    } else {
      if (code == 1) {
        Arrays.fill(cells, 0x20);
        increment = true;
      }
      inCgram = false;
      ac = 0;
      shift = 0;
    }
  }

  private int normal(int address) {
    if (!twoLines) {
      return address >= 0x50 ? address - 0x50 : address;
    }
    return (address & 0x28) != 0x28 ? address : address < 0x40 ? 0x40 : 0;
  }

  private int cell(int address) {
    if (!twoLines || address < 0x28) {
      return address;
    }
    return address >= 0x40 && address < 0x68 ? address - 0x40 + 0x28 : -1;
  }

  private void fetch() {
    dr = inCgram ? cgram[ac] : cell(ac) < 0 ? 0x20 : cells[cell(ac)];
  }

  private void step(boolean up) {
    if (inCgram) {
      ac = Math.floorMod(ac + (up ? 1 : -1), 64);
    } else if (up) {
      ac = normal(ac + 1);
    } else if (ac == 0 || ac == 0x70) {
      ac = twoLines ? 0x67 : 0x4F;
    } else {
      ac = twoLines && (ac == 0x40 || ac == 0x30) ? 0x27 : ac - 1;
    }
  }

  /** The address shown at a position of a line, or -1 on a line that is not scanned. */
  int addressAt(int line, int position) {
    if (twoLines) {
      return line * 0x40 + Math.floorMod(position + shift, 40);
    }
    return line == 0 ? Math.floorMod(position + shift, 80) : -1;
  }

  int codeAt(int line, int position) {
    return addressAt(line, position) < 0 ? 0x20 : cells[cell(addressAt(line, position))];
  }

  /** The five dots on one of the 16 commons. */
  int dotsAt(Rom rom, long now, int common, int position) {
    int height = tall ? 11 : 8;
    if (!on || (!twoLines && common >= height)) {
      return 0;
    }
    int line = twoLines ? common / 8 : 0;
    int y = twoLines ? common % 8 : common;
    int code = codeAt(line, position);
    int glyph = tall ? ((code >> 1) & 3) * 16 : (code & 7) * 8;
    int dots = code < 16 ? cgram[glyph + y] & 31 : (int) (rom.dots(code) >> (5 * y)) & 31;
    boolean dark = blink && now / (102_400 * 1_000_000_000L / 270_000) % 2 == 1;
    boolean marked = dark || (underline && y == height - 1);
    return marked && addressAt(line, position) == ac ? 31 : dots;
  }
}
