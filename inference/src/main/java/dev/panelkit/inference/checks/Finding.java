package dev.panelkit.inference.checks;

import dev.panelkit.core.Internal;
import dev.panelkit.core.check.Shocks;
import dev.panelkit.core.design.DistributedDesign;
import dev.panelkit.core.result.HypothesisTest;
import dev.panelkit.core.result.Topic;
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
        .map(
            finding -> {
              HypothesisTest own = finding.test;
              return new Finding(
                  new HypothesisTest(
                      own.name(),
                      own.distribution(),
                      own.statistic(),
                      own.df(),
                      own.denominatorDf(),
                      Math.min(1, computed.size() * own.pValue()),
                      computed.size() == 1
                          ? ""
                          : String.format(
                              "strongest for %s; p allows for testing %s terms",
                              finding.culprit, computed.size())),
                  finding.culprit);
            });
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
