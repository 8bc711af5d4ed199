package dev.panelkit.core.method;

import dev.panelkit.core.result.HypothesisTest;
import dev.panelkit.core.result.Interval;
import dev.panelkit.core.result.Phrase;
import dev.panelkit.core.toolkit.Matrices;
import dev.panelkit.core.toolkit.Tails;
import java.util.List;

/** A covariance with one number of degrees of freedom for t, intervals and F alike. */
record AnalyticUncertainty(
    double[] estimates, double[][] covariance, double df, Phrase method, List<String> warnings)
    implements Uncertainty.Phrased {
  @Override
  public Interval interval(double[] contrast, double level) {
    double centre = Matrices.dot(contrast, estimates);
    double half = Tails.critical(level, df) * Math.sqrt(Matrices.quadratic(covariance, contrast));
    return new Interval(level, centre - half, centre + half);
  }

  @Override
  public HypothesisTest test(Restriction restriction) {
    return HypothesisTest.wald(
        restriction.name(), restriction.wald(estimates, covariance), restriction.size(), df);
  }

  @Override
  public Phrase phrase() {
    return method.andDetail(
        Double.isInfinite(df)
            ? Phrase.of("; normal quantiles")
            : Phrase.of("; t with ").and(df, "").and(" df"));
  }
}
