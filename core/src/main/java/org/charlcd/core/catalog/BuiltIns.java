package org.charlcd.core.catalog;

import org.charlcd.api.Blitter;
import org.charlcd.api.Bus;
import org.charlcd.api.ControllerModel;
import org.charlcd.api.Nullable;
import org.charlcd.api.Provider;
import org.charlcd.core.blit.JavaBlitter;
import org.charlcd.core.bus.GroveBus;
import org.charlcd.core.bus.McpBus;
import org.charlcd.core.bus.MemoryBus;
import org.charlcd.core.bus.NativeI2cBus;
import org.charlcd.core.bus.OpenLcdBus;
import org.charlcd.core.bus.ParallelBus;
import org.charlcd.core.bus.Pcf8574Bus;
import org.charlcd.core.bus.SerLcdBus;
import org.charlcd.core.bus.ShiftRegisterBus;
import org.charlcd.core.chip.Chips;
import org.charlcd.core.chip.Ks0073;
import org.charlcd.core.chip.Us2066;
import org.charlcd.core.chip.Ws0010;

/**
 * Core's own providers. They are declared as services too, but some hosts' class loaders find no
 * service files, and in a merged jar one such file may overwrite another.
 *
 * <p>The usual chip and bus come first, since one is found by making all those before it. Its cast
 * gives a table the interface's type; the JVM would load every class to verify a common superclass.
 */
final class BuiltIns {
  private BuiltIns() {}

  /** Makes one of a kind, or returns null for an index past the last. Each is a class to load. */
  static @Nullable Provider make(Class<?> type, int index) {
    if (type == ControllerModel.class) {
      return controller(index);
    } else if (type == Bus.class) {
      return bus(index);
    }
    return type == Blitter.class && index == 0 ? new JavaBlitter() : null;
  }

  private static @Nullable ControllerModel controller(int index) {
    return switch (index) {
      case 0 -> ControllerModel.class.cast(new Chips.Hd44780());
      case 1 -> new Chips.Hd44780LowVoltage();
      case 2 -> new Chips.St7066();
      case 3 -> new Chips.St7066u();
      case 4 -> new Chips.Ks0066u();
      case 5 -> new Chips.Splc780d();
      case 6 -> new Chips.Nt3881d();
      case 7 -> new Chips.Aip31068l();
      case 8 -> new Chips.St7032();
      case 9 -> new Ks0073();
      case 10 -> new Us2066();
      case 11 -> new Ws0010();
      default -> null;
    };
  }

  private static @Nullable Bus bus(int index) {
    return switch (index) {
      case 0 -> Bus.class.cast(new ParallelBus());
      case 1 -> new MemoryBus();
      case 2 -> new Pcf8574Bus();
      case 3 -> new McpBus.Mcp23008();
      case 4 -> new McpBus.Mcp23017();
      case 5 -> new ShiftRegisterBus();
      case 6 -> new NativeI2cBus();
      case 7 -> new GroveBus();
      case 8 -> new SerLcdBus();
      case 9 -> new OpenLcdBus.Serial();
      case 10 -> new OpenLcdBus.I2c();
      default -> null;
    };
  }
}
