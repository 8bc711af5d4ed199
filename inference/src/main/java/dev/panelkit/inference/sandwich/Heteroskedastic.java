package dev.panelkit.inference.sandwich;

import dev.panelkit.core.Internal;
import dev.panelkit.core.design.Feature;
import dev.panelkit.core.method.Dependence;
import dev.panelkit.core.method.Fit;
import dev.panelkit.core.method.Parameters;
import dev.panelkit.core.method.Randomness;
import dev.panelkit.core.method.RowScores;
import dev.panelkit.core.method.Uncertainty;
import dev.panelkit.core.plugin.Options;
import dev.panelkit.core.toolkit.Matrices;
import dev.panelkit.inference.common.BundledInference;
import java.util.Set;

/**
 * White's errors with the factor of MacKinnon and White (1985): N/(N − P) · Σψψ′ over the rows,
 * with t(N − P). P counts every coefficient and absorbed effect.
 */
@Internal
public final class Heteroskedastic extends BundledInference {
  public Heteroskedastic() {
    super("hc1", "Errors robust to heteroskedasticity alone, as Stata's vce(robust) after regress");
  }

  @Override
  public Set<Feature> features() {
    return anyModelAnd();
  }

  @Override
  public Set<Class<?>> requires() {
    return Set.of(RowScores.class, Parameters.class);
  }

  @Override
  public Uncertainty infer(Fit fit, Options options, Randomness randomness) {
    Parameters parameters = fit.ability(Parameters.class);
    long rows = fit.counts().observations();
    double df = (double) parameters.residualDf(rows);
    double[][] covariance = Matrices.zeros(fit.terms().size(), fit.terms().size());
    fit.ability(RowScores.class)
        .forEach((cluster, time, share) -> Matrices.addOuter(covariance, rows / df, share, share));
    return Uncertainty.analytic(
            fit, covariance, df, "errors robust to heteroskedasticity" + parameters.caveat())
        .allowing(Dependence.NONE);
  }
}
