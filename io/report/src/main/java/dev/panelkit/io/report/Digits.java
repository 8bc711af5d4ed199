package dev.panelkit.io.report;

import dev.panelkit.core.result.Interval;
import dev.panelkit.core.toolkit.Words;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;

/** Rounds figures for people: a group shares the decimals that show its smallest error well. */
record Digits(int decimals, boolean scientific) {
  static final String NONE = "n/a";

  private static final int MOST_DECIMALS = 8;

  static <T> Digits of(List<T> items, ToDoubleFunction<T> estimate, ToDoubleFunction<T> error) {
    return of(
        items.stream().mapToDouble(estimate).toArray(),
        items.stream().mapToDouble(error).toArray());
  }

  /** Three digits of the smallest positive error, or else four of the largest estimate. */
  static Digits of(double[] estimates, double[] errors) {
    double largest =
        Arrays.stream(estimates).filter(Double::isFinite).map(Math::abs).max().orElse(0);
    double scale =
        Arrays.stream(errors)
            .filter(e -> e > 0 && Double.isFinite(e))
            .min()
            .orElse(largest > 0 ? largest / 10 : 1);
    int decimals = 2 - (int) Math.floor(Math.log10(scale));
    return new Digits(
        Math.max(0, Math.min(MOST_DECIMALS, decimals)),
        largest >= 1e9 || (decimals > MOST_DECIMALS && largest < 1e-4));
  }

  String format(double value) {
    return scientific && Double.isFinite(value)
        ? String.format(Locale.ROOT, "%.3e", value)
        : fixed(value, decimals);
  }

  String format(Interval interval) {
    return Double.isNaN(interval.lower())
        ? NONE
        : "[" + format(interval.lower()) + ", " + format(interval.upper()) + "]";
  }

  static String fixed(double value, int decimals) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? NONE : value > 0 ? "inf" : "-inf";
    }
    return BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_EVEN).toPlainString();
  }

  /** Four significant digits. */
  static String significant(double value) {
    return of(new double[] {value}, new double[0]).format(value);
  }

  static String probability(double p) {
    return p < 0.0005 ? "<0.001" : fixed(p, 3);
  }

  static String percent(double level) {
    return Words.rounded(100 * level, 10) + "%";
  }
}
