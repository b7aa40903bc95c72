import org.charlcd.api.Blitter;
import org.charlcd.api.Bus;
import org.charlcd.api.ControllerModel;
import org.charlcd.api.Renderer;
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

/** The emulator: engine, buses, catalogue, checks, trace readers and the Java blitter. */
@SuppressWarnings("module") // The command is compiled later.
module org.charlcd.core {
  requires transitive org.charlcd.api;

  exports org.charlcd.core;
  exports org.charlcd.core.verify to
      org.charlcd.benchmarks,
      org.charlcd.cli;
  exports org.charlcd.core.text to
      org.charlcd.benchmarks,
      org.charlcd.cli;

  uses Blitter;
  uses Bus;
  uses ControllerModel;
  uses Renderer;

  provides Blitter with
      JavaBlitter;
  provides Bus with
      ParallelBus,
      MemoryBus,
      Pcf8574Bus,
      McpBus.Mcp23008,
      McpBus.Mcp23017,
      ShiftRegisterBus,
      NativeI2cBus,
      GroveBus,
      SerLcdBus,
      OpenLcdBus.Serial,
      OpenLcdBus.I2c;
  provides ControllerModel with
      Chips.Hd44780,
      Chips.Hd44780LowVoltage,
      Chips.St7066,
      Chips.St7066u,
      Chips.Ks0066u,
      Chips.Splc780d,
      Chips.Nt3881d,
      Chips.Aip31068l,
      Chips.St7032,
      Ks0073,
      Us2066,
      Ws0010;
}
