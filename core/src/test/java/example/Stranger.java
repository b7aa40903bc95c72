package example;

import org.charlcd.api.ControllerModel;
import org.charlcd.api.Timing;

/** A plugin's chip. It is outside our packages, whose providers count as built in. */
public class Stranger implements ControllerModel {
  /** Has the name of a built-in chip. */
  public static final class Namesake extends Stranger {
    @Override
    public String name() {
      return "ws0010";
    }
  }

  @Override
  public String name() {
    return "stranger";
  }

  @Override
  public Timing timing() {
    return Timing.HD44780U;
  }

  public void fail() {
    throw new IllegalStateException();
  }
}
