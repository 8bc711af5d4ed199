package dev.panelkit.io.report;

import dev.panelkit.core.plugin.Options;
import dev.panelkit.core.result.Report;
import dev.panelkit.core.toolkit.Words;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Markdown with pipe tables, as GitHub and Pandoc read it. */
final class MarkdownFormat extends Format {
  private static final String SPECIAL = "\\`*_[]|#~$^@";

  MarkdownFormat() {
    super("markdown", List.of("md", "markdown"), "Markdown with pipe tables", Page.DETAILS);
  }

  @Override
  public void write(Report report, Options options, Writer out) throws IOException {
    Page page = Page.of(report, true, options.get(Page.DETAILS));
    var text = new StringBuilder(page.title().isEmpty() ? "" : "## " + escape(page.title()) + "\n");
    page.lead().forEach(line -> text.append("\n").append(block(line)).append("\n"));
    for (Page.Grid grid : page.grids()) {
      text.append(grid.caption().isEmpty() ? "\n" : "\n### " + escape(grid.caption()) + "\n\n")
          .append(row(header(grid)))
          .append("| :-- ".repeat(grid.textColumns()))
          .append("| --: ".repeat(grid.header().size() - grid.textColumns()))
          .append("|\n");
      grid.rows().forEach(row -> text.append(row(row)));
    }
    for (Page.Section section : page.sections()) {
      if (page.journal()) {
        String paragraph = escape(String.join(" ", section.items()));
        text.append("\n*" + section.heading() + ":* " + paragraph + "\n");
        continue;
      }
      text.append(section.heading().isEmpty() ? "\n" : "\n### " + section.heading() + "\n\n");
      section.items().forEach(item -> text.append("- ").append(block(item)).append("\n"));
    }
    out.append(text.toString().stripLeading());
  }

  /** A pipe table has one line of header, so the lines are joined. */
  private static Page.Row header(Page.Grid grid) {
    IntFunction<String> joined =
        c ->
            grid.headers().stream()
                .map(line -> line.get(c))
                .filter(cell -> !cell.isEmpty())
                .collect(Collectors.joining(" "));
    return new Page.Row(IntStream.range(0, grid.header().size()).mapToObj(joined).toList());
  }

  private static String row(Page.Row row) {
    return row.cells().stream()
        .map(MarkdownFormat::escape)
        .collect(Collectors.joining(" | ", row.detail() ? "| &emsp;" : "| ", " |\n"));
  }

  /** Text at the start of a block, where a sign or a number could open a list. */
  private static String block(String text) {
    return escape(text.strip()).replaceFirst("^(\\d*)([-+=.)])", "$1\\\\$2");
  }

  private static String escape(String text) {
    return Words.oneLine(text)
        .codePoints()
        .mapToObj(MarkdownFormat::spell)
        .collect(Collectors.joining());
  }

  private static String spell(int c) {
    return switch (c) {
      case '<' -> "&lt;";
      case '>' -> "&gt;";
      case '&' -> "&amp;";
      default -> (SPECIAL.indexOf(c) >= 0 ? "\\" : "") + Character.toString(c);
    };
  }
}
