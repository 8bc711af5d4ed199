package dev.panelkit.cli.bridge;

import dev.panelkit.core.result.FitReport;
import dev.panelkit.core.result.ModelsReport;
import dev.panelkit.core.result.ProjectionReport;
import dev.panelkit.core.result.Report;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/**
 * The part of a report that a call is about.
 *
 * @param model its place among several, from 0; empty for all
 * @param method as a result names it; empty for all
 */
record Focus(String model, String method) {
  int place() {
    return Integer.parseInt(model);
  }

  Report of(Report report) {
    if (report instanceof ModelsReport models && !model.isEmpty()) {
      return of(models.models().get(place()));
    }
    if (method.isEmpty()) {
      return report;
    }
    return report instanceof ProjectionReport projection
        ? narrowed(projection)
        : narrowed((FitReport) report);
  }

  private FitReport narrowed(FitReport fit) {
    return fit.with(
        fit.results().stream().filter(result -> result.method().equals(method)).toList(),
        fit.diagnostics());
  }

  private ProjectionReport narrowed(ProjectionReport projection) {
    return new ProjectionReport(
        projection.formula(),
        projection.provenance(),
        projection.cumulative(),
        projection.commonSample(),
        projection.horizons().stream().map(this::narrowed).toList(),
        projection.responses().stream()
            .filter(response -> response.method().equals(method))
            .toList());
  }

  private ProjectionReport.Step narrowed(ProjectionReport.Step step) {
    Map<String, String> refusals = new HashMap<>(step.refusals());
    refusals.keySet().retainAll(Set.of(method));
    return new ProjectionReport.Step(
        step.horizon(),
        step.fit().map(this::narrowed).filter(fit -> !fit.results().isEmpty()),
        refusals);
  }
}
