package dev.panelkit.cli.build;

import java.io.Serializable;
import java.lang.invoke.LambdaMetafactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;

/** The class that {@link LambdaMetafactory} would make for one lambda or method reference. */
final class LambdaClass {
  /** The static method that takes the captured values, and gives an instance. */
  static final String FACTORY = "capture$";

  private static final Type OBJECT = Type.getType(Object.class);
  private static final Method CONSTRUCTOR = Method.getMethod("void <init>()");

  private final ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
  private final Type self;
  private final InvokeDynamicInsnNode site;
  private final Type[] captured;

  /** The few that need further interfaces or bridge methods are left to Java. */
  static boolean canReplace(InvokeDynamicInsnNode site) {
    if (!site.bsm.getOwner().equals(Type.getInternalName(LambdaMetafactory.class))) {
      return false;
    }
    // After three arguments come any flags, and then the numbers of interfaces and bridges.
    return site.bsmArgs.length == 3
        || Arrays.stream(site.bsmArgs).skip(4).allMatch(count -> count.equals(0));
  }

  LambdaClass(String name, InvokeDynamicInsnNode site) {
    this.site = site;
    self = Type.getObjectType(name);
    captured = Type.getArgumentTypes(site.desc);
  }

  byte[] write(int version, String nestHost) {
    List<String> interfaces =
        new ArrayList<>(List.of(Type.getReturnType(site.desc).getInternalName()));
    if (site.bsmArgs.length > 3
        && ((int) site.bsmArgs[3] & LambdaMetafactory.FLAG_SERIALIZABLE) != 0) {
      interfaces.add(Type.getInternalName(Serializable.class));
    }
    writer.visit(
        version,
        Opcodes.ACC_FINAL | Opcodes.ACC_SYNTHETIC,
        self.getInternalName(),
        null,
        OBJECT.getInternalName(),
        interfaces.toArray(String[]::new));
    writer.visitNestHost(nestHost);
    writeConstruction();
    writeCall();
    return writer.toByteArray();
  }

  private void writeConstruction() {
    var constructor = new Method("<init>", Type.VOID_TYPE, captured);
    var code = new GeneratorAdapter(Opcodes.ACC_PRIVATE, constructor, null, null, writer);
    code.loadThis();
    code.invokeConstructor(OBJECT, CONSTRUCTOR);
    for (int i = 0; i < captured.length; i++) {
      writer.visitField(
          Opcodes.ACC_PRIVATE | Opcodes.ACC_FINAL,
          "value" + i,
          captured[i].getDescriptor(),
          null,
          null);
      code.loadThis();
      code.loadArg(i);
      code.putField(self, "value" + i, captured[i]);
    }
    end(code);
    code =
        new GeneratorAdapter(
            Opcodes.ACC_STATIC, new Method(FACTORY, site.desc), null, null, writer);
    code.newInstance(self);
    code.dup();
    code.loadArgs();
    code.invokeConstructor(self, constructor);
    end(code);
  }

  /** The interface's one method, which passes the captured values and its arguments to the body. */
  private void writeCall() {
    var erased = (Type) site.bsmArgs[0];
    var body = (Handle) site.bsmArgs[1];
    Type[] given = ((Type) site.bsmArgs[2]).getArgumentTypes();
    Type owner = Type.getObjectType(body.getOwner());
    boolean constructs = body.getTag() == Opcodes.H_NEWINVOKESPECIAL;
    List<Type> wanted = new ArrayList<>(List.of(Type.getArgumentTypes(body.getDesc())));
    var code =
        new GeneratorAdapter(
            Opcodes.ACC_PUBLIC, new Method(site.name, erased.getDescriptor()), null, null, writer);
    if (constructs) {
      code.newInstance(owner);
      code.dup();
    } else if (body.getTag() != Opcodes.H_INVOKESTATIC) {
      wanted.add(0, owner);
    }
    for (int i = 0; i < captured.length; i++) {
      code.loadThis();
      code.getField(self, "value" + i, captured[i]);
    }
    for (int i = 0; i < given.length; i++) {
      code.loadArg(i);
      convert(code, erased.getArgumentTypes()[i], given[i]);
      convert(code, given[i], wanted.get(captured.length + i));
    }
    code.visitMethodInsn(
        invocation(body), body.getOwner(), body.getName(), body.getDesc(), body.isInterface());
    if (!erased.getReturnType().equals(Type.VOID_TYPE)) {
      convert(
          code, constructs ? owner : Type.getReturnType(body.getDesc()), erased.getReturnType());
    }
    end(code);
  }

  private static int invocation(Handle body) {
    return switch (body.getTag()) {
      case Opcodes.H_INVOKESTATIC -> Opcodes.INVOKESTATIC;
      case Opcodes.H_NEWINVOKESPECIAL -> Opcodes.INVOKESPECIAL;
      default -> body.isInterface() ? Opcodes.INVOKEINTERFACE : Opcodes.INVOKEVIRTUAL;
    };
  }

  private static void convert(GeneratorAdapter code, Type from, Type to) {
    boolean fromPrimitive = from.getSort() < Type.ARRAY;
    boolean toPrimitive = to.getSort() < Type.ARRAY;
    if (fromPrimitive && toPrimitive) {
      code.cast(from, to);
    } else if (fromPrimitive) {
      code.valueOf(from);
    } else if (toPrimitive && from.equals(Type.getType(Character.class))) {
      code.unbox(Type.CHAR_TYPE);
      code.cast(Type.CHAR_TYPE, to);
    } else if (toPrimitive) {
      code.unbox(to);
    } else if (!from.equals(to)) {
      code.checkCast(to);
    }
  }

  private static void end(GeneratorAdapter code) {
    code.returnValue();
    code.endMethod();
  }
}
