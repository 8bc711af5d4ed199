package dev.panelkit.inference.fewclusters;

import dev.panelkit.core.InputException;
import dev.panelkit.core.Internal;
import dev.panelkit.core.method.Fit;
import dev.panelkit.core.method.LeastSquares;
import dev.panelkit.core.method.Randomness;
import dev.panelkit.core.method.Restriction;
import dev.panelkit.core.method.Uncertainty;
import dev.panelkit.core.plugin.Options;
import dev.panelkit.core.result.HypothesisTest;
import dev.panelkit.core.result.Interval;
import dev.panelkit.core.result.Phrase;
import dev.panelkit.core.toolkit.Matrices;
import dev.panelkit.core.toolkit.Words;
import dev.panelkit.inference.common.BundledInference;
import java.util.Set;

/**
 * CR2 (Bell and McCaffrey 2002): each cluster's residuals are multiplied by (I − H_gg)^(−1/2). The
 * degrees of freedom are Satterthwaite's, and for several restrictions those of the approximate
 * Hotelling test (Pustejovsky and Tipton 2018), of which they are the special case.
 */
@Internal
public final class BellMcCaffrey extends BundledInference {
  private static final int MOST_LEVELS = 500;
  private static final int LISTED_TERMS = 20;

  public BellMcCaffrey() {
    super("cr2", "Bell-McCaffrey bias-reduced errors, with Satterthwaite df");
  }

  @Override
  public Set<Class<?>> requires() {
    return Set.of(LeastSquares.class);
  }

  @Override
  public Uncertainty infer(Fit fit, Options options, Randomness randomness) {
    LeastSquares regression = fit.ability(LeastSquares.class);
    if (regression.effects() > MOST_LEVELS) {
      throw new InputException(
          "cr2 takes shared effects with up to %s levels, and there are %s. Use cr3 or wild.",
          MOST_LEVELS, Words.number(regression.effects()));
    }
    var adjusted = new AdjustedScores(regression, fit.execution());
    double[][] covariance = adjusted.covariance();
    double[] estimates = fit.coefficients();
    return new Uncertainty.Phrased() {
      @Override
      public double[][] covariance() {
        return covariance;
      }

      @Override
      public Interval interval(double[] contrast, double level) {
        double df = adjusted.degreesOfFreedom(new double[][] {contrast});
        return Uncertainty.analytic(fit, covariance, df, "").interval(contrast, level);
      }

      @Override
      public HypothesisTest test(Restriction restriction) {
        double df = adjusted.degreesOfFreedom(restriction.matrix());
        double denominator = df - restriction.size() + 1;
        double wald = restriction.wald(estimates, covariance) * denominator / df;
        return HypothesisTest.wald(restriction.name(), wald, restriction.size(), denominator);
      }

      @Override
      public Phrase phrase() {
        Phrase phrase =
            Phrase.of(
                "bias-reduced clustered errors (CR2); t with these Satterthwaite df for the"
                    + " terms: ");
        for (int j = 0; j < Math.min(estimates.length, LISTED_TERMS); j++) {
          double df =
              adjusted.degreesOfFreedom(new double[][] {Matrices.unitVector(estimates.length, j)});
          phrase = phrase.and(j == 0 ? "" : ", ").and(Double.parseDouble(Words.rounded(df, 3)), "");
        }
        return phrase.and(
            estimates.length > LISTED_TERMS
                ? " and " + (estimates.length - LISTED_TERMS) + " more"
                : "");
      }
    };
  }
}
