package dev.panelkit.inference.common;

import dev.panelkit.core.Internal;
import dev.panelkit.core.method.Dependence;
import dev.panelkit.core.method.Restriction;
import dev.panelkit.core.method.Uncertainty;
import dev.panelkit.core.result.HypothesisTest;
import dev.panelkit.core.result.Interval;
import dev.panelkit.core.result.Phrase;
import dev.panelkit.core.toolkit.Matrices;
import java.util.List;

/**
 * The wider of two intervals, one clustered by unit and one by period. The first fails if units
 * share shocks, and the second is erratic with few periods; together they are seldom too short.
 *
 * @param alternative the words for the second
 */
@Internal
public record Wider(Uncertainty byCluster, Uncertainty byPeriod, Phrase alternative)
    implements Uncertainty.Phrased {
  /** Where the second has so many degrees of freedom. */
  public Wider(Uncertainty byCluster, Uncertainty byPeriod, int df) {
    this(
        byCluster,
        byPeriod,
        Phrase.of("the one clustered by period")
            .andDetail(Phrase.of(" (t with ").and(df, "").and(" df)")));
  }

  /** Each term has the larger of its variances. The correlations are those of the average. */
  @Override
  public double[][] covariance() {
    double[][] first = byCluster.covariance();
    double[][] second = byPeriod.covariance();
    double[][] sum = Matrices.plus(first, second);
    double[] scales =
        Matrices.vector(
            sum.length, j -> Math.sqrt(sum[j][j] / Math.max(first[j][j], second[j][j])));
    return Matrices.rescaled(sum, scales);
  }

  @Override
  public Interval interval(double[] contrast, double level) {
    Interval first = byCluster.interval(contrast, level);
    Interval second = byPeriod.interval(contrast, level);
    return new Interval(
        level, Math.min(first.lower(), second.lower()), Math.max(first.upper(), second.upper()));
  }

  /** Not available unless it is both ways. */
  @Override
  public HypothesisTest test(Restriction restriction) {
    HypothesisTest first = byCluster.test(restriction);
    HypothesisTest second = byPeriod.test(restriction);
    return Double.isNaN(first.pValue()) || first.pValue() >= second.pValue() ? first : second;
  }

  @Override
  public Phrase phrase() {
    return byCluster.phrase().and("; each interval is extended to contain ").and(alternative);
  }

  @Override
  public Dependence dependence() {
    return byCluster.dependence().or(Dependence.periods(0)).or(byPeriod.dependence());
  }

  @Override
  public List<String> warnings() {
    return byCluster.warnings().stream().filter(byPeriod.warnings()::contains).toList();
  }
}
