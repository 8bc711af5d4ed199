package dev.panelkit.cli.build;

import static org.objectweb.asm.Opcodes.INVOKESTATIC;

import dev.panelkit.core.Internal;
import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Turns panelkit's lambdas in the command line's jar into ordinary classes. Java otherwise links
 * each at its first use, even from a class archive, and a small fit uses a thousand. The modules'
 * own jars stay as javac made them.
 */
@Internal
public final class CompileLambdas {
  private CompileLambdas() {}

  /** Rewrites the jar that the argument names. */
  public static void main(String[] args) throws IOException {
    try (var jar = FileSystems.newFileSystem(Path.of(args[0]));
        Stream<Path> files = Files.walk(jar.getPath("dev/panelkit"))) {
      Map<String, ClassNode> classes = new TreeMap<>();
      for (Path file : files.filter(path -> path.toString().endsWith(".class")).toList()) {
        var type = new ClassNode();
        new ClassReader(Files.readAllBytes(file)).accept(type, 0);
        classes.put(type.name, type);
      }
      for (var rewritten : rewrite(classes).entrySet()) {
        Files.write(jar.getPath(rewritten.getKey() + ".class"), rewritten.getValue());
      }
    }
  }

  /** Gives the bytes of the classes and of their lambdas, by name. */
  static Map<String, byte[]> rewrite(Map<String, ClassNode> classes) {
    Map<String, byte[]> written = new TreeMap<>();
    for (ClassNode type : classes.values()) {
      // As members of the nest, the new classes may call the private methods that hold the bodies.
      ClassNode host =
          type.nestHostClass == null
              ? type
              : Objects.requireNonNull(classes.get(type.nestHostClass));
      int count = 0;
      for (MethodNode method : type.methods) {
        for (AbstractInsnNode step : method.instructions.toArray()) {
          if (step instanceof InvokeDynamicInsnNode site && LambdaClass.canReplace(site)) {
            String name = type.name + "$Lambda" + ++count;
            written.put(name, new LambdaClass(name, site).write(type.version, host.name));
            host.visitNestMember(name);
            method.instructions.set(
                site, new MethodInsnNode(INVOKESTATIC, name, LambdaClass.FACTORY, site.desc));
          }
        }
      }
    }
    for (ClassNode type : classes.values()) {
      var writer = new ClassWriter(0);
      type.accept(writer);
      written.put(type.name, writer.toByteArray());
    }
    return written;
  }
}
