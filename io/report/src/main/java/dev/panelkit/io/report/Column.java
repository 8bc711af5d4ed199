package dev.panelkit.io.report;

import dev.panelkit.core.result.Decision;
import dev.panelkit.core.result.FitReport;
import dev.panelkit.core.result.Journal;
import dev.panelkit.core.result.MethodResult;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * One result in a table of several models.
 *
 * @param number of its model, from 1
 */
record Column(int number, FitReport model, MethodResult result) {

  /** By model, and then by method. */
  static List<Column> of(List<FitReport> models) {
    List<Column> columns = new ArrayList<>();
    for (int m = 0; m < models.size(); m++) {
      for (MethodResult result : models.get(m).results()) {
        columns.add(new Column(m + 1, models.get(m), result));
      }
    }
    return columns;
  }

  static ResultRows rows(List<Column> columns, boolean details) {
    return new ResultRows(
        columns.stream().map(Column::result).toList(),
        columns.stream().anyMatch(column -> column.model.settings().containsKey("cluster")),
        details);
  }

  String mark() {
    return "(" + number + ")";
  }

  /** The method; for a rule, also the estimator that it chose. */
  String method() {
    Function<Decision, String> choice =
        own -> " (" + own.estimator() + (own.trusted() ? ")" : ", in doubt)");
    return result.method() + result.decision().map(choice).orElse("");
  }

  String outcome(Journal journal) {
    return journal.labelOf(Journal.outcome(model.formula()));
  }
}
