package org.charlcd.core.engine;

/** Tells two probes. */
record ProbePair(Probe first, Probe second) implements Probe {
  @Override
  public void pins(long now, int before, int levels, int inherited) {
    first.pins(now, before, levels, inherited);
    second.pins(now, before, levels, inherited);
  }

  @Override
  public void settled(long now, int levels, int driven) {
    first.settled(now, levels, driven);
    second.settled(now, levels, driven);
  }

  @Override
  public void initialPins(long now, int levels) {
    first.initialPins(now, levels);
    second.initialPins(now, levels);
  }

  @Override
  public void retimed(long by) {
    first.retimed(by);
    second.retimed(by);
  }

  @Override
  public void changed() {
    first.changed();
    second.changed();
  }

  @Override
  public void supply(long now, boolean on) {
    first.supply(now, on);
    second.supply(now, on);
  }

  @Override
  public void jumped() {
    first.jumped();
    second.jumped();
  }

  @Override
  public void levelsUnknown() {
    first.levelsUnknown();
    second.levelsUnknown();
  }

  @Override
  public void doubleRead(long now) {
    first.doubleRead(now);
    second.doubleRead(now);
  }

  @Override
  public void strobe(Controller chip, long now, int levels, boolean whole) {
    first.strobe(chip, now, levels, whole);
    second.strobe(chip, now, levels, whole);
  }

  @Override
  public void lostStrobe(Controller chip, long now, int levels, boolean whole) {
    first.lostStrobe(chip, now, levels, whole);
    second.lostStrobe(chip, now, levels, whole);
  }

  @Override
  public void transfer(Controller chip, long now, int kind, int value, boolean dropped) {
    first.transfer(chip, now, kind, value, dropped);
    second.transfer(chip, now, kind, value, dropped);
  }

  @Override
  public void backlight(long now, boolean on) {
    first.backlight(now, on);
    second.backlight(now, on);
  }
}
