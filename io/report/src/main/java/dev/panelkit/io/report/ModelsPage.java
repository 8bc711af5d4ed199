package dev.panelkit.io.report;

import dev.panelkit.core.result.FitReport;
import dev.panelkit.core.result.ModelsReport;
import dev.panelkit.core.result.Remarks;
import dev.panelkit.core.toolkit.Words;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Sets several models side by side, with each statement beneath said once. */
final class ModelsPage {
  private ModelsPage() {}

  static Page of(ModelsReport report, boolean remarks, boolean details) {
    List<Column> columns = Column.of(report.models());
    ResultRows rows = Column.rows(columns, details);
    var grid =
        new Page.Grid(
            "",
            Page.Row.of("", columns.stream().map(Column::mark)).cells(),
            1,
            rows.parts(rows.effects(effect -> effect), rows.totals()),
            List.of(Page.Row.of("", columns.stream().map(Column::method)).cells()));
    Function<FitReport, List<Page.Section>> own =
        model -> new FitPage(model, details).sections(remarks);
    List<Page.Section> sections =
        new ArrayList<>(List.of(new Page.Section("", ResultRows.footnotes(grid))));
    Map<String, Boolean> urgent = new LinkedHashMap<>();
    for (FitReport model : report.models()) {
      own.apply(model).forEach(section -> urgent.put(section.heading(), section.urgent()));
    }
    for (var heading : urgent.entrySet()) {
      List<String> items =
          Remarks.byModel(report, model -> items(own.apply(model), heading.getKey()));
      sections.add(new Page.Section(heading.getKey(), items, heading.getValue()));
    }
    String title =
        Words.count(report.models().size(), "model") + " of " + report.provenance().source();
    return new Page(title, lead(report), List.of(grid), sections);
  }

  private static List<String> items(List<Page.Section> sections, String heading) {
    return sections.stream()
        .filter(section -> section.heading().equals(heading))
        .flatMap(section -> section.items().stream())
        .toList();
  }

  private static List<String> shape(FitReport model) {
    Map<String, String> settings = new HashMap<>(model.settings());
    settings.remove("absorbed");
    return Page.join(
        List.of(FitPage.shape(model.sample(), settings)),
        FitPage.choices(settings).stream().toList());
  }

  private static List<String> lead(ModelsReport report) {
    List<String> lead = new ArrayList<>();
    report.models().forEach(model -> lead.add("(" + (lead.size() + 1) + ") " + model.formula()));
    lead.addAll(Remarks.byModel(report, ModelsPage::shape));
    if (report.commonSample()) {
      lead.add("Each model uses only the rows that all can use.");
    }
    return lead;
  }
}
