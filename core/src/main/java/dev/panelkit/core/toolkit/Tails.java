package dev.panelkit.core.toolkit;

import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.special.Gamma;

/** Upper tails and critical values. Infinite degrees of freedom give the normal or χ² limit. */
public final class Tails {
  /** A search for the end of an interval asks for one value many times, and each is a search. */
  private static volatile Critical latest = new Critical(Double.NaN, Double.NaN, Double.NaN);

  private record Critical(double level, double df, double value) {}

  private Tails() {}

  public static double chiSquare(double statistic, double df) {
    return Double.isInfinite(statistic) ? 0 : Gamma.regularizedGammaQ(df / 2, statistic / 2);
  }

  public static double fisher(double statistic, double df, double denominatorDf) {
    return Beta.regularizedBeta(
        denominatorDf / (denominatorDf + df * statistic), denominatorDf / 2, df / 2);
  }

  /** The c for which P(|t| ≤ c) is the level. */
  public static double critical(double level, double df) {
    if (Double.isInfinite(df)) {
      return Math.sqrt(2) * Erf.erfInv(level);
    }
    Critical known = latest;
    if (known.level == level && known.df == df) {
      return known.value;
    }
    double value =
        df > 0
            ? -new TDistribution(null, df, 1e-12).inverseCumulativeProbability((1 - level) / 2)
            : Double.NaN;
    latest = new Critical(level, df, value);
    return value;
  }
}
