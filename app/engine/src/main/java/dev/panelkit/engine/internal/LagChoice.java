package dev.panelkit.engine.internal;

import dev.panelkit.core.InputException;
import dev.panelkit.core.design.DistributedDesign;
import dev.panelkit.core.method.Fit;
import dev.panelkit.core.method.Method;
import dev.panelkit.core.method.Randomness;
import dev.panelkit.core.plugin.Catalog;
import dev.panelkit.core.toolkit.Matrices;
import dev.panelkit.core.toolkit.Words;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.slf4j.LoggerFactory;

/**
 * How many lags of the outcome the data ask for. One fit with the most lags judges every smaller
 * number, so all are judged on the same rows, and that fit is free of the within bias. The number
 * with the least W + 4p wins, where W is the Wald statistic of leaving out the lags beyond p.
 *
 * @param most the lags of that fit
 * @param judge its estimator
 */
record LagChoice(int lags, int most, String judge, long rows) {
  /** So a further lag must lie two standard errors from zero. */
  private static final double PENALTY = 4;

  private static final int MOST = 12;

  /** The first that takes the model is the judge. */
  private static final List<String> JUDGES = List.of("bc:score", "hpj:cluster");

  /** The root of the periods, but no more than the clusters can judge. */
  static int most(DistributedDesign design) {
    double periods = (double) design.sample().observations() / design.sample().units() + 1;
    return (int) Math.max(1, Math.min(MOST, Math.min(Math.sqrt(periods), design.clusters() / 3.0)));
  }

  /**
   * Empty if no model with several lags can be fitted.
   *
   * @param designs gives the model's design with lags 1 to p
   */
  static Optional<LagChoice> of(IntFunction<DistributedDesign> designs, Catalog catalog) {
    for (int most = most(designs.apply(1)); most > 1; most--) {
      for (String judge : JUDGES) {
        try {
          return Optional.of(
              judged(designs.apply(most), most, Method.parse(judge, catalog.bundledFirst())));
        } catch (InputException refusal) {
          LoggerFactory.getLogger(LagChoice.class)
              .debug("{} cannot judge {} lags", judge, most, refusal);
        }
      }
    }
    return Optional.empty();
  }

  private static LagChoice judged(DistributedDesign design, int most, Method judge) {
    Fit fit = judge.fit(design, Randomness.DEFAULT);
    double[][] covariance = judge.infer(fit, Randomness.DEFAULT).covariance();
    double[] coefficients = fit.coefficients();
    IntToDoubleFunction criterion =
        lags -> {
          int[] beyond =
              design.terms().stream()
                  .filter(term -> term.outcomeLag() > lags && term.outcomeLag() <= most)
                  .mapToInt(term -> fit.terms().indexOf(term.name()))
                  .filter(place -> place >= 0)
                  .toArray();
          double[] values = Matrices.select(coefficients, beyond);
          double[][] own = Matrices.select(covariance, beyond, beyond);
          return PENALTY * lags + (beyond.length == 0 ? 0 : Matrices.inverseQuadratic(own, values));
        };
    int best =
        Collections.min(
            IntStream.rangeClosed(1, most).boxed().toList(),
            Comparator.comparingDouble(criterion::applyAsDouble));
    return new LagChoice(
        best, most, judge.estimator().extension().name(), fit.counts().observations());
  }

  /** As a formula writes them. */
  static String range(int lags) {
    return lags == 1 ? "1" : "1:" + lags;
  }

  /** Why it is that number. */
  String reason() {
    return String.format(
        "In a fit of %s with %s, on %s, %s.",
        judge,
        Words.count(most, "lag"),
        Words.count(rows, "row"),
        lags == most
            ? "the last is needed too, and this panel can judge no more"
            : "those beyond add too little");
  }
}
