package dev.panelkit.estimators.units;

import dev.panelkit.core.NotIdentifiedException;
import dev.panelkit.core.blocks.BlockSample;
import dev.panelkit.core.design.Design;
import dev.panelkit.core.linear.Regression;
import dev.panelkit.core.linear.Rows;
import dev.panelkit.core.linear.Transform;
import dev.panelkit.core.method.Counts;
import dev.panelkit.core.method.Estimate;
import dev.panelkit.core.method.Fit;
import dev.panelkit.core.method.Residuals;
import dev.panelkit.core.method.Reweighting;
import dev.panelkit.core.method.Within;
import dev.panelkit.core.result.UnitSlopes;
import dev.panelkit.core.toolkit.Matrices;
import dev.panelkit.core.toolkit.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;

/** A design with a regression for each unit, from which the estimators of this package start. */
final class UnitPanel {
  final Design design;
  final Fit within;
  final UnitRegressions sample;

  final Averages.Table ofSample;

  /** The units that the estimator uses. */
  final List<UnitRegression> used;

  private final Averages averages;

  /** An estimate from the units' regressions, under some weights of the clusters. */
  interface Combiner {
    Optional<Estimate> of(UnitRegressions regressions, double[] weights);
  }

  /** Shared effects are first taken out of every column. Messages blame the named estimator. */
  UnitPanel(
      String estimator,
      Design given,
      Function<Design, Averages> averaging,
      Predicate<UnitRegression> uses) {

    design = given.absorbingPeriodDummies();
    within = BlockSample.of(design).within();
    averages = averaging.apply(design);
    ofSample = averages.at(Matrices.ones(design.clusters()));
    sample = new UnitRegressions(Regression.of(design, Transform.within()).rows(), ofSample);
    used = sample.all.stream().filter(uses).toList();
    long identified = used.stream().filter(UnitRegression::isIdentified).count();
    if (identified < 2) {
      long needed = (long) within.terms().size() + design.trends() + ofSample.columns().size();
      String few =
          "needs a regression for each unit, but %s have more than %s in which every term varies. Use fewer terms, or fe."
              .formatted(identified, Words.count(needed, "row"));
      throw new NotIdentifiedException(
          estimator + " " + averages.obstacle(ofSample, within.terms()).orElse(few));
    }
  }

  /** A fit whose draws estimate any shared effects and averages afresh. */
  Fit.Builder fit(List<String> terms, Combiner combiner) {
    Reweighting reweighting =
        sample.rows.reweighting(drawn -> weights -> combiner.of(at(drawn, weights), weights));
    long rows = used.stream().mapToLong(UnitRegression::rows).sum();
    long clusters = used.stream().mapToInt(UnitRegression::cluster).distinct().count();
    var counts = new Counts(rows, used.size(), clusters, within.counts().parameters());
    return Fit.builder(design, terms, reweighting).counts(counts);
  }

  /** The same for the model's terms, with all that is to be said of the sample. */
  Fit.Builder fit(Combiner combiner, Function<UnitRegression, double[]> slopes) {
    return fit(within.terms(), combiner)
        .dropped(within.dropped())
        .ability(Within.class, () -> new Within(within, false))
        .ability(Residuals.class, () -> sample.residuals(used, slopes))
        .findings(averages::report)
        .findings(findings -> UnitRemarks.report(this, findings));
  }

  private UnitRegressions at(Rows drawn, double[] weights) {
    boolean same = drawn.equals(sample.rows) && (averages.isEmpty() || Matrices.areOnes(weights));
    return same ? sample : new UnitRegressions(drawn, averages.at(weights));
  }

  /** The units' own coefficients, with the errors that a function gives. */
  UnitSlopes slopes(
      Function<UnitRegression, double[]> coefficients, Function<UnitRegression, double[]> errors) {
    List<UnitSlopes.Unit> units = new ArrayList<>();
    for (UnitRegression own : used) {
      String label = design.unitLabel(own.unit());
      units.add(new UnitSlopes.Unit(label, own.rows(), coefficients.apply(own), errors.apply(own)));
    }
    return new UnitSlopes(units);
  }
}
