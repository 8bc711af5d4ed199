package dev.panelkit.io.report;

import dev.panelkit.core.plugin.Option;
import dev.panelkit.core.plugin.Options;
import dev.panelkit.core.result.Decision;
import dev.panelkit.core.result.Report;
import dev.panelkit.core.toolkit.Words;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.Stream;

/** Aligned plain text for a terminal. */
final class TextFormat extends Format {
  private static final Option<Boolean> REMARKS =
      Option.flag("remarks", "Include the notes and warnings", true);
  private static final int WIDTH = 100;

  TextFormat() {
    super(
        "text",
        List.of("txt", "text", "log"),
        "An aligned table for the terminal",
        REMARKS,
        Page.DETAILS);
  }

  @Override
  public void write(Report report, Options options, Writer out) throws IOException {
    Page page = Page.of(report, options.get(REMARKS), options.get(Page.DETAILS));
    List<String> calls =
        Page.fits(report).stream()
            .flatMap(fit -> fit.results().stream())
            .flatMap(result -> result.decision().flatMap(Decision::cure).stream())
            .toList();
    List<String> lines = new ArrayList<>();
    if (!page.title().isEmpty()) {
      lines.add(page.title());
    }
    lines.addAll(page.lead());
    for (Page.Grid grid : page.grids()) {
      if (!lines.isEmpty()) {
        lines.add("");
      }
      table(page, grid, lines);
    }
    for (Page.Section section : page.sections()) {
      if (page.journal()) {
        section.items().forEach(item -> wrap(section.heading() + ":", "", item, calls, lines));
      } else if (section.heading().isEmpty()) {
        lines.addAll(section.items());
      } else {
        lines.add("");
        lines.add(section.heading());
        section.items().forEach(item -> wrap("  -", "    ", item, calls, lines));
      }
    }
    for (String line : lines) {
      out.write(Words.oneLine(line).stripTrailing() + "\n");
    }
  }

  private static void table(Page page, Page.Grid grid, List<String> lines) {
    int overhang =
        grid.rows().stream()
            .flatMap(row -> row.cells().stream().skip(grid.textColumns()))
            .mapToInt(cell -> page.split(cell).tail().length())
            .max()
            .orElse(0);
    Function<Page.Row, List<String>> cells = row -> cells(page, grid, row, overhang);
    List<Page.Row> headers = grid.headers().stream().map(Page.Row::new).toList();
    int[] widths = new int[grid.header().size()];
    Stream.concat(headers.stream(), grid.rows().stream())
        .map(cells)
        .forEach(row -> Arrays.setAll(widths, c -> Math.max(widths[c], width(row.get(c)))));
    String rule = "-".repeat(Arrays.stream(widths).sum() + 2 * (widths.length - 1));
    if (!grid.caption().isEmpty()) {
      lines.add(grid.caption());
    }
    headers.forEach(row -> lines.add(align(cells.apply(row), widths, grid.textColumns())));
    for (List<Page.Row> part : grid.parts()) {
      lines.add(rule);
      part.forEach(row -> lines.add(align(cells.apply(row), widths, grid.textColumns())));
    }
    lines.add(rule);
  }

  /** Indents a detail, and pads the figures so that their tails hang in a margin of one width. */
  private static List<String> cells(Page page, Page.Grid grid, Page.Row row, int overhang) {
    List<String> cells = new ArrayList<>(row.cells());
    for (int c = grid.textColumns(); c < cells.size(); c++) {
      int tail = page.split(cells.get(c)).tail().length();
      cells.set(c, cells.get(c) + " ".repeat(Math.max(0, overhang - tail)));
    }
    cells.set(0, (row.detail() ? "  " : "") + cells.get(0));
    return cells;
  }

  private static String align(List<String> cells, int[] widths, int textColumns) {
    var line = new StringJoiner("  ");
    for (int c = 0; c < widths.length; c++) {
      String padding = " ".repeat(widths[c] - width(cells.get(c)));
      line.add(c < textColumns ? cells.get(c) + padding : padding + cells.get(c));
    }
    return line.toString();
  }

  /**
   * The cells of a terminal that text takes: none for an accent, and two for an East Asian sign.
   */
  private static int width(String text) {
    return text.codePoints()
        .map(
            c ->
                Character.getType(c) == Character.NON_SPACING_MARK
                    ? 0
                    : (c >= 0x2e80 && c <= 0xd7a3) || (c >= 0xff01 && c <= 0xff60) ? 2 : 1)
        .sum();
  }

  /** A call at the end gets one unbroken line, so that it can be copied. */
  private static void wrap(
      String bullet, String indent, String item, List<String> calls, List<String> lines) {
    String call = calls.stream().filter(item::endsWith).findFirst().orElse("");
    var line = new StringBuilder(bullet);
    for (String word :
        item.substring(0, item.length() - call.length()).stripTrailing().split(" ", -1)) {
      if (line.length() > bullet.length() && line.length() + 1 + word.length() > WIDTH) {
        lines.add(line.toString());
        line = new StringBuilder(indent).append(word);
      } else {
        line.append(' ').append(word);
      }
    }
    lines.add(line.toString());
    if (!call.isEmpty()) {
      lines.add(indent + "  " + call);
    }
  }
}
