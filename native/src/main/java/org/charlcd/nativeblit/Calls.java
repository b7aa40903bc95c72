package org.charlcd.nativeblit;

import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import org.charlcd.nativeblit.bindings.Blit;

/**
 * The generated addresses and descriptors, linked as critical calls, which lets C work in Java's
 * arrays without a copy. The collector waits for such a call, so callers keep each one short.
 */
final class Calls {
  static final MethodHandle DRAW =
      critical(Blit.charlcd_draw$address(), Blit.charlcd_draw$descriptor());
  static final MethodHandle SHADE =
      critical(Blit.charlcd_shade$address(), Blit.charlcd_shade$descriptor());
  static final MethodHandle DRAW_CELL =
      critical(Blit.charlcd_draw_cell$address(), Blit.charlcd_draw_cell$descriptor());
  static final MethodHandle STEP =
      critical(Blit.charlcd_step$address(), Blit.charlcd_step$descriptor());

  private Calls() {}

  @SuppressWarnings("restricted")
  private static MethodHandle critical(MemorySegment address, FunctionDescriptor descriptor) {
    return Linker.nativeLinker().downcallHandle(address, descriptor, Linker.Option.critical(true));
  }

  /** Asks the library for its path. Being in this class, it also links every other call. */
  static int bestPath() {
    return Blit.charlcd_best_path();
  }

  static RuntimeException unexpected(Throwable failure) {
    if (failure instanceof Error error) {
      throw error;
    }
    return failure instanceof RuntimeException runtime
        ? runtime
        : new IllegalStateException(failure);
  }
}
