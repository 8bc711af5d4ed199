package dev.panelkit.simulation;

import dev.panelkit.core.Execution;
import dev.panelkit.core.InputException;
import dev.panelkit.core.design.Autoregression;
import dev.panelkit.core.design.Design;
import dev.panelkit.core.method.Fit;
import dev.panelkit.core.method.Method;
import dev.panelkit.core.method.Randomness;
import dev.panelkit.core.method.Uncertainty;
import dev.panelkit.core.method.Verdict;
import dev.panelkit.core.method.internal.SplitMix;
import dev.panelkit.core.result.FitReport;
import dev.panelkit.core.result.HypothesisTest;
import dev.panelkit.core.result.MethodResult;
import dev.panelkit.core.result.Remarks;
import dev.panelkit.core.result.SimulationRow;
import dev.panelkit.core.result.Topic;
import dev.panelkit.core.result.TwinReport;
import dev.panelkit.core.toolkit.Limits;
import dev.panelkit.core.toolkit.Words;
import dev.panelkit.engine.internal.Plan;
import dev.panelkit.engine.internal.Prepared;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;

/**
 * Runs the methods on twins of each kind. Every method sees the same twins, whatever the others
 * are.
 */
final class TwinStudy {
  private final Prepared real;
  private final Design design;
  private final Plan plan;
  private final int runs;
  private final Original original;
  private final List<Original.Target> targets;
  private final List<String> warnings = new ArrayList<>();
  private final List<Method> methods;

  TwinStudy(Prepared real, Plan plan, int runs) {
    this.real = real;
    this.plan = plan;
    this.runs = runs;
    design = real.design().absorbingPeriodDummies();
    original = Original.of(design, real.catalog().bundledFirst());
    targets = original.targets();
    // The real fit shows a refusal at once, and which default methods give way.
    FitReport report = real.fit().get();
    methods =
        report.results().stream()
            .map(result -> Method.parse(result.method(), real.catalog()))
            .toList();
    for (MethodResult result : report.results()) {
      if (!result.meaning().traits().dynamics()) {
        throw new InputException(
            "Twins are drawn from a linear model, which %s does not estimate. Leave that method"
                + " out.",
            result.method());
      }
    }
    warnings.addAll(report.warnings());
    report.diagnostics().stream()
        .filter(found -> found.topic().kind() == Topic.Kind.LEFT_OUT)
        .forEach(found -> warnings.add(found.message()));
    Limits.requireMemory(
        100.0 * runs * methods.size() * targets.size()
            + 40.0 * design.rows() * (design.terms().size() + 3) * design.execution().threads(),
        "Fitting " + Words.count(runs, "twin"),
        "Lower --runs or --threads.");
  }

  TwinReport run() {
    List<String> notes = notes();
    Map<String, TwinShocks> kinds = new LinkedHashMap<>();
    kinds.put("own", TwinShocks.own(design, original.residuals()));
    if (design.periods() <= TwinShocks.MOST_PERIODS) {
      kinds.put("common", TwinShocks.common(design, original.residuals()));
      TwinShocks lasting =
          TwinShocks.lasting(design, original.residualsWithFactors(real.catalog().bundledFirst()));
      kinds.put("lasting", lasting);
      List<String> shares =
          Arrays.stream(lasting.persistence()).mapToObj(own -> Words.rounded(own, 2)).toList();
      String note =
          "With lasting shocks, those components carry over from one period to the next as yours"
              + " do, by ";
      notes.add(2, note + String.join(" and ", shares) + ".");
    } else {
      warnings.add(
          "Twins with common or lasting shocks are left out, as the panel has over "
              + Words.number(TwinShocks.MOST_PERIODS)
              + " periods.");
    }
    Execution.Stage stage = design.execution().stage("fitting twins", (long) runs * kinds.size());
    List<TwinReport.Row> rows = new ArrayList<>();
    kinds.forEach((kind, shocks) -> rows.addAll(summarise(kind, simulate(kind, shocks, stage))));
    doubts();
    return new TwinReport(
        design.model().formula(),
        plan.provenance(real.source(), real.command().apply("check") + " --runs " + runs),
        plan.levels().get(0),
        List.copyOf(rows),
        List.copyOf(notes),
        List.copyOf(warnings));
  }

