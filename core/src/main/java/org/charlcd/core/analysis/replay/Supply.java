package org.charlcd.core.analysis.replay;

import java.util.ArrayDeque;
import java.util.Deque;
import org.charlcd.api.Nullable;
import org.charlcd.core.analysis.infer.Conclusions;
import org.charlcd.core.analysis.infer.Setup;
import org.charlcd.core.analysis.strobe.Events;
import org.charlcd.core.analysis.strobe.Waveform;
import org.charlcd.core.text.Units;

/**
 * The module's supply, as a probe on VDD shows it. Its levels are read ahead of the bus's events,
 * which may be held back, so its outages wait here until the events reach their times.
 */
final class Supply {
  /** The capacitor on a module bridges a dip as short as this, which is more likely the probe's. */
  private static final long HOLD_UP_NS = 10_000;

  /** The chip's reset takes this long, so a supply is of no use unless it rests for longer. */
  private static final long SHORTEST_REST_NS = 10_000_000;

  /** So many quick falls, each with traffic of its own, show a signal and not a loose contact. */
  private static final int SIGNAL_FALLS = 4;

  /** A host that loses power only lets its lines fall, so these rises show that it still runs. */
  private static final int RISES_OF_A_DRIVER = 8;

  private static final int MOST_OUTAGES = 4096;
  private static final long NEVER = Long.MAX_VALUE;
  private static final long FROM_THE_START = Long.MIN_VALUE;

  private static final class Outage {
    final long fellAt;
    long roseAt = NEVER;

    Outage(long fellAt) {
      this.fellAt = fellAt;
    }
  }

  private final String name;
  private final Timeline timeline;
  private final Conclusions found;

  /** The outages that the events have not passed yet, the earliest first. */
  private final Deque<Outage> outages = new ArrayDeque<>();

  private boolean begun;
  private boolean low;
  private boolean ignored;

  private @Nullable Events player;
  private boolean carriesLevels;

  private long lastWord;
  private int risesWhileOff;

  Supply(String name, Timeline timeline, Conclusions found) {
    this.name = name;
    this.timeline = timeline;
    this.found = found;
  }

  /** Takes the probe's level. */
  void level(long time, boolean high) {
    if (high == low && !ignored) {
      low = !high;
      if (high) {
        outages.getLast().roseAt = time;
      } else if (outages.size() < MOST_OUTAGES) {
        outages.add(new Outage(begun ? time : FROM_THE_START));
      } else {
        outages.getLast().roseAt = NEVER;
      }
    }
    begun = true;
  }

  /** Returns whether events may go straight to the display. */
  boolean isSteady() {
    return outages.isEmpty();
  }

  /** Returns the first events of a bus without those from before the power-up. */
  Waveform afterPowerUp(Waveform opening, boolean levels) {
    long on = isSignal(opening) ? FROM_THE_START : powerUp(opening);
    if (on == FROM_THE_START || on == NEVER) {
      return opening;
    }
    Waveform powered = new Waveform(Integer.MAX_VALUE);
    for (int i = 0; i < opening.count(); i++) {
      if (opening.time(i) > on) {
        powered.add(opening.time(i), opening.word(i));
      } else if (levels && (i + 1 == opening.count() || opening.time(i + 1) > on)) {
        powered.add(on, opening.word(i) & ~Events.BREAK);
      }
    }
    return powered;
  }

  /** Returns when a supply that was off at first came on to stay, its contact having bounced. */
  private long powerUp(Waveform opening) {
    long on = FROM_THE_START;
    for (Outage outage : outages) {
      if (on == FROM_THE_START
          ? outage.fellAt != FROM_THE_START
          : outage.fellAt - on >= SHORTEST_REST_NS) {
        break;
      }
      on = outage.roseAt;
    }
    // A line that comes on only after all the traffic is not the supply of this display.
    return opening.count() > 1 && on >= opening.time(opening.count() - 1) ? NEVER : on;
  }

  private boolean isSignal(Waveform opening) {
    int quick = 0;
    int slow = 0;
    int next = 0;
    long roseAt = FROM_THE_START;
    for (Outage outage : outages) {
      int before = next;
      while (next < opening.count() && opening.time(next) <= outage.roseAt) {
        next++;
      }
      if (next > before && outage.fellAt != FROM_THE_START) {
        boolean brief =
            outage.roseAt - SHORTEST_REST_NS < outage.fellAt
                || outage.fellAt - SHORTEST_REST_NS < roseAt;
        quick += brief ? 1 : 0;
        slow += brief ? 0 : 1;
      }
      roseAt = outage.roseAt;
    }
    return outages.size() == MOST_OUTAGES || (quick >= SIGNAL_FALLS && quick > slow);
  }

  /**
   * Decides by the first events of the bus whether this is a supply at all. Returns a setup with
   * the power-up that it shows, unless the user has said more.
   */
  Setup settle(Waveform opening, Setup settled, Setup given) {
    boolean signal = isSignal(opening);
    long on = powerUp(opening);
    if (signal || on == NEVER) {
      ignored = true;
      outages.clear();
      String why = signal ? " toggles like a signal" : " is low throughout the traffic";
      found.notice(name + why + ", so it is not taken for the module's supply");
      return settled;
    }
    outages.removeIf(outage -> outage.roseAt <= on);
    if (on == FROM_THE_START || given.clock().powersOn() || given.start() != null) {
      return settled;
    }
    found.takePowerUp(name, on);
    return settled.withClock(settled.clock().timed(), on).withStart(null, settled.halves(), false);
  }

  /**
   * Returns a gate before a player, which passes events only while the module has power.
   *
   * @param levels whether the events are levels, which last, and not bytes
   */
  Events gate(Events player, boolean levels) {
    this.player = player;
    carriesLevels = levels;
    return (time, word) -> {
      reach(time);
      if (isOff(time)) {
        timeline.reach(time);
        risesWhileOff += !levels || (word & ~lastWord) > 0 ? 1 : 0;
      } else {
        player.event(time, word);
      }
      lastWord = word;
    };
  }

  private boolean isOff(long time) {
    return !outages.isEmpty() && time - HOLD_UP_NS >= outages.getFirst().fellAt;
  }

  /** Restarts the module for each outage that is over by a time. */
  void reach(long time) {
    while (!outages.isEmpty() && outages.getFirst().roseAt <= time) {
      Outage outage = outages.getFirst();
      timeline.reach(outage.roseAt);
      outages.removeFirst();
      risesWhileOff = 0;
      if (outage.roseAt - outage.fellAt <= HOLD_UP_NS) {
        found.notice(name + " dips too briefly to reset the module; this is passed over");
      } else {
        timeline.losePower(outage.fellAt, outage.roseAt, false);
        if (carriesLevels && player != null) {
          player.event(outage.roseAt, lastWord | Events.BREAK);
        }
      }
    }
  }

  /** Settles an outage that is still on when the replay ends. */
  void finish(long end) {
    if (player == null) {
      return;
    }
    reach(end);
    if (!isOff(end)) {
      return;
    }
    Outage last = outages.getFirst();
    if (last.roseAt != NEVER || risesWhileOff >= RISES_OF_A_DRIVER) {
      timeline.losePower(last.fellAt, end, last.roseAt == NEVER);
    } else {
      String when = Units.moment(last.fellAt);
      found.notice(name + " goes off at " + when + "; the screen is the last before it");
    }
  }
}
