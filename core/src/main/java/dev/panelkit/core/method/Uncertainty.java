package dev.panelkit.core.method;

import dev.panelkit.core.result.HypothesisTest;
import dev.panelkit.core.result.Interval;
import dev.panelkit.core.result.Phrase;
import java.util.List;

/** Intervals and tests for linear combinations of the coefficients. The two must agree. */
public interface Uncertainty {
  double[][] covariance();

  /** An interval for contrast′β. */
  Interval interval(double[] contrast, double level);

  HypothesisTest test(Restriction restriction);

  /** How errors and intervals are made, with the degrees of freedom or the number of draws. */
  String description();

  /** The description, with its figures kept apart. */
  default Phrase phrase() {
    return Phrase.of(description());
  }

  default List<String> warnings() {
    return List.of();
  }

  /** The values of contrast′β whose quantiles give the interval; empty without draws. */
  default double[] draws(double[] contrast) {
    return new double[0];
  }

  /** Which errors it allows to be correlated. */
  default Dependence dependence() {
    return Dependence.CLUSTERS;
  }

  /** The same intervals and tests, from an inference that allows another dependence. */
  default Uncertainty allowing(Dependence dependence) {
    return new Assuming(this, dependence);
  }

  /** One whose description is its phrase. */
  interface Phrased extends Uncertainty {
    @Override
    Phrase phrase();

    @Override
    default String description() {
      return phrase().toString();
    }
  }

  /** Intervals and tests from t(df) and F(q, df); infinite df gives the normal and χ². */
  static Uncertainty analytic(
      Fit fit, double[][] covariance, double df, String description, String... warnings) {
    return analytic(fit, covariance, df, Phrase.of(description), warnings);
  }

  /** The same, with figures in its description. */
  static Uncertainty analytic(
      Fit fit, double[][] covariance, double df, Phrase description, String... warnings) {
    return new AnalyticUncertainty(
        fit.coefficients(), covariance, df, description, List.of(warnings));
  }

  /** The estimate plus quantiles of the draws' deviations from {@code centre}. */
  static Uncertainty percentile(
      Fit fit, double[] centre, Draws draws, String description, String... warnings) {
    return percentile(fit, centre, draws, Phrase.of(description), warnings);
  }

  /** The same, with figures in its description. */
  static Uncertainty percentile(
      Fit fit, double[] centre, Draws draws, Phrase description, String... warnings) {
    return BootstrapUncertainty.percentile(
        fit.coefficients(), centre, draws, description, List.of(warnings));
  }

  /** The bootstrap-t from studentised draws: equal-tailed, or symmetric about the estimate. */
  static Uncertainty pivotal(Fit fit, Draws draws, boolean symmetric, String description) {
    return BootstrapUncertainty.pivotal(
        fit.coefficients(), fit.sandwich(), draws, symmetric, Phrase.of(description));
  }
}
