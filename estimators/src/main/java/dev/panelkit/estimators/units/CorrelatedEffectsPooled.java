package dev.panelkit.estimators.units;

import dev.panelkit.core.Internal;
import dev.panelkit.core.design.Design;
import dev.panelkit.core.linear.Solution;
import dev.panelkit.core.method.Estimate;
import dev.panelkit.core.method.Fit;
import dev.panelkit.core.method.ModelVariance;
import dev.panelkit.core.method.Residuals;
import dev.panelkit.core.method.Within;
import dev.panelkit.core.plugin.Options;
import dev.panelkit.core.toolkit.Matrices;
import java.util.Optional;
import java.util.Set;

/**
 * The pooled form of {@link CorrelatedEffects}, b = (ΣA_i)⁻¹ΣX_i′My_i, where A_i = X_i′MX_i and M
 * takes out the unit's effects and the averages. Its model-based variance is Pesaran's (2006, eq.
 * 69), n/(n − 1)·(ΣA_i)⁻¹[ΣA_i(b_i − b̄)(b_i − b̄)′A_i](ΣA_i)⁻¹, where b̄ is the mean group.
 */
@Internal
public final class CorrelatedEffectsPooled extends CorrelatedEffects {
  public CorrelatedEffectsPooled() {
    super(
        "cce",
        "Pooled common correlated effects: period averages stand in for factors",
        Averages.LAGS,
        Averages.MEANS);
  }

  @Override
  public Set<Class<?>> abilities() {
    return Set.of(ModelVariance.class, Within.class, Residuals.class);
  }

  @Override
  public Fit fit(Design design, Options options) {
    UnitPanel panel = panel(design, options, any -> true);
    Solution pooled = solve(panel.sample, Matrices.ones(panel.design.clusters()));
    return panel
        .fit(CorrelatedEffectsPooled::estimate, any -> pooled.slopes())
        .ability(ModelVariance.class, () -> variance(panel, pooled))
        .findings(bias(design, options))
        .build();
  }

  private static Solution solve(UnitRegressions units, double[] weights) {
    int terms = units.rows.regressors().length;
    double[][] moments = Matrices.zeros(terms, terms + 1);
    units.all.forEach(own -> Matrices.add(moments, weights[own.cluster()], own.moments()));
    return Solution.of(moments);
  }

  private static Optional<Estimate> estimate(UnitRegressions units, double[] weights) {
    Solution pooled = solve(units, weights);
    double[] slopes = pooled.slopes();
    double[][] scores = units.byCluster(units.all, slopes.length, own -> own.score(slopes));
    return Optional.of(pooled)
        .filter(Solution::isIdentified)
        .map(any -> units.rows.estimate(slopes, g -> pooled.influence(scores[g])));
  }

  /** A_i(b_i − b̄) is the unit's score at b̄, which it has even if it has no slopes of its own. */
  private static ModelVariance variance(UnitPanel panel, Solution pooled) {
    UnitRegressions units = panel.sample;
    double[] ones = Matrices.ones(panel.design.clusters());
    double[] mean =
        units.mean(units.identified(), ones, UnitRegression::slopes).orElseThrow().coefficients();
    double[][] scores =
        units.all.stream().map(own -> pooled.influence(own.score(mean))).toArray(double[][]::new);
    double[][] covariance =
        Matrices.sandwich(units.rows.toCoefficients(), Matrices.crossProduct(scores));
    return new ModelVariance(
        Matrices.scaled(scores.length / (scores.length - 1.0), covariance),
        Double.POSITIVE_INFINITY);
  }
}
