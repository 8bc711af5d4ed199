package dev.panelkit.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreeScanner;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;

/** The compiler cannot tell that a message has a place for each of its arguments. */
class MessagesTest {
  private static final Set<String> REFUSALS = Set.of("InputException", "NotIdentifiedException");

  /** The methods that take a format and its arguments. */
  private static final Set<String> HELPERS = Set.of("fault", "note", "say", "warn");

  private record Message(String format, int arguments, Tree source) {}

  @Test
  void everyMessageFitsItsArguments() throws IOException {
    List<Message> messages = messages();
    assertTrue(messages.size() > 200, "The source was not found.");
    for (Message message : messages) {
      String places = message.format.replaceAll("%%|(%.)|[^%]", "$1");
      assertEquals("%s".repeat(message.arguments), places, message.source.toString());
    }
  }

  private static final class Finder extends TreeScanner<Void, Void> {
    final List<Message> found = new ArrayList<>();

    /** The text that each name was last declared with. */
    private final Map<String, String> texts = new HashMap<>();

    @Override
    public Void visitVariable(VariableTree variable, Void unused) {
      texts.put(
          variable.getName().toString(),
          variable.getInitializer() instanceof LiteralTree text
              ? String.valueOf(text.getValue())
              : null);
      return super.visitVariable(variable, null);
    }

    /** The only other refusal with a second argument is one with its cause. */
    @Override
    public Void visitNewClass(NewClassTree made, Void unused) {
      var arguments = made.getArguments();
      if (REFUSALS.contains(made.getIdentifier().toString())) {
        boolean hasCause =
            arguments.size() == 2
                && !arguments.get(0).toString().matches("\".*%s.*\"")
                && arguments.get(1).toString().matches("e|cause|fault");
        add(arguments.get(0), hasCause ? 0 : arguments.size() - 1, made);
      }
      return super.visitNewClass(made, null);
    }

    @Override
    public Void visitMethodInvocation(MethodInvocationTree call, Void unused) {
      var arguments = call.getArguments();
      String name = call.getMethodSelect().toString().replaceAll("(?s).*\\.", "");
      if (name.equals("formatted") && call.getMethodSelect() instanceof MemberSelectTree on) {
        add(on.getExpression(), arguments.size(), call);
      } else if (HELPERS.contains(name)
          && !arguments.isEmpty()
          && arguments.get(0).toString().contains("%s")) {
        add(arguments.get(0), arguments.size() - 1, call);
      }
      return super.visitMethodInvocation(call, null);
    }

    /** A format that numbers its places may use an argument twice, and is passed over. */
    private void add(ExpressionTree format, int arguments, Tree source) {
      String text =
          format instanceof LiteralTree literal
              ? String.valueOf(literal.getValue())
              : texts.get(format.toString());
      if (text != null && !text.contains("%1$") && (arguments > 0 || text.contains("%s"))) {
        found.add(new Message(text, arguments, source));
      }
    }
  }

  private static List<Message> messages() throws IOException {
    var compiler = ToolProvider.getSystemJavaCompiler();
    var finder = new Finder();
    try (Stream<Path> all = Files.walk(Path.of(System.getProperty("panelkit.root")));
        var files = compiler.getStandardFileManager(null, null, StandardCharsets.UTF_8)) {
      List<Path> source =
          all.filter(file -> file.toString().matches(".*src.main.java.*[.]java")).toList();
      var task =
          (JavacTask)
              compiler.getTask(
                  null, files, null, null, null, files.getJavaFileObjectsFromPaths(source));
      finder.scan(task.parse(), null);
    }
    return finder.found;
  }
}
