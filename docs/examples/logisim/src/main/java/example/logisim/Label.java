package example.logisim;

import com.cburch.logisim.util.StringGetter;

/** A fixed text, which Logisim takes from {@link #get} and logisim-evolution from toString. */
record Label(String text) implements StringGetter {
  @Override
  public String get() {
    return text;
  }

  @Override
  public String toString() {
    return text;
  }
}
