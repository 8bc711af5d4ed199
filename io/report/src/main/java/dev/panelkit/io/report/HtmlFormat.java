package dev.panelkit.io.report;

import dev.panelkit.core.plugin.Options;
import dev.panelkit.core.result.FitReport;
import dev.panelkit.core.result.Journal;
import dev.panelkit.core.result.ModelsReport;
import dev.panelkit.core.result.PanelSummary;
import dev.panelkit.core.result.ProjectionReport;
import dev.panelkit.core.result.Report;
import dev.panelkit.core.result.SimulationReport;
import dev.panelkit.core.result.TwinReport;
import jakarta.inject.Inject;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;

/** One page with its styles and pictures inside, which uses no script and no network. */
final class HtmlFormat extends Format {
  private final Templates templates;

  @Inject
  HtmlFormat(Templates templates) {
    super(
        "html",
        List.of("html", "htm"),
        "A self-contained page with the tables and plots",
        Page.DETAILS);
    this.templates = templates;
  }

  @Override
  public void write(Report report, Options options, Writer out) throws IOException {
    boolean details = options.get(Page.DETAILS);
    Page page = Page.of(report, true, details);
    Map<String, Object> view = new HashMap<>(view(page));
    view.put("title", page.title());
    view.put("name", page.title().isEmpty() ? report.provenance().source() : page.title());
    view.put("journal", page.journal());
    view.put("lead", page.lead());
    view.put("galleries", galleries(report).stream().map(Chart.Gallery::view).toList());
    boolean simulated = report instanceof SimulationReport || report instanceof TwinReport;
    view.put("plotsFirst", simulated || report instanceof ProjectionReport);
    view.put("command", report.provenance().command());
    view.put("version", report.provenance().version());
    // The page has room for the details too, folded away.
    Page whole = Page.of(report, true, true);
    view.put("more", whole.equals(page) ? List.of() : List.of(view(whole)));
    templates.render("page.html", view, out);
  }

  private static Map<String, Object> view(Page page) {
    Function<Predicate<Page.Section>, Object> sections =
        wanted ->
            page.sections().stream()
                .filter(wanted)
                .map(s -> Map.of("heading", s.heading(), "items", s.items()))
                .toList();
    return Map.of(
        "grids", page.grids().stream().map(grid -> grid(page, grid)).toList(),
        "footnotes", sections.apply(section -> section.heading().isEmpty()),
        "urgent", sections.apply(Page.Section::urgent),
        "sections", sections.apply(section -> !section.urgent() && !section.heading().isEmpty()));
  }

  private static List<Chart.Gallery> galleries(Report report) {
    if (report instanceof FitReport fit) {
      return Page.join(
          PathCharts.gallery(Journal.of(fit)).stream().toList(),
          FitCharts.of(fit),
          FactorCharts.of(fit).stream().toList(),
          UnitCharts.of(fit).stream().toList());
    }
    if (report instanceof ProjectionReport || report instanceof ModelsReport) {
      return PathCharts.gallery(Journal.of(report)).stream().toList();
    }
    if (report instanceof SimulationReport simulation) {
      return SimulationCharts.of(simulation);
    }
    if (report instanceof TwinReport twins) {
      return TwinPage.galleries(twins);
    }
    return report instanceof PanelSummary summary
        ? List.of(FitCharts.coverage(summary.sample()))
        : List.of();
  }

  private static Map<String, Object> grid(Page page, Page.Grid grid) {
    Function<List<String>, Object> header =
        line -> Map.of("cells", cells(line, grid, cell -> new Page.Cell(cell, "")));
    Function<Page.Row, Object> row =
        own -> Map.of("detail", own.detail(), "cells", cells(own.cells(), grid, page::split));
    List<?> headers = grid.headers().stream().map(header).toList();
    List<?> parts =
        grid.parts().stream().map(part -> Map.of("rows", part.stream().map(row).toList())).toList();
    return Map.of("caption", grid.caption(), "headers", headers, "parts", parts);
  }

  private static List<Map<String, Object>> cells(
      List<String> cells, Page.Grid grid, Function<String, Page.Cell> split) {
    List<Map<String, Object>> views = new ArrayList<>();
    for (String text : cells) {
      boolean isName = views.size() < grid.textColumns();
      Page.Cell cell = isName ? new Page.Cell(text, "") : split.apply(text);
      views.add(Map.of("text", cell.body(), "tail", cell.tail(), "name", isName));
    }
    return views;
  }
}
