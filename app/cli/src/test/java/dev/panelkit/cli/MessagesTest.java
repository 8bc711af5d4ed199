package dev.panelkit.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreeScanner;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;

/** The compiler cannot tell that a refusal's message has a place for each of its arguments. */
class MessagesTest {
  private static final Set<String> REFUSALS = Set.of("InputException", "NotIdentifiedException");

  @Test
  void everyRefusalFitsItsArguments() throws IOException {
    List<NewClassTree> formatted = refusals().stream().filter(MessagesTest::isFormatted).toList();
    assertTrue(formatted.size() > 100, "The source was not found.");
    for (NewClassTree refusal : formatted) {
      var format = (LiteralTree) refusal.getArguments().get(0);
      String places = format.getValue().toString().replaceAll("%%|(%.)|[^%]", "$1");
      assertEquals("%s".repeat(refusal.getArguments().size() - 1), places, refusal.toString());
    }
  }

  /** The only other refusal with a second argument is one with its cause. */
  private static boolean isFormatted(NewClassTree refusal) {
    var arguments = refusal.getArguments();
    return arguments.size() > 2
        || (arguments.get(0) instanceof LiteralTree text && text.toString().contains("%s"))
        || (arguments.size() == 2 && !arguments.get(1).toString().matches("e|cause|fault"));
  }

  private static List<NewClassTree> refusals() throws IOException {
    var compiler = ToolProvider.getSystemJavaCompiler();
    List<NewClassTree> found = new ArrayList<>();
    var finder =
        new TreeScanner<Void, Void>() {
          @Override
          public Void visitNewClass(NewClassTree made, Void unused) {
            if (REFUSALS.contains(made.getIdentifier().toString())) {
              found.add(made);
            }
            return super.visitNewClass(made, null);
          }
        };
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
    return found;
  }
}
