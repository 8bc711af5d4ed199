package dev.panelkit.engine;

import static java.util.Objects.requireNonNull;

import dev.panelkit.core.Execution;
import dev.panelkit.core.InputException;
import dev.panelkit.core.blocks.BlockSample;
import dev.panelkit.core.data.Table;
import dev.panelkit.core.design.Design;
import dev.panelkit.core.design.Model;
import dev.panelkit.core.design.Term;
import dev.panelkit.core.method.Fit;
import dev.panelkit.core.method.Method;
import dev.panelkit.core.method.Within;
import dev.panelkit.core.plugin.Catalog;
import dev.panelkit.core.result.Coefficient;
import dev.panelkit.core.result.FitReport;
import dev.panelkit.core.result.FittedRow;
import dev.panelkit.core.result.MethodResult;
import dev.panelkit.engine.internal.Analysis;
import dev.panelkit.engine.internal.Plan;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Takes data through a model to a report. */
record FitJob(Catalog catalog, Data data, Model model, Plan plan, Execution execution) {
  FitJob(Catalog catalog, Data data, Model model) {
    this(catalog, data, model, Plan.DEFAULT, Execution.allCores());
  }

  FitJob with(Plan changed) {
    return new FitJob(catalog, data, model, changed, execution);
  }

  FitJob with(Execution changed) {
    return new FitJob(catalog, data, model, plan, changed);
  }

  FitReport run(@Nullable BiConsumer<String, FittedRow> rows) {
    var analysis = new Analysis(catalog, plan, model, method -> method);
    if (rows != null) {
      analysis.methods().forEach(FitJob::requireEffects);
    }
    Logger log = LoggerFactory.getLogger(FitJob.class);
    Table table = data.load(catalog, model.columns(), execution);
    log.debug("Read {} rows", table.rows());
    Design design = model.design(table, execution);
    log.debug("Chose {} usable rows", design.rows());
    Map<String, Fit> fits = new LinkedHashMap<>();
    var subject =
        new Analysis.Subject(
            design.model(),
            design.terms(),
            design.sample(),
            table.source(),
            table.notes(),
            design.remarks());
    FitReport report =
        analysis.run(
            subject,
            plan.command(data.name, design.model(), data.options),
            method -> {
              log.debug("Fitting {}", method);
              return fits.computeIfAbsent(
                  method.estimator().options().toString(), estimator -> method.fit(design));
            });
    for (MethodResult result : rows == null ? List.<MethodResult>of() : report.results()) {
      BlockSample sample = BlockSample.of(design);
      if (!sample.terms().stream()
          .map(Term::name)
          .toList()
          .equals(result.coefficients().stream().map(Coefficient::term).toList())) {
        throw new InputException(
            result.method()
                + " does not estimate the terms that fixed effects does, so it has no fitted"
                + " values. Leave it out.");
      }
      sample
          .fitted(result.coefficients().stream().mapToDouble(Coefficient::estimate).toArray())
          .forEach(row -> requireNonNull(rows).accept(result.method(), row));
    }
    return report;
  }

  private static void requireEffects(Method method) {
    if (!method.estimator().extension().abilities().contains(Within.class)) {
      throw new InputException(
          "The estimator "
              + method.estimator().extension().name()
              + " estimates no unit effects, so it has no fitted values here. Fit it separately.");
    }
  }
}
