package dev.panelkit.io.report;

import dev.panelkit.core.design.Sample;
import dev.panelkit.core.plugin.Option;
import dev.panelkit.core.plugin.Options;
import dev.panelkit.core.result.Coefficient;
import dev.panelkit.core.result.Decision;
import dev.panelkit.core.result.Factors;
import dev.panelkit.core.result.FitReport;
import dev.panelkit.core.result.HypothesisTest;
import dev.panelkit.core.result.MethodResult;
import dev.panelkit.core.result.ModelsReport;
import dev.panelkit.core.result.PanelSummary;
import dev.panelkit.core.result.ProjectionRemarks;
import dev.panelkit.core.result.ProjectionReport;
import dev.panelkit.core.result.Quantity;
import dev.panelkit.core.result.Report;
import dev.panelkit.core.result.Response;
import dev.panelkit.core.result.SimulationReport;
import dev.panelkit.core.result.SimulationRow;
import dev.panelkit.core.result.Topic;
import dev.panelkit.core.result.TwinReport;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** JSON with full precision; a number that does not exist is null. */
final class JsonFormat extends Format {
  private static final int SCHEMA_VERSION = 1;
  private static final Option<Boolean> INFINITE =
      Option.flag(
          "infinite", "Write an infinite number as 1e999 or -1e999, and not as null", false);

  JsonFormat() {
    super("json", List.of("json"), "Everything, at full precision, for programs", INFINITE);
  }

  @Override
  public void write(Report report, Options options, Writer out) throws IOException {
    Json document =
        new Json().put("schemaVersion", SCHEMA_VERSION).put("provenance", report.provenance());
    if (report instanceof FitReport fit) {
      fit(fit, document);
    } else if (report instanceof ModelsReport models) {
      document
          .put("commonSample", models.commonSample())
          .put("models", models.models(), model -> fit(model, new Json()));
    } else if (report instanceof ProjectionReport projection) {
      projection(projection, document);
    } else if (report instanceof SimulationReport simulation) {
      document
          .put("level", simulation.level())
          .put("rows", simulation.rows(), JsonFormat::row)
          .put("notes", simulation.notes())
          .put("warnings", simulation.warnings());
    } else if (report instanceof TwinReport twins) {
      document
          .put("formula", twins.formula())
          .put("level", twins.level())
          .put("rows", twins.rows(), r -> row(r.figures()).put("term", r.term()))
          .put("notes", twins.notes())
          .put("warnings", twins.warnings());
    } else if (report instanceof PanelSummary summary) {
      document
          .put("settings", summary.settings())
          .put("sample", sample(summary.sample()))
          .put("gaps", summary.gaps())
          .put("unitsWithGaps", summary.unitsWithGaps())
          .put("periodsInGaps", summary.periodsInGaps())
          .put("columns", summary.columns())
          .put("notes", summary.notes());
    } else {
      throw Page.unsupported("The json", report);
    }
    document.write(out, options.get(INFINITE));
  }

  private static Json fit(FitReport report, Json document) {
    document
        .put("formula", report.formula())
        .put("settings", report.settings())
        .put("sample", sample(report.sample()))
        .put("results", report.results(), JsonFormat::result)
        .put("diagnostics", report.diagnostics(), own -> Json.of(own).without("topic"))
        .put("notes", report.notes())
        .put("warnings", report.warnings());
    report.recommended().ifPresent(result -> document.put("recommended", result.method()));
    return report.labels().isEmpty()
        ? document
        : document.put("labels", new TreeMap<>(report.labels()));
  }

  private static void projection(ProjectionReport report, Json document) {
    document
        .put("formula", report.formula())
        .put("cumulative", report.cumulative())
        .put("commonSample", report.commonSample())
        .put("settings", report.fits().get(0).settings())
        .put("responses", report.responses(), JsonFormat::response)
        .put("horizons", report.horizons(), JsonFormat::step)
        .put("advice", ProjectionRemarks.advice(report))
        .put("notes", ProjectionRemarks.notes(report))
        .put(
            "warnings",
            Page.join(ProjectionRemarks.refusals(report), ProjectionRemarks.warnings(report)));
    report.recommended().ifPresent(method -> document.put("recommended", method));
  }

