package dev.panelkit.cli.build;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.ClassNode;

class CompileLambdasTest {
  @Test
  void theClassesDoWhatJavasLambdasDo() throws Exception {
    Map<String, ClassNode> classes = new HashMap<>();
    for (Class<?> type : Lambdas.class.getNestMembers()) {
      var node = new ClassNode();
      new ClassReader(type.getName()).accept(node, 0);
      classes.put(node.name, node);
    }
    Map<String, byte[]> rewritten = CompileLambdas.rewrite(classes);
    var loader =
        new ClassLoader(null) {
          @Override
          protected Class<?> findClass(String name) throws ClassNotFoundException {
            byte[] bytes = rewritten.get(name.replace('.', '/'));
            if (bytes == null) {
              throw new ClassNotFoundException(name);
            }
            return defineClass(name, bytes, 0, bytes.length);
          }
        };
    var constructor = loader.loadClass(Lambdas.class.getName()).getDeclaredConstructor();
    constructor.setAccessible(true);
    var compiled = (Supplier<?>) constructor.newInstance();
    assertEquals(new Lambdas().get(), compiled.get());
    assertEquals(classes.size() + Lambdas.COUNT, rewritten.size());
  }
}
