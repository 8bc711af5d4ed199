package dev.panelkit.core.result;

import dev.panelkit.core.toolkit.Tails;

/**
 * The outcome of a test.
 *
 * @param name what was tested
 * @param distribution what the statistic was compared with: chi2, F, z or bootstrap
 * @param statistic NaN if the test could not be computed
 * @param df the number of restrictions, if there is one
 * @param denominatorDf the second degrees of freedom of F
 * @param pValue NaN if the test could not be computed
 * @param note why the test could not be computed, how its p-value is adjusted, or else empty
 * @param question a plain one whose answer is yes if the test rejects, or else empty
 * @param action what was done about the answer, or else empty
 */
public record HypothesisTest(
    String name,
    String distribution,
    double statistic,
    double df,
    double denominatorDf,
    double pValue,
    String note,
    Topic topic,
    String question,
    String action) {

  /**
   * @deprecated Ask a test for its {@link #topic}.
   */
  @Deprecated public static final String ALL_SLOPES = "all slopes are zero";

  /**
   * @deprecated Ask a test for its {@link #topic}.
   */
  @Deprecated public static final String INDEPENDENT_UNITS = "units are independent";

  /**
   * @deprecated Ask a test for its {@link #topic}.
   */
  @Deprecated public static final String EQUAL_HALVES = "the two halves agree";

  public HypothesisTest(
      String name,
      String distribution,
      double statistic,
      double df,
      double denominatorDf,
      double pValue,
      String note) {
    this(name, distribution, statistic, df, denominatorDf, pValue, note, Topic.OTHER, "", "");
  }

  public HypothesisTest about(Topic other) {
    return new HypothesisTest(
        name, distribution, statistic, df, denominatorDf, pValue, note, other, question, action);
  }

  public HypothesisTest asking(String plainly) {
    return new HypothesisTest(
        name, distribution, statistic, df, denominatorDf, pValue, note, topic, plainly, action);
  }

  public HypothesisTest metBy(String done) {
    return new HypothesisTest(
        name, distribution, statistic, df, denominatorDf, pValue, note, topic, question, done);
  }

  /** The same with more in its note, unless that is empty. */
  public HypothesisTest noting(String more) {
    String both = note.isEmpty() || more.isEmpty() ? note + more : note + "; " + more;
    return new HypothesisTest(
        name, distribution, statistic, df, denominatorDf, pValue, both, topic, question, action);
  }

  public static HypothesisTest chiSquare(String name, double statistic, int df) {
    return new HypothesisTest(
        name, "chi2", statistic, df, Double.NaN, Tails.chiSquare(statistic, df), "");
  }

  public static HypothesisTest normal(String name, double statistic) {
    double pValue = Tails.chiSquare(statistic * statistic, 1);
    return new HypothesisTest(name, "z", statistic, Double.NaN, Double.NaN, pValue, "");
  }

  /** A Wald statistic as F(df, denominatorDf), or as χ² where the latter is infinite. */
  public static HypothesisTest wald(String name, double wald, int df, double denominatorDf) {
    if (Double.isNaN(wald) || !(denominatorDf > 0)) {
      return singular(name);
    }
    if (Double.isInfinite(denominatorDf)) {
      return chiSquare(name, wald, df);
    }
    double pValue = Tails.fisher(wald / df, df, denominatorDf);
    return new HypothesisTest(name, "F", wald / df, df, denominatorDf, pValue, "");
  }

  /** A Wald statistic with a p-value from draws. */
  public static HypothesisTest bootstrap(String name, double wald, int df, double pValue) {
    return Double.isNaN(wald)
        ? singular(name)
        : new HypothesisTest(name, "bootstrap", wald, df, Double.NaN, pValue, "");
  }

  public static HypothesisTest unavailable(String name, String reason) {
    return new HypothesisTest(name, "", Double.NaN, Double.NaN, Double.NaN, Double.NaN, reason);
  }

  private static HypothesisTest singular(String name) {
    return unavailable(
        name,
        "the covariance of the restrictions is singular: there are too few clusters, one alone"
            + " identifies a term, or terms such as powers of a year need centring");
  }
}