  private static Json step(ProjectionReport.Step step) {
    Json json = new Json().put("horizon", step.horizon()).put("results", List.of());
    step.fit().ifPresent(fit -> fit(fit, json));
    return json.put("refusals", step.refusals());
  }

  private static Json response(Response response) {
    return Json.of(response).put("test", test(response.test())).without("regressor");
  }

  private static Json test(HypothesisTest test) {
    return Json.of(test).without("topic").put("kind", kind(test.topic()));
  }

  private static Json quantity(Quantity quantity) {
    Topic topic = quantity.topic();
    return Json.of(quantity)
        .without("topic", "period")
        .put("kind", kind(topic))
        .put("subject", topic.subject());
  }

  private static String kind(Topic topic) {
    return topic.kind().name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  private static Json sample(Sample sample) {
    return new Json()
        .put("rowsRead", sample.rowsRead())
        .put("observations", sample.observations())
        .put("units", sample.units())
        .put("shortest", sample.shortest())
        .put("longest", sample.longest())
        .put("balanced", sample.isBalanced())
        .put("timeStep", sample.timeStep())
        .put("periods", sample.periods())
        .put("droppedRows", sample.droppedRows())
        .put("droppedUnits", sample.droppedUnits())
        .put("droppedUnitIds", sample.droppedUnitIds());
  }

  private static Json result(MethodResult result) {
    Json json =
        new Json()
            .put("method", result.method())
            .put("observations", result.observations())
            .put("units", result.units())
            .put("clusters", result.clusters())
            .put("estimator", result.meaning().estimator().cited())
            .put("inference", result.inference())
            .put("df", result.meaning().df())
            .put("followsT", followsT(result))
            .put("coefficients", result.coefficients())
            .put("covariance", result.covariance())
            .put("dropped", result.dropped())
            .put("tests", result.tests(), JsonFormat::test)
            .put("statistics", result.statistics())
            .put("dynamics", result.dynamics(), JsonFormat::quantity)
            .put("notes", result.notes())
            .put("warnings", result.warnings())
            .put("absorbed", result.absorbed())
            .put("paths", result.paths(), JsonFormat::response);
    result.decision().ifPresent(decision -> json.put("decision", decision(decision)));
    result.meaning().factors().ifPresent(factors -> json.put("factors", factors(factors)));
    return json;
  }

  private static Json decision(Decision decision) {
    return new Json()
        .put("method", decision.method())
        .put("reason", decision.reason())
        .put("trusted", decision.trusted())
        .put("kind", kind(decision.topic()))
        .put("cure", decision.cure().orElse(""));
  }

  /** Whether the p-values are those of the estimates over their errors, with the result's df. */
  private static boolean followsT(MethodResult result) {
    double df = result.meaning().df();
    ToDoubleFunction<Coefficient> byT =
        c -> HypothesisTest.wald("", c.statistic() * c.statistic(), 1, df).pValue();
    return !Double.isNaN(df)
        && result.coefficients().stream()
            .allMatch(c -> Math.abs(byT.applyAsDouble(c) - c.pValue()) <= 1e-6 * c.pValue());
  }

  private static Json factors(Factors factors) {
    List<Json> all = new ArrayList<>();
    for (int a = 0; a < factors.paths().length; a++) {
      double[] loadings = factors.loadings()[a];
      Function<Integer, Json> loading =
          unit -> new Json().put("unit", factors.units().get(unit)).put("loading", loadings[unit]);
      List<Integer> strongest = factors.strongest(a, FactorCharts.UNITS);
      all.add(new Json().put("path", factors.paths()[a]).put("strongest", strongest, loading));
    }
    return new Json().put("periods", factors.periods()).put("factors", all);
  }

  static Json row(SimulationRow row) {
    return new Json()
        .put("design", row.design())
        .put("n", row.units())
        .put("T", row.periods())
        .put("method", row.method())
        .put("truth", row.truth())
        .put("bias", row.bias())
        .put("sd", row.sd())
        .put("rmse", row.rmse())
        .put("meanSe", row.meanSe())
        .put("sdOverSe", row.sdOverSe())
        .put("coverage", row.coverage())
        .put("meanLength", row.meanLength())
        .put("runs", row.runs())
        .put("failed", row.failed());
  }
}
