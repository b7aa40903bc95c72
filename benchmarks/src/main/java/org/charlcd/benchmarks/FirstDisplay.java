package org.charlcd.benchmarks;

import java.io.IOException;
import org.charlcd.core.Display;
import org.charlcd.core.Start;

/**
 * The host that {@link StartBenchmark} starts. It says that it is there, waits for a byte, writes
 * that to its first display, and answers with the character that is shown.
 */
public final class FirstDisplay {
  static final int READY = '?';

  private FirstDisplay() {}

  public static void main(String[] args) throws IOException {
    say(READY);
    int code = System.in.read();
    Display lcd = Display.builder("16x2").start(Start.WARM_8BIT).build();
    lcd.data(0, code);
    say(lcd.frame().text(0).charAt(0));
  }

  private static void say(int character) {
    System.out.write(character);
    System.out.flush();
  }
}
