package dev.panelkit.inference.checks;

import dev.panelkit.core.Internal;
import dev.panelkit.core.check.Shocks;
import dev.panelkit.core.design.DistributedDesign;
import dev.panelkit.core.result.Topic;
import dev.panelkit.core.toolkit.Matrices;
import dev.panelkit.core.toolkit.Parts;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Tests that the errors hold no common factor. With one, the units' residuals in two periods t and
 * s are correlated by f_t·f_s, which differs from pair to pair. Without one, that correlation
 * depends only on the distance, whatever lags the model lacks. So each pair's products are summed
 * and standardised, and what the distance and the two periods explain is taken out. The squares of
 * the rest are about χ².
 */
@Internal
public final class FactorCheck extends AssumptionCheck {
  static final String NAME = "the errors hold no common factor";

  private static final String QUESTION = "Do the errors hold common factors?";

  /** A pair of periods with fewer clusters is left out. */
  private static final int FEWEST_CLUSTERS = 8;

  /** The autocorrelation above which factors count as lasting. */
  private static final double LASTING = 0.1;

  /** With fewer periods, it cannot be told whether factors last. */
  public static final int PERIODS_TO_TELL = 12;

  private static final int SWEEPS = 20;

  /**
   * What the test finds.
   *
   * @param lasting whether any factors carry over from one period to the next, or the periods are
   *     too few to tell
   */
  public record Found(Finding finding, boolean lasting) {}

  /** Two periods, their standardised sum, and the root of their count. */
  private static final class Pair {
    final int period;
    final int distance;
    final double root;

    /** The variance of the square, over that of a χ². It is less where a few clusters dominate. */
    final double spread;

    double value;

    Pair(PeriodPairs pairs, int period, int distance) {
      this.period = period;
      this.distance = distance;
      root = Math.sqrt(pairs.counts()[period][distance - 1]);
      double squares = pairs.squares()[period][distance - 1];
      spread = 1 - pairs.fourths()[period][distance - 1] / (squares * squares);
      value = pairs.sums()[period][distance - 1] / Math.sqrt(squares);
    }
  }

  public FactorCheck() {
    super(
        "factors",
        "Common factors in the errors, and whether they last",
        all -> all.factors().finding());
  }

  static Found unavailable(String reason) {
    return new Found(Finding.unavailable(NAME, reason).about(Topic.Kind.FACTORS, QUESTION), false);
  }

  /**
   * The errors of a static model are first rid of their serial correlation, which would inflate the
   * statistic.
   */
  static Found test(DistributedDesign design, Shocks shocks, boolean dynamic) {
    Parts<Shocks.Part> parts = shocks.parts();
    double[] sums =
        parts.reduce(
            part -> ResidualProducts.successive(part.design(), part.residuals()), Matrices::plus);
    double carried = dynamic ? 0 : ResidualProducts.carried(sums, design.sample());
    double variance = sums[0] / design.sample().observations();
    PeriodPairs all =
        parts.reduce(part -> PeriodPairs.of(part, variance, carried), PeriodPairs::plus);
    List<Pair> pairs = new ArrayList<>();
    Map<Integer, List<Pair>> byDistance = new TreeMap<>();
    Map<Integer, List<Pair>> byPeriod = new TreeMap<>();
    for (int t = 0; t < design.periods(); t++) {
      for (int d = 1; d <= all.counts()[t].length; d++) {
        if (all.counts()[t][d - 1] >= FEWEST_CLUSTERS && all.squares()[t][d - 1] > 0) {
          var pair = new Pair(all, t, d);
          pairs.add(pair);
          byDistance.computeIfAbsent(d, any -> new ArrayList<>()).add(pair);
          byPeriod.computeIfAbsent(t, any -> new ArrayList<>()).add(pair);
          byPeriod.computeIfAbsent(t + d, any -> new ArrayList<>()).add(pair);
        }
      }
    }
    // A unit's residuals add up to zero, which ties the pairs of each period by one equation.
    double free = pairs.size() - (double) byPeriod.size();
    double expected = free - (byDistance.size() - 1);
    if (pairs.isEmpty() || expected < 1) {
      return unavailable("too few periods have " + FEWEST_CLUSTERS + " clusters in common");
    }
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      Stream.concat(byPeriod.values().stream(), byDistance.values().stream())
          .forEach(FactorCheck::centre);
    }
    double squares = pairs.stream().mapToDouble(pair -> pair.value * pair.value).sum();
    double spread = pairs.stream().mapToDouble(pair -> pair.spread).average().orElseThrow();
    double statistic = squares * free / pairs.size() / spread;
    double df = expected / spread;
    Finding found = Finding.chiSquare(NAME, statistic, df, "");
    boolean few = design.periods() < PERIODS_TO_TELL;
    boolean lasting = few || alongTime(pairs) > LASTING * squares * (1 - df / statistic);
    if (!few && found.rejects(Assumptions.LEVEL)) {
      found = found.noting(lasting ? "the factors last" : "the factors do not last");
    }
    return new Found(found.about(Topic.Kind.FACTORS, QUESTION), lasting);
  }

  /** Takes out a correlation that the pairs share. */
  private static void centre(List<Pair> pairs) {
    double products = 0;
    double squares = 0;
    for (Pair pair : pairs) {
      products += pair.root * pair.value;
      squares += pair.root * pair.root;
    }
    for (Pair pair : pairs) {
      pair.value -= pair.root * products / squares;
    }
  }

  /** Σ f_t·f_s × f_{t+1}·f_s, with a step in either period counting half. */
  private static double alongTime(List<Pair> pairs) {
    Map<List<Integer>, Double> values = new HashMap<>();
    pairs.forEach(pair -> values.put(List.of(pair.period, pair.distance), pair.value));
    double sum = 0;
    for (Pair pair : pairs) {
      sum += pair.value * values.getOrDefault(List.of(pair.period, pair.distance + 1), 0.0);
      sum += pair.value * values.getOrDefault(List.of(pair.period + 1, pair.distance - 1), 0.0);
    }
    return sum / 2;
  }
}
