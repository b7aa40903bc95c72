package org.charlcd.web.compiler;

import java.io.File;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.lang.reflect.Method;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.teavm.model.AccessLevel;
import org.teavm.model.ClassHolder;
import org.teavm.model.ClassHolderTransformer;
import org.teavm.model.ClassHolderTransformerContext;
import org.teavm.model.ElementModifier;
import org.teavm.model.MethodDescriptor;
import org.teavm.model.MethodHolder;
import org.teavm.model.MethodReference;
import org.teavm.model.ValueType;
import org.teavm.model.emit.ProgramEmitter;
import org.teavm.model.emit.ValueEmitter;

/** Runs inside TeaVM, and puts each {@link Graft} into its class as that is read. */
public final class Grafter implements ClassHolderTransformer {
  private static final List<Method> GRAFTS =
      Arrays.stream(JdkGrafts.class.getDeclaredMethods())
          .filter(method -> method.isAnnotationPresent(Graft.class))
          // Reflection has no order, and the build should give the same bytes each time.
          .sorted(Comparator.comparing(Method::toString))
          .toList();

  @Override
  public void transformClass(ClassHolder type, ClassHolderTransformerContext context) {
    for (Method graft : GRAFTS) {
      if (graft.getAnnotation(Graft.class).value().getName().equals(type.getName())) {
        graft(graft, type, context);
      }
    }
    if (type.getName().equals(ZipFile.class.getName())) {
      addConstructorWithCharset(type, context);
    } else if (type.getName().equals(MethodHandles.class.getName())) {
      addByteArrayView(type, context);
    }
  }

  private static void graft(Method graft, ClassHolder type, ClassHolderTransformerContext context) {
    Class<?>[] parameters = graft.getParameterTypes();
    ValueType[] signature =
        Stream.concat(Arrays.stream(parameters), Stream.of(graft.getReturnType()))
            .map(ValueType::parse)
            .toArray(ValueType[]::new);
    int receivers = parameters.length > 0 && signature[0].isObject(type.getName()) ? 1 : 0;
    MethodHolder method =
        replace(
            type,
            new MethodDescriptor(
                graft.getName(), Arrays.copyOfRange(signature, receivers, signature.length)));
    if (receivers == 0) {
      method.getModifiers().add(ElementModifier.STATIC);
    }
    ProgramEmitter body = ProgramEmitter.create(method, context.getHierarchy());
    ValueEmitter[] arguments = new ValueEmitter[parameters.length];
    // Variable 0 is the receiver, and is left unused in a static method.
    Arrays.setAll(arguments, i -> body.var(i + 1 - receivers, signature[i]));
    ValueEmitter result =
        body.invoke(
            new MethodReference(graft.getDeclaringClass().getName(), graft.getName(), signature),
            arguments);
    if (graft.getReturnType() == void.class) {
      body.exit();
    } else {
      result.returnValue();
    }
  }

  /** TeaVM's zip reader takes no character set; the names that matter to charlcd are ASCII. */
  private static void addConstructorWithCharset(
      ClassHolder type, ClassHolderTransformerContext context) {
    MethodHolder constructor =
        replace(type, new MethodDescriptor("<init>", File.class, Charset.class, void.class));
    ProgramEmitter body = ProgramEmitter.create(constructor, context.getHierarchy());
    body.var(0, ZipFile.class).invokeSpecial(ZipFile.class, "<init>", body.var(1, File.class));
    body.exit();
  }

  /** No {@link Graft} can do this, since Java source cannot construct a VarHandle. */
  private static void addByteArrayView(ClassHolder type, ClassHolderTransformerContext context) {
    MethodHolder method =
        replace(
            type,
            new MethodDescriptor(
                "byteArrayViewVarHandle", Class.class, ByteOrder.class, VarHandle.class));
    method.getModifiers().add(ElementModifier.STATIC);
    ProgramEmitter body = ProgramEmitter.create(method, context.getHierarchy());
    body.construct(VarHandle.class, body.var(2, ByteOrder.class)).returnValue();
  }

  private static MethodHolder replace(ClassHolder type, MethodDescriptor descriptor) {
    MethodHolder old = type.getMethod(descriptor);
    if (old != null) {
      type.removeMethod(old);
    }
    MethodHolder method = new MethodHolder(descriptor);
    method.setLevel(AccessLevel.PUBLIC);
    type.addMethod(method);
    return method;
  }
}
