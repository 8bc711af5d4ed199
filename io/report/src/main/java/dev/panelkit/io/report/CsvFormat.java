package dev.panelkit.io.report;

import dev.panelkit.core.data.Csv;
import dev.panelkit.core.plugin.Options;
import dev.panelkit.core.result.Coefficient;
import dev.panelkit.core.result.Decision;
import dev.panelkit.core.result.FitReport;
import dev.panelkit.core.result.Interval;
import dev.panelkit.core.result.MethodResult;
import dev.panelkit.core.result.ModelsReport;
import dev.panelkit.core.result.PanelSummary;
import dev.panelkit.core.result.ProjectionReport;
import dev.panelkit.core.result.Quantity;
import dev.panelkit.core.result.Report;
import dev.panelkit.core.result.Response;
import dev.panelkit.core.result.SimulationReport;
import dev.panelkit.core.result.Topic;
import dev.panelkit.core.result.TwinReport;
import dev.panelkit.core.toolkit.Words;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/**
 * Tidy CSV at full precision: one row for each coefficient, horizon, simulated method or column.
 */
final class CsvFormat extends Format {
  private static final String FIGURES =
      "design,n,T,method,truth,bias,sd,rmse,mean_se,sd_over_se,coverage,mean_length,runs,failed";
  private static final String COLUMNS =
      "column,numeric,missing,mean,sd,between_sd,within_sd,min,max";
  private static final String COEFFICIENTS =
      "method,term,estimate,std_error,statistic,p_value,observations,units,level,lower,upper";
  private static final String RESPONSES =
      "method,term,horizon,estimate,std_error,p_value,observations,units,level,lower,upper,band_lower,band_upper,trusted";

  CsvFormat() {
    super("csv", List.of("csv"), "Tidy rows at full precision");
  }

  @Override
  public void write(Report report, Options options, Writer out) throws IOException {
    for (List<?> line : lines(report)) {
      out.write(Csv.line(line.toArray()));
    }
  }

  private static List<List<?>> lines(Report report) {
    List<List<?>> lines = new ArrayList<>();
    if (report instanceof FitReport fit) {
      coefficients(fit, lines);
    } else if (report instanceof ModelsReport models) {
      models(models, lines);
    } else if (report instanceof ProjectionReport projection) {
      responses(projection, lines);
    } else if (report instanceof SimulationReport simulation) {
      lines.add(header(FIGURES));
      simulation.rows().forEach(row -> lines.add(JsonFormat.row(row).values()));
    } else if (report instanceof TwinReport twins) {
      lines.add(header(FIGURES + ",term"));
      for (TwinReport.Row row : twins.rows()) {
        lines.add(JsonFormat.row(row.figures()).put("term", row.term()).values());
      }
    } else if (report instanceof PanelSummary summary) {
      lines.add(header(COLUMNS));
      summary.columns().forEach(column -> lines.add(Json.of(column).values()));
    } else {
      throw Page.unsupported("The csv", report);
    }
    return lines;
  }

  private static List<Object> figures(Response.Point point, MethodResult result, int level) {
    Interval interval = point.intervals().get(level);
    List<Object> figures =
        new ArrayList<>(List.of(point.estimate(), point.stdError(), point.pValue()));
    figures.addAll(List.of(result.observations(), result.units(), interval.level()));
    figures.addAll(ends(interval));
    if (level < point.bands().size()) {
      figures.addAll(ends(point.bands().get(level)));
    }
    return figures;
  }

  private static List<String> header(String names) {
    return new ArrayList<>(List.of(names.split(",", -1)));
  }

  private static List<Double> ends(Interval interval) {
    return List.of(interval.lower(), interval.upper());
  }

  /** The first level has the columns lower and upper; further ones add such as lower_90. */
  private static void coefficients(FitReport report, List<List<?>> lines) {
    List<String> header = header(COEFFICIENTS);
    report.results().get(0).coefficients().get(0).intervals().stream()
        .skip(1)
        .map(interval -> Words.rounded(100 * interval.level(), 10))
        .forEach(level -> header.addAll(List.of("lower_" + level, "upper_" + level)));
    header.add("trusted");
    lines.add(header);
    for (MethodResult result : report.results()) {
      for (Coefficient c : withEffectsAfter(result)) {
        List<Object> line = new ArrayList<>(List.of(result.method(), c.term()));
        line.addAll(List.of(c.estimate(), c.stdError(), c.statistic(), c.pValue()));
        line.addAll(List.of(result.observations(), result.units(), c.intervals().get(0).level()));
        c.intervals().forEach(interval -> line.addAll(ends(interval)));
        line.add(trusted(result));
        lines.add(line);
      }
    }
  }

  private static List<Coefficient> withEffectsAfter(MethodResult result) {
    List<Coefficient> all = new ArrayList<>(result.coefficients());
    for (Quantity q : result.dynamics()) {
      if (q.topic().kind() == Topic.Kind.EFFECT_AFTER && !q.intervals().isEmpty()) {
        all.add(
            new Coefficient(
                q.name(), q.estimate(), q.stdError(), Double.NaN, Double.NaN, q.intervals()));
      }
    }
    return all;
  }

  /** Whether a rule trusts its choice; empty for any other method. */
  private static Object trusted(MethodResult result) {
    return result.decision().<Object>map(Decision::trusted).orElse("");
  }

  private static void models(ModelsReport report, List<List<?>> lines) {
    for (int m = 0; m < report.models().size(); m++) {
      FitReport model = report.models().get(m);
      List<List<?>> own = new ArrayList<>();
      coefficients(model, own);
      for (int line = m == 0 ? 0 : 1; line < own.size(); line++) {
        List<?> key = line == 0 ? List.of("model", "formula") : List.of(m + 1, model.formula());
        lines.add(Page.join(key, own.get(line)));
      }
    }
  }

  /** A line for each horizon and level; a horizon without an estimate has empty figures. */
  private static void responses(ProjectionReport report, List<List<?>> lines) {
    List<String> header = header(RESPONSES);
    lines.add(header);
    for (Response response : report.responses()) {
      for (ProjectionReport.Step step : report.horizons()) {
        Optional<Response.Point> point = response.at(step.horizon());
        for (int level = 0; level < response.points().get(0).intervals().size(); level++) {
          List<Object> line =
              new ArrayList<>(List.of(response.method(), response.term(), step.horizon()));
          if (point.isPresent()) {
            line.addAll(figures(point.get(), step.result(response.method()).orElseThrow(), level));
          }
          line.addAll(Collections.nCopies(header.size() - 1 - line.size(), ""));
          line.add(step.result(response.method()).map(CsvFormat::trusted).orElse(""));
          lines.add(line);
        }
      }
    }
  }
}
