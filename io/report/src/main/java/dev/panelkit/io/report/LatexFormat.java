package dev.panelkit.io.report;

import dev.panelkit.core.plugin.Options;
import dev.panelkit.core.result.Report;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Tables for the booktabs package, in a file that both compiles alone and can be input. */
final class LatexFormat extends Format {
  /** LaTeX sets its macro for a missing document to relax once a document has begun. */
  private static final String OPENING =
      """
      % Compile this file as it is, or \\input it in a document that loads booktabs.
      \\expandafter\\ifx\\csname @nodocument\\endcsname\\relax\\def\\panelkitend{}\\else
      \\documentclass{article}\\usepackage[margin=2cm]{geometry}\\usepackage{booktabs}
      \\def\\panelkitend{\\end{document}}\\begin{document}\\fi
      """;

  /** A tabular cannot break across pages, so a long one is cut between its parts. */
  private static final int ROWS_ON_A_PAGE = 44;

  LatexFormat() {
    super("latex", List.of("tex"), "LaTeX tables for booktabs", Page.DETAILS);
  }

  @Override
  public void write(Report report, Options options, Writer out) throws IOException {
    Page page = Page.of(report, true, options.get(Page.DETAILS));
    var text = new StringBuilder(OPENING);
    text.append("\\begin{center}\n")
        .append(page.title().isEmpty() ? "" : "\\textbf{" + Tex.escape(page.title()) + "}\\par\n")
        .append("{\\small\n");
    page.lead().forEach(line -> text.append(Tex.escape(line)).append("\\par\n"));
    page.grids().forEach(grid -> table(page, grid, text));
    text.append("}\n\\end{center}\n");
    for (Page.Section section : page.sections()) {
      text.append("{\\footnotesize\\noindent")
          .append(
              section.heading().isEmpty()
                  ? "\n"
                  : "\\emph{" + Tex.escape(section.heading()) + ".}\n");
      section
          .items()
          .forEach(item -> text.append(Tex.escape(item)).append(item.endsWith(".") ? "\n" : ".\n"));
      text.append("\\par}\n");
    }
    out.append(text).append("\\panelkitend\n");
  }

  private static void table(Page page, Page.Grid grid, StringBuilder text) {
    String open =
        "\\begin{tabular}{"
            + "l".repeat(grid.textColumns())
            + (page.journal() ? "r@{\\hspace{2.4em}}" : "r")
                .repeat(grid.header().size() - grid.textColumns())
            + "}\n\\toprule\n"
            + grid.headers().stream()
                .map(line -> row(page, new Page.Row(line, false), line.size()))
                .collect(Collectors.joining())
            + "\\midrule\n";
    String close = "\\bottomrule\n\\end{tabular}\\par\n";
    text.append("\\medskip\n")
        .append(grid.caption().isEmpty() ? "" : Tex.escape(grid.caption()) + "\\par\\nopagebreak\n")
        .append(open);
    int used = 0;
    for (List<Page.Row> part : grid.parts()) {
      for (int r = 0; r < part.size(); r++, used++) {
        if (used >= ROWS_ON_A_PAGE && !part.get(r).detail()) {
          text.append(close).append(open);
          used = 0;
        }
        text.append(r == 0 && used > 0 ? "\\midrule\n" : "")
            .append(row(page, part.get(r), grid.textColumns()));
      }
    }
    text.append(close);
  }

  /**
   * The empty group keeps a cell that starts with [ or * from being read as part of the line break.
   */
  private static String row(Page page, Page.Row row, int textColumns) {
    return IntStream.range(0, row.cells().size())
        .mapToObj(
            c ->
                c < textColumns
                    ? Tex.escape(row.cells().get(c))
                    : figure(page.split(row.cells().get(c))))
        .collect(Collectors.joining(" & ", row.detail() ? "\\quad{}" : "{}", " \\\\\n"));
  }

  private static String figure(Page.Cell cell) {
    String tail =
        cell.tail().startsWith("*") ? "$^{" + cell.tail() + "}$" : Tex.escape(cell.tail());
    return Tex.figure(cell.body()) + (tail.isEmpty() ? "" : "\\rlap{" + tail + "}");
  }
}
