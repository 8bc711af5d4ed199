package dev.panelkit.docs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Keeps the manual true: its Java examples compile and run, and its links lead somewhere. */
class ManualTest {
  private static final Path ROOT = Path.of("..").toAbsolutePath().normalize();
  private static final Pattern JAVA = Pattern.compile("(?s)```java\n(.*?)```");
  private static final Pattern LINK = Pattern.compile("]\\(([^)#:]+)(#[^)]*)?\\)");

  /** What the manual leaves to the reader's editor. */
  private static final List<String> IMPORTS =
      List.of(
          "java.nio.file",
          "java.sql",
          "java.util",
          "java.util.concurrent.atomic",
          "com.google.inject",
          "dev.panelkit.core",
          "dev.panelkit.core.blocks",
          "dev.panelkit.core.check",
          "dev.panelkit.core.data",
          "dev.panelkit.core.linear",
          "dev.panelkit.core.design",
          "dev.panelkit.core.method",
          "dev.panelkit.core.plugin",
          "dev.panelkit.core.result",
          "dev.panelkit.core.toolkit",
          "dev.panelkit.engine",
          "dev.panelkit.simulation");

  @TempDir Path folder;

  private static List<Path> pages() throws IOException {
    try (Stream<Path> files = Files.list(ROOT.resolve("docs"))) {
      return Stream.concat(
              Stream.of(ROOT.resolve("README.md")),
              files.filter(file -> file.toString().endsWith(".md")).sorted())
          .toList();
    }
  }

  /** A page's examples run in order, as one method. Spark's are run by its own tests. */
  @ParameterizedTest
  @ValueSource(strings = {"embedding.md", "extending.md"})
  void javaExamplesRun(String page) throws Exception {
    String body =
        JAVA.matcher(Files.readString(ROOT.resolve("docs").resolve(page)))
            .results()
            .map(block -> block.group(1))
            .collect(Collectors.joining());
    assertFalse(body.isBlank());
    Path source =
        Files.writeString(
            folder.resolve("Example.java"),
            IMPORTS.stream().map(name -> "import " + name + ".*;\n").collect(Collectors.joining())
                + "public class Example { public static void run() throws Exception {\n"
                + body.replace("docs/examples/", "examples/")
                + "} }");
    var errors = new ByteArrayOutputStream();
    assertEquals(
        0,
        ToolProvider.getSystemJavaCompiler()
            .run(null, null, errors, "-proc:none", "-encoding", "UTF-8", source.toString()),
        errors.toString(UTF_8));
    try (var loader =
        new URLClassLoader(new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
      loader.loadClass("Example").getMethod("run").invoke(null);
    }
  }

  @ParameterizedTest
  @MethodSource("pages")
  void linksLeadToFiles(Path page) throws IOException {
    String prose = Files.readString(page).replaceAll("(?s)```.*?```|`[^`]*`", "");
    assertEquals(
        List.of(),
        LINK.matcher(prose)
            .results()
            .map(link -> link.group(1))
            .filter(link -> !Files.exists(page.resolveSibling(link)))
            .toList());
  }
}
