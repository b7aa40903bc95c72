package org.charlcd.core.analysis.replay;

import org.charlcd.api.Nullable;
import org.charlcd.core.Display;
import org.charlcd.core.analysis.diagnose.Examiner;
import org.charlcd.core.engine.Board;
import org.charlcd.core.engine.Layout;

/**
 * A display together with its insides, which only a replay may reach.
 *
 * @param watched whether it was built with checks, listeners, a recorder or an extension
 */
public record BuiltDisplay(
    Display display, Board board, Layout layout, @Nullable Examiner examiner, boolean watched) {}
