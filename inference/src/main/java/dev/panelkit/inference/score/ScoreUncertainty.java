package dev.panelkit.inference.score;

import dev.panelkit.core.NotIdentifiedException;
import dev.panelkit.core.method.Profile;
import dev.panelkit.core.method.Restriction;
import dev.panelkit.core.method.Uncertainty;
import dev.panelkit.core.result.HypothesisTest;
import dev.panelkit.core.result.Interval;
import dev.panelkit.core.result.Phrase;
import dev.panelkit.core.toolkit.Matrices;
import dev.panelkit.core.toolkit.Tails;
import dev.panelkit.core.toolkit.Words;
import java.util.List;
import java.util.function.DoubleFunction;

/**
 * Intervals and single tests from a {@link Region}. Joint tests are Wald tests on its covariance.
 */
final class ScoreUncertainty implements Uncertainty.Phrased {
  /** The level of the interval from which the standard errors are read. */
  private static final double USUAL = 0.95;

  /** A moment that stays further from zero than this level allows speaks against the model. */
  private static final double BEYOND_CHANCE = 0.99;

  private static final double LARGEST_T = 1e4;

  private final Region region;
  private final double[] estimates;
  private final double[][] covariance;
  private final double df;
  private final boolean endsAtUnitRoot;

  ScoreUncertainty(Profile profile, boolean byPeriod, double df) {
    this.df = df;
    region = new Region(profile, byPeriod);
    estimates = profile.estimate().coefficients();
    // The slope of λ may be zero at the estimate, so its mean slope over the interval takes that
    // place.
    Interval usual = interval(profile.direction(), USUAL);
    endsAtUnitRoot = Math.abs(usual.upper() - profile.unitRoot()) < 1e-6;
    double error = usual.length() / (2 * Tails.critical(USUAL, df));
    if (!(error > 0 && Double.isFinite(error))) {
      throw new NotIdentifiedException(
          "The moments do not bound the persistence. Use more clusters, fewer lags or predetermined"
              + " terms, or another method.");
    }
    covariance = freed(profile.estimate(), byPeriod, -region.error(profile.estimate()) / error);
  }

  /**
   * The covariance of the coefficients once the value is free to bring λ back to zero, at a given
   * slope.
   */
  static double[][] freed(Profile.Slice slice, boolean byPeriod, double slope) {
    double[] tangent = slice.tangent();
    double[][] map = Matrices.zeros(tangent.length, tangent.length + 1);
    for (int j = 0; j < tangent.length; j++) {
      map[j][j] = 1;
      map[j][tangent.length] = -tangent[j] / slope;
    }
    return Matrices.sandwich(map, slice.covariance(byPeriod));
  }

  @Override
  public double[][] covariance() {
    return covariance;
  }

  @Override
  public Interval interval(double[] contrast, double level) {
    double[] ends = region.project(contrast).apply(Tails.critical(level, df));
    return new Interval(level, ends[0], ends[1]);
  }

  @Override
  public HypothesisTest test(Restriction restriction) {
    if (restriction.size() > 1) {
      return HypothesisTest.wald(
          restriction.name(), restriction.wald(estimates, covariance), restriction.size(), df);
    }
    DoubleFunction<double[]> interval = region.project(restriction.matrix()[0]);
    double value = restriction.values()[0];
    return isCutOff(interval, value)
        ? HypothesisTest.unavailable(
            restriction.name(),
            "the persistence would be explosive, which this method rules out by assumption")
        : HypothesisTest.wald(
            restriction.name(), Math.pow(criticalToReach(interval, value), 2), 1, df);
  }

  /** Whether a value lies past an end that has stopped moving as the critical value grows. */
  private static boolean isCutOff(DoubleFunction<double[]> interval, double value) {
    double[] wide = interval.apply(LARGEST_T / 10);
    double[] widest = interval.apply(LARGEST_T);
    double rounding = 1e-9 * (wide[1] - wide[0]);
    return (value < widest[0] && wide[0] - widest[0] < rounding)
        || (value > widest[1] && widest[1] - wide[1] < rounding);
  }

  /** The least critical value whose interval holds a value. */
  private static double criticalToReach(DoubleFunction<double[]> interval, double value) {
    double low = 0;
    double high = LARGEST_T;
    while (high - low > 1e-10) {
      double middle = (low + high) / 2;
      double[] ends = interval.apply(middle);
      if (ends[0] <= value && value <= ends[1]) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return high;
  }

  @Override
  public Phrase phrase() {
    return Phrase.of(
            "intervals of the values that a clustered score test does not reject"
                + (endsAtUnitRoot ? ", up to a persistence of 1" : ""))
        .andDetail(Phrase.of("; t with ").and(df, "").and(" df"));
  }

  @Override
  public List<String> warnings() {
    return region.shortfall() > Tails.critical(BEYOND_CHANCE, df)
        ? List.of(
            "The model fits badly: its moment condition stays "
                + Words.rounded(region.shortfall(), 2)
                + " standard errors from zero at every persistence, so the lags are probably wrong"
                + " and the interval means little. Add lags, or use mwj.")
        : List.of();
  }
}
