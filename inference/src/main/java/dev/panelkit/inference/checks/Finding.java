package dev.panelkit.inference.checks;

import dev.panelkit.core.Internal;
import dev.panelkit.core.check.Shocks;
import dev.panelkit.core.design.DistributedDesign;
import dev.panelkit.core.result.HypothesisTest;
import dev.panelkit.core.result.Topic;
import dev.panelkit.core.toolkit.Tails;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * The outcome of a test of some assumption.
 *
 * @param culprit the term with the strongest evidence against it, or empty
 */
@Internal
public record Finding(HypothesisTest test, String culprit) {
  public static Finding unavailable(String name, String reason) {
    return new Finding(HypothesisTest.unavailable(name, reason), "");
  }

  /** A χ² test whose degrees of freedom need not be whole. */
  static Finding chiSquare(String name, double statistic, double df, String culprit) {
    double p = Tails.chiSquare(statistic, df);
    return new Finding(new HypothesisTest(name, "chi2", statistic, df, Double.NaN, p, ""), culprit);
  }

  /** The t test of a further moment. Where units share shocks, it must reject by period too. */
  static Finding ofMoment(
      String name,
      String term,
      DistributedDesign design,
      boolean sharedShocks,
      Shocks.Statistic statistic) {
    HypothesisTest test =
        HypothesisTest.wald(name, Math.pow(statistic.byCluster(), 2), 1, design.clusters() - 1.0);
    if (sharedShocks) {
      HypothesisTest byPeriod =
          HypothesisTest.wald(name, Math.pow(statistic.byPeriod(), 2), 1, design.periods() - 1.0);
      test = byPeriod.pValue() > test.pValue() ? byPeriod : test;
    }
    return new Finding(test, term);
  }

  /**
   * The strongest of several findings, with Bonferroni's p-value; empty if none could be computed.
   */
  static Optional<Finding> strongest(List<Finding> findings) {
    List<Finding> computed = findings.stream().filter(Finding::isAvailable).toList();
    return computed.stream()
        .min(Comparator.comparingDouble(finding -> finding.test.pValue()))
        .map(finding -> finding.among(computed.size()));
  }

  private Finding among(int tests) {
    double p = Math.min(1, tests * test.pValue());
    String note =
        tests == 1
            ? ""
            : "strongest for %s; p allows for testing %s terms".formatted(culprit, tests);
    var adjusted =
        new HypothesisTest(
            test.name(),
            test.distribution(),
            test.statistic(),
            test.df(),
            test.denominatorDf(),
            p,
            note);
    return new Finding(adjusted, culprit);
  }

  public Finding noting(String remark) {
    return new Finding(test.noting(remark), culprit);
  }

  Finding about(Topic.Kind kind, String question) {
    return new Finding(
        test.about(new Topic(kind, Topic.Weight.USUAL, culprit)).asking(question), culprit);
  }

  public boolean isAvailable() {
    return !Double.isNaN(test.pValue());
  }

  public boolean rejects(double level) {
    return test.pValue() < level;
  }
}
