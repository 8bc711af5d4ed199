package dev.panelkit.estimators.linear;

import dev.panelkit.core.design.Design;
import dev.panelkit.core.linear.Moments;
import dev.panelkit.core.linear.Rows;
import dev.panelkit.core.linear.Solution;
import dev.panelkit.core.linear.Transform;
import dev.panelkit.core.method.Estimate;
import dev.panelkit.core.method.Findings;
import dev.panelkit.core.method.Reweighting;
import dev.panelkit.core.method.Shrinkage;
import dev.panelkit.core.toolkit.Ldl;
import dev.panelkit.core.toolkit.Matrices;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Random effects under any cluster weights, from each unit's means and each cluster's within
 * moments. The variances are estimated afresh for each weighting; the influence holds them fixed,
 * as other programs do.
 *
 * <p>σ_e² is that of the within regression. With k terms and the residuals ū_i of a regression on
 * the means, σ_u² is either (ΣT_i ū_i² − (n − k)σ_e²)/(N − tr((ΣT_i x̄x̄′)⁻¹ ΣT_i² x̄x̄′)), from a
 * regression weighted by T_i (Baltagi and Chang 1994), or Stata's Σū_i²/(n − k) − σ_e²·mean(1/T_i).
 */
final class VarianceComponents implements Reweighting {
  private final Rows levels;
  private final Design design;
  private final boolean asStata;
  private final int terms;

  /** By cluster, the within cross-products of the terms and the outcome. */
  private final Moments within;

  /** By unit, the means of the terms and the outcome, and the total weight T_i. */
  private final double[][] means;

  private final double[] lengths;

  record Variances(double unit, double error) implements Shrinkage {
    double theta(double length) {
      return 1 - Math.sqrt(error / (length * unit + error));
    }

    @Override
    public double share(int rows) {
      return share(rows, rows);
    }

    @Override
    public double share(int rows, double length) {
      return 1 - Math.pow(1 - theta(length), 2);
    }

    /** The error's variance is given for a row of the mean weight. */
    void report(Findings findings, double meanWeight) {
      findings.statistic("sigmaUnit", Math.sqrt(unit));
      findings.statistic("sigmaError", Math.sqrt(error / meanWeight));
      if (unit == 0) {
        findings.warning(
            "The variance of the unit effects is estimated at zero or less, so this is pooled least"
                + " squares.");
      }
    }
  }

  VarianceComponents(Rows levels, boolean asStata) {
    this.levels = levels;
    this.asStata = asStata;
    design = levels.design();
    terms = levels.regressors().length;
    Rows demeaned = levels.under(Transform.within());
    within = Moments.of(demeaned, withOutcome(demeaned), demeaned.regressors());
    means = Matrices.transposed(withOutcome(levels.under(Transform.unitMeans())));
    lengths = new double[design.units()];
    for (int unit = 0; unit < lengths.length; unit++) {
      lengths[unit] = Arrays.stream(design.weightsOf(unit)).sum();
      // The intercept's mean is 1, but for the root of the unit's weight.
      means[unit] = Matrices.scaled(1 / means[unit][0], means[unit]);
    }
  }

  private static double[][] withOutcome(Rows rows) {
    return Stream.concat(Arrays.stream(rows.regressors()), Stream.of(rows.outcome()))
        .toArray(double[][]::new);
  }

  Optional<Variances> variances(double[] weights) {
    double units = total(weights, unit -> 1);
    double[][] weighted = ofMeans(weights, length -> length);
    Ldl inside = factor(within.total(weights), weighted);
    double withinDf = total(weights, unit -> design.length(unit)) - units - inside.rank();
    double error = inside.pivot(terms) / withinDf;
    double[][] ofBetween = asStata ? ofMeans(weights, length -> 1) : weighted;
    Ldl across = factor(ofBetween, ofBetween);
    double betweenDf = units - across.rank();
    double unit;
    if (asStata) {
      unit = across.pivot(terms) / betweenDf - error * total(weights, i -> 1 / lengths[i]) / units;
    } else {
      double[][] squared = ofMeans(weights, length -> length * length);
      double trace = IntStream.range(0, terms).mapToDouble(j -> across.solve(squared[j])[j]).sum();
      unit = (across.pivot(terms) - betweenDf * error) / (total(weights, i -> lengths[i]) - trace);
    }
    return withinDf > 0 && betweenDf > 0 && error > 0
        ? Optional.of(new Variances(Math.max(0, unit), error))
        : Optional.empty();
  }

  /**
   * The outcome's pivot is then the sum of squared residuals. Rounding is judged against other
   * moments too.
   */
  private Ldl factor(double[][] moments, double[][] others) {
    double[] floors =
        Matrices.vector(terms + 1, j -> Math.max(1e-22 * others[j][j], 1e-11 * moments[j][j]));
    floors[terms] = Double.POSITIVE_INFINITY;
    return Ldl.of(moments, floors);
  }

  private double total(double[] weights, IntToDoubleFunction ofUnit) {
    double total = 0;
    for (int g = 0; g < weights.length; g++) {
      for (int unit = design.firstUnit(g); unit < design.firstUnit(g + 1); unit++) {
        total += weights[g] * ofUnit.applyAsDouble(unit);
      }
    }
    return total;
  }

  /** Σ f(T_i)·m_i m_i′ over the units' means. */
  private double[][] ofMeans(double[] weights, DoubleUnaryOperator ofLength) {
    double[][] sum = Matrices.zeros(terms + 1, terms + 1);
    for (int g = 0; g < weights.length; g++) {
      addMeans(sum, g, weights[g], ofLength);
    }
    return sum;
  }

  private void addMeans(double[][] sum, int cluster, double weight, DoubleUnaryOperator ofLength) {
    for (int unit = design.firstUnit(cluster); unit < design.firstUnit(cluster + 1); unit++) {
      Matrices.addOuter(
          sum, weight * ofLength.applyAsDouble(lengths[unit]), means[unit], means[unit]);
    }
  }

  @Override
  public Optional<Estimate> at(double[] weights) {
    return variances(weights)
        .flatMap(own -> gls(weights, length -> length * Math.pow(1 - own.theta(length), 2)));
  }

  /** The moments of GLS are the within moments, and those of the means times T_i(1 − θ_i)². */
  private Optional<Estimate> gls(double[] weights, DoubleUnaryOperator ofLength) {
    double[][] moments = ofMeans(weights, ofLength);
    Matrices.add(moments, 1, within.total(weights));
    Solution solution = Solution.of(Arrays.copyOf(moments, terms));
    IntFunction<double[]> influence =
        g -> {
          double[][] own = Matrices.scaled(1, within.cluster(g));
          addMeans(own, g, 1, ofLength);
          return solution.influence(Moments.score(Arrays.copyOf(own, terms), solution.slopes()));
        };
    return Optional.of(solution)
        .filter(levels::isIdentifiedBy)
        .map(solved -> levels.estimate(solved.slopes(), influence));
  }
}
