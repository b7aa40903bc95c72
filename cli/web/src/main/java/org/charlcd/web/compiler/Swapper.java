package org.charlcd.web.compiler;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.UnsupportedCharsetException;
import java.util.List;
import java.util.zip.GZIPInputStream;
import java.util.zip.InflaterInputStream;
import org.charlcd.core.trace.open.Inputs;
import org.teavm.model.BasicBlock;
import org.teavm.model.ClassHolder;
import org.teavm.model.ClassHolderTransformer;
import org.teavm.model.ClassHolderTransformerContext;
import org.teavm.model.Instruction;
import org.teavm.model.MethodHolder;
import org.teavm.model.MethodReference;
import org.teavm.model.instructions.ConstructInstruction;
import org.teavm.model.instructions.InvokeInstruction;

/** Runs inside TeaVM, and has a few classes construct one of ours in place of one of the JDK's. */
public final class Swapper implements ClassHolderTransformer {
  /** Ours has each constructor that is called. */
  private record Swap(Class<?> in, Class<?> theirs, Class<?> ours) {}

  private static final List<Swap> SWAPS =
      List.of(
          new Swap(Inputs.class, GZIPInputStream.class, Gunzip.class),
          new Swap(InflaterInputStream.class, IOException.class, Failures.DamagedZip.class),
          new Swap(Charset.class, UnsupportedCharsetException.class, Failures.NoCharset.class));

  @Override
  public void transformClass(ClassHolder type, ClassHolderTransformerContext context) {
    for (Swap swap : SWAPS) {
      if (swap.in.getName().equals(type.getName())) {
        type.getMethods().stream()
            .filter(MethodHolder::hasProgram)
            .forEach(method -> apply(swap, method));
      }
    }
  }

  private static void apply(Swap swap, MethodHolder method) {
    String theirs = swap.theirs.getName();
    for (BasicBlock block : method.getProgram().getBasicBlocks()) {
      for (Instruction each : block) {
        if (each instanceof ConstructInstruction construct && construct.getType().equals(theirs)) {
          construct.setType(swap.ours.getName());
        } else if (each instanceof InvokeInstruction call
            && call.getMethod().getClassName().equals(theirs)
            && call.getMethod().getName().equals("<init>")) {
          call.setMethod(
              new MethodReference(swap.ours.getName(), call.getMethod().getDescriptor()));
        }
      }
    }
  }
}
