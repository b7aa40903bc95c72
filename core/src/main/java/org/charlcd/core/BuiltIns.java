package org.charlcd.core;

import java.util.List;
import org.charlcd.api.Blitter;
import org.charlcd.api.Bus;
import org.charlcd.api.ControllerModel;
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
 */
final class BuiltIns {
  private BuiltIns() {}

  static List<ControllerModel> controllers() {
    return List.of(
        new Chips.Hd44780(),
        new Chips.Hd44780LowVoltage(),
        new Chips.St7066(),
        new Chips.St7066u(),
        new Chips.Ks0066u(),
        new Chips.Splc780d(),
        new Chips.Nt3881d(),
        new Chips.Aip31068l(),
        new Chips.St7032(),
        new Ks0073(),
        new Us2066(),
        new Ws0010());
  }

  static List<Bus> buses() {
    return List.of(
        new ParallelBus(),
        new MemoryBus(),
        new Pcf8574Bus(),
        new McpBus.Mcp23008(),
        new McpBus.Mcp23017(),
        new ShiftRegisterBus(),
        new NativeI2cBus(),
        new GroveBus(),
        new SerLcdBus(),
        new OpenLcdBus.Serial(),
        new OpenLcdBus.I2c());
  }

  static boolean isOne(Bus bus) {
    return bus.getClass().getPackageName().equals(ParallelBus.class.getPackageName());
  }

  static List<Blitter> blitters() {
    return List.of(new JavaBlitter());
  }
}
