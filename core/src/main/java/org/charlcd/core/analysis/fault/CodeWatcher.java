package org.charlcd.core.analysis.fault;

import java.util.List;
import org.charlcd.core.engine.Copyable;

/**
 * Watches one controller for a kind of fault that shows in glyphs or unusual codes. Plain text does
 * not reach it, and so costs nothing.
 */
abstract class CodeWatcher extends Copyable {
  /** Takes a run that begins a glyph in CGRAM, before its glyphs count as defined. */
  void glyphRows(TextRun run) {}

  /** Takes a run that went to DDRAM, and has a code outside ASCII. */
  void unusualCodes(TextRun run) {}

  /** Adds the faults as if the traffic ended now. It is called on a copy. */
  abstract void addTo(List<Fault> faults, TextRun last);

  abstract CodeWatcher copy();
}