  /** By target, method and run. */
  private Run[][][] simulate(String kind, TwinShocks shocks, Execution.Stage stage) {
    Run[][][] results = new Run[targets.size()][methods.size()][runs];
    IntConsumer fitTwin =
        run -> {
          long key = SplitMix.key(SplitMix.key(plan.randomness().seed(), kind), run);
          Design twin = original.twin(shocks.draw(Run.stream(key)));
          for (int m = 0; m < methods.size(); m++) {
            List<Run> measured =
                measure(methods.get(m), twin, new Randomness(key, plan.randomness().draws()));
            for (int t = 0; t < targets.size(); t++) {
              results[t][m][run] = measured.get(t);
            }
          }
          stage.advance(1);
        };
    design.execution().forEach(runs, fitTwin);
    return results;
  }

  private List<Run> measure(Method method, Design twin, Randomness randomness) {
    try {
      Fit fit = method.fit(twin, randomness);
      Uncertainty uncertainty = method.infer(fit, randomness);
      return method.guard(
          () -> targets.stream().map(target -> measure(target, fit, uncertainty)).toList());
    } catch (InputException e) {
      return Collections.nCopies(targets.size(), Run.refused(e));
    }
  }

  private Run measure(Original.Target target, Fit fit, Uncertainty uncertainty) {
    double level = plan.levels().get(0);
    if (!target.isPersistence()) {
      return Run.ofTerm(target.name(), fit, uncertainty, level);
    }
    Autoregression past = Autoregression.of(design.terms(), fit.terms()).orElse(null);
    if (past == null) {
      return Run.failed("The lags were dropped.");
    }
    double persistence = past.persistence(fit.coefficients());
    return Run.of(persistence, past.persistenceGradient(), fit, uncertainty, level);
  }

  private List<TwinReport.Row> summarise(String kind, Run[][][] results) {
    int periods = (int) Math.round((double) design.rows() / design.units());
    List<TwinReport.Row> rows = new ArrayList<>();
    Map<Method, String> failures = new LinkedHashMap<>();
    for (int t = 0; t < targets.size(); t++) {
      for (int m = 0; m < methods.size(); m++) {
        Method method = methods.get(m);
        double truth = targets.get(t).truth();
        SimulationRow figures =
            Run.summarise(kind, design.units(), periods, method.toString(), truth, results[t][m]);
        rows.add(new TwinReport.Row(targets.get(t).name(), figures));
        String failure =
            method + " failed in " + Words.count(figures.failed(), "twin") + " with " + kind;
        Run.firstFailure(results[t][m])
            .map(reason -> failure + " shocks. The first reason: " + reason)
            .ifPresent(warning -> failures.putIfAbsent(method, warning));
      }
    }
    warnings.addAll(failures.values());
    return rows;
  }

  /** Says where the real panel contradicts the twins. */
  private void doubts() {
    Fit auto = Method.parse("auto", real.catalog().bundledFirst()).fit(design, plan.randomness());
    for (HypothesisTest test : auto.ability(Verdict.class).tests()) {
      Topic.Kind kind = test.topic().kind();
      if (test.pValue() < 0.05 && kind != Topic.Kind.DEPENDENCE && kind != Topic.Kind.FACTORS) {
        String p = test.pValue() < 0.001 ? "< 0.001" : "= " + Words.rounded(test.pValue(), 2);
        String doubt =
            "The twins assume that %s, which the real panel rejects (p %s). So the twins flatter"
                + " the methods that assume it, such as %s.";
        warnings.add(
            doubt.formatted(test.name(), p, original.estimator().equals("fe") ? "fe" : "bc"));
      }
    }
  }

  private List<String> notes() {
    List<String> notes =
        new ArrayList<>(
            List.of(
                "A twin keeps your units, periods, regressors, effects and first outcomes. It takes"
                    + " the coefficients of "
                    + original.estimator()
                    + " as true, and rebuilds the outcome from new shocks.",
                "With own shocks, each is your residual with a random sign. With common shocks, the"
                    + " residuals' first two principal components are also drawn afresh for each"
                    + " period.",
                "So in a twin the formula is exactly right, units' own shocks are not correlated"
                    + " over time, and no regressor responds to any shock. A method that fails here"
                    + " should not be trusted; one that covers here may still fail for those"
                    + " reasons."));
    long dummies =
        design.terms().stream()
            .filter(term -> original.fit().terms().contains(term.name()) && term.isNuisance())
            .filter(term -> targets.stream().noneMatch(own -> own.name().equals(term.name())))
            .count();
    if (dummies > 0) {
      notes.add("Fitted but not shown: " + Words.count(dummies, "dummy term") + " from i().");
    }
    Remarks.dropped(design.sample()).forEach(dropped -> notes.add("Dropped " + dropped + "."));
    notes.addAll(real.notes());
    return notes;
  }
}
