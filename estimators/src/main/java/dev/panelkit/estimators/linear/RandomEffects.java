package dev.panelkit.estimators.linear;

import dev.panelkit.core.Internal;
import dev.panelkit.core.NotIdentifiedException;
import dev.panelkit.core.design.Design;
import dev.panelkit.core.design.Feature;
import dev.panelkit.core.linear.Moments;
import dev.panelkit.core.linear.Orthonormal;
import dev.panelkit.core.linear.Regression;
import dev.panelkit.core.linear.Rows;
import dev.panelkit.core.linear.Transform;
import dev.panelkit.core.method.Counts;
import dev.panelkit.core.method.Estimator;
import dev.panelkit.core.method.Fit;
import dev.panelkit.core.method.ModelVariance;
import dev.panelkit.core.method.Parameters;
import dev.panelkit.core.method.RowScores;
import dev.panelkit.core.method.Shrinkage;
import dev.panelkit.core.plugin.Named;
import dev.panelkit.core.plugin.Option;
import dev.panelkit.core.plugin.Options;
import dev.panelkit.core.result.HypothesisTest;
import dev.panelkit.core.result.Traits;
import dev.panelkit.core.toolkit.Matrices;
import dev.panelkit.core.toolkit.Words;
import java.util.Arrays;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Feasible GLS. Each row loses θ_i = 1 − σ_e/√(T_i σ_u² + σ_e²) of its unit's mean. Weights are
 * inverse variances of the errors, so their sum takes the place of T_i.
 */
@Internal
public final class RandomEffects extends Named implements Estimator {
  private static final Option<String> VARIANCES =
      Option.choice(
          "variances",
          "On an unbalanced panel: as plm and xtreg with sa, or as xtreg by default",
          "baltagi-chang",
          "stata");

  public RandomEffects() {
    super(
        "re",
        "Random effects (Swamy-Arora), with a cluster-robust Hausman test against fe",
        VARIANCES);
  }

  @Override
  public Set<Feature> features() {
    return Features.usualAnd();
  }

  @Override
  public Set<Class<?>> abilities() {
    return Set.of(ModelVariance.class, RowScores.class, Parameters.class, Shrinkage.class);
  }

  @Override
  public Traits traits() {
    return Traits.linear(Traits.UnitEffects.NOT_ABSORBED);
  }

  @Override
  public Fit fit(Design design, Options options) {
    Rows levels = Regression.of(design, Transform.lessMeans(weight -> 0)).rows();
    var components = new VarianceComponents(levels, options.get(VARIANCES).equals("stata"));
    var found = components.variances(Matrices.ones(design.clusters()));
    if (found.isEmpty()) {
      throw new NotIdentifiedException(
          "re cannot estimate its two variances from %s and %s. Use fewer terms.",
          Words.count(design.units(), "unit"), Words.count(design.rows(), "row"));
    }
    VarianceComponents.Variances variances = found.get();
    Regression gls = Regression.of(design, Transform.lessMeans(variances::theta));
    Fit.Builder fit = gls.fit(name());
    Counts counts = fit.build().counts();
    Rows transformed = gls.rows();
    if (transformed.regressors().length != levels.regressors().length) {
      throw new NotIdentifiedException(
          "The unit effects are so much larger than the errors that re cannot tell its terms apart."
              + " Use fe.");
    }
    double weight = IntStream.range(0, design.rows()).mapToDouble(design::weight).sum();
    String late =
        "re is biased as fe is, since later values of the terms are correlated with the error";
    return fit.reweighting(design, components)
        .ability(Shrinkage.class, () -> variances)
        .findings(
            Cautions.ofUnitEffects(
                name(), design, "it takes the effects as uncorrelated with the terms"))
        .findings(findings -> variances.report(findings, weight / design.rows()))
        .findings(Cautions.ofHorizon(design, late))
        .findings(findings -> findings.test(hausman(design, transformed, counts)))
        .build();
  }

  /**
   * Adds the within-transformed terms, and tests them with the clustered covariance (Arellano
   * 1993).
   */
  private static HypothesisTest hausman(Design design, Rows gls, Counts counts) {
    String name = "Hausman: re agrees with fe";
    // Time effects are left out: a clustered test of that many more columns rejects far too often.
    Design absorbing = design.absorbingPeriodDummies();
    Rows within =
        absorbing.features().contains(Feature.TIME_EFFECTS)
            ? Transform.within().keepingSharedEffects().apply(absorbing)
            : gls.under(Transform.within());
    double[][] columns =
        Stream.of(gls, within)
            .map(Rows::regressors)
            .flatMap(Arrays::stream)
            .toArray(double[][]::new);
    double[] sizes =
        Stream.of(gls, within).map(Rows::sizes).flatMapToDouble(Arrays::stream).toArray();
    double[][] both = Orthonormal.of(columns, sizes).columns();
    int terms = gls.regressors().length;
    if (both.length == terms) {
      return HypothesisTest.unavailable(name, "no term varies both within and between units");
    }
    // The columns are orthonormal, so the slopes are X′y and a cluster's score is its influence.
    Moments moments = Moments.of(gls, both, both);
    double[] slopes = Matrices.times(both, gls.outcome());
    IntFunction<double[]> score =
        g -> Arrays.copyOfRange(moments.score(g, slopes), terms, both.length);
    double[][] covariance = Matrices.crossProduct(Matrices.rows(moments.clusters(), score));
    double factor =
        new Counts(counts.observations(), counts.units(), counts.clusters(), both.length)
            .clusterFactor();
    double wald =
        Matrices.inverseQuadratic(covariance, Arrays.copyOfRange(slopes, terms, both.length));
    return HypothesisTest.wald(name, wald / factor, covariance.length, Double.POSITIVE_INFINITY);
  }
}
