package org.charlcd.core;

import java.util.function.Consumer;
import org.charlcd.api.Rom;
import org.charlcd.core.engine.Controller;
import org.charlcd.core.engine.Meanings;
import org.charlcd.core.engine.Probe;

/** Hands each transfer to a host's listener. */
record TransferFeed(Rom rom, Consumer<Transfer> listener) implements Probe {
  @Override
  public void transfer(Controller chip, long now, int kind, int value, boolean dropped) {
    Transfer.Kind named =
        switch (kind) {
          case Controller.INSTRUCTION -> Transfer.Kind.INSTRUCTION;
          case Controller.WRITE -> Transfer.Kind.DATA;
          case Controller.STATUS -> Transfer.Kind.STATUS;
          default -> Transfer.Kind.READ;
        };
    String meaning = Meanings.describe(chip, rom, kind, value);
    listener.accept(new Transfer(now, chip.index(), named, value, dropped, meaning));
  }
}
