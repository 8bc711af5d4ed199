package dev.panelkit.inference.checks;

import dev.panelkit.core.InputException;
import dev.panelkit.core.Internal;
import dev.panelkit.core.check.Check;
import dev.panelkit.core.check.Evidence;
import dev.panelkit.core.check.MethodFit;
import dev.panelkit.core.design.Design;
import dev.panelkit.core.linear.Transform;
import dev.panelkit.core.method.Fit;
import dev.panelkit.core.method.Residuals;
import dev.panelkit.core.plugin.Named;
import dev.panelkit.core.plugin.Options;
import dev.panelkit.core.result.Diagnostic;
import dev.panelkit.core.result.Factors;
import dev.panelkit.core.result.HypothesisTest;
import dev.panelkit.core.result.Topic;
import dev.panelkit.core.toolkit.Matrices;
import dev.panelkit.core.toolkit.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Pesaran's (2004) CD on each method's own residuals: the sum over pairs of units of √T_ij·ρ_ij,
 * over the root of the number of pairs, where ρ_ij is their correlation in the T_ij periods that
 * they share. Units with the same periods are summed first, so a balanced panel takes one pass.
 */
@Internal
public final class CdCheck extends Named implements Check {
  static final String NAME = "Pesaran's CD";

  public CdCheck() {
    super("cd", "Pesaran's CD test of dependence between units, on each method's own residuals");
  }

  @Override
  public boolean runsByDefault() {
    return false;
  }

  @Override
  public void run(Evidence evidence, Options options) {
    Design design = Assumptions.wholeDesign(evidence).absorbingPeriodDummies();
    List<MethodFit> linear = Assumptions.linear(evidence);
    for (MethodFit column : linear) {
      Fit fit = column.fit();
      Residuals residuals =
          fit.findAbility(Residuals.class).orElseGet(() -> residuals(design, fit));
      HypothesisTest test = test(residuals).about(Topic.essential(Topic.Kind.DEPENDENCE, ""));
      column.findings().test(test.asking("Are the units' residuals correlated, by Pesaran's CD?"));
    }
    if (!design.sharedEffects().isEmpty()
        || linear.stream()
            .anyMatch(column -> column.fit().findAbility(Factors.class).isPresent())) {
      evidence.advise(
          new Diagnostic(
              "cd-after-effects",
              "After time effects or factors Pesaran's CD is biased and has little power (Juodis"
                  + " and Reese 2022). Rely on the check dependence."));
    }
  }

  /** The outcome less the fit's terms and factors, and less the effects that then fit best. */
  private static Residuals residuals(Design design, Fit fit) {
    double[] left =
        fit.findAbility(Factors.class)
            .map(factors -> Matrices.scaled(-1, factors.explained(design)))
            .orElseGet(() -> new double[design.rows()]);
    double[] coefficients = fit.coefficients();
    for (int column = 0; column <= design.outcome(); column++) {
      double factor = 1;
      if (column < design.outcome()) {
        int place = fit.terms().indexOf(design.terms().get(column).name());
        factor = place < 0 ? 0 : -coefficients[place];
      }
      for (int row = 0; row < left.length; row++) {
        left[row] += factor * design.value(column, row);
      }
    }
    double[] weighted = Transform.within().apply(design).withoutEffects(left);
    Arrays.setAll(weighted, row -> weighted[row] / Math.sqrt(design.weight(row)));
    return new Residuals(design, weighted, "");
  }

  /** The limit on the rows times the patterns of periods. */
  private static final double MOST_WORK = 2e9;

  /**
   * Some units' residuals, standardised over some periods and summed, and how many of them vary
   * there.
   */
  private record Standardised(double[] sum, long units) {}

  private static HypothesisTest test(Residuals residuals) {
    Design design = residuals.design();
    Map<BitSet, List<double[]>> byPattern = byPattern(design, residuals.values());
    if ((double) byPattern.size() * design.units() * design.periods() > MOST_WORK) {
      throw new InputException(
          "The units have %s patterns of periods, which is too many to compare in pairs. Use the"
              + " check dependence.",
          Words.number(byPattern.size()));
    }
    List<Map.Entry<BitSet, List<double[]>>> patterns = List.copyOf(byPattern.entrySet());
    double sum = 0;
    double pairs = 0;
    for (int a = 0; a < patterns.size(); a++) {
      design.execution().check();
      for (int b = 0; b <= a; b++) {
        BitSet shared = (BitSet) patterns.get(a).getKey().clone();
        shared.and(patterns.get(b).getKey());
        Standardised first = standardised(patterns.get(a), shared);
        Standardised second = standardised(patterns.get(b), shared);
        double correlations = Matrices.dot(first.sum, second.sum);
        sum +=
            Math.sqrt(shared.cardinality())
                * (a == b ? (correlations - (double) first.units) / 2 : correlations);
        pairs +=
            a == b ? first.units * (first.units - 1.0) / 2 : (double) first.units * second.units;
      }
    }
    return pairs == 0
        ? HypothesisTest.unavailable(NAME, "no two units share two periods")
        : HypothesisTest.normal(NAME, sum / Math.sqrt(pairs)).noting(residuals.note());
  }

  private static Map<BitSet, List<double[]>> byPattern(Design design, double[] residuals) {
    Map<BitSet, List<double[]>> byPattern = new LinkedHashMap<>();
    for (int unit = 0; unit < design.units(); unit++) {
      int[] rows =
          IntStream.range(design.firstRow(unit), design.firstRow(unit + 1))
              .filter(row -> !Double.isNaN(residuals[row]))
              .toArray();
      var pattern = new BitSet();
      Arrays.stream(rows).map(design::period).forEach(pattern::set);
      List<double[]> alike = byPattern.computeIfAbsent(pattern, key -> new ArrayList<>());
      alike.add(Matrices.select(residuals, rows));
    }
    return byPattern;
  }

  private static Standardised standardised(
      Map.Entry<BitSet, List<double[]>> pattern, BitSet shared) {
    int[] periods = pattern.getKey().stream().toArray();
    int[] places =
        IntStream.range(0, periods.length).filter(place -> shared.get(periods[place])).toArray();
    double[] sum = new double[places.length];
    double[] values = new double[places.length];
    long units = 0;
    for (double[] unit : pattern.getValue()) {
      double mean = Arrays.stream(places).mapToDouble(place -> unit[place]).sum() / places.length;
      Arrays.setAll(values, t -> unit[places[t]] - mean);
      double squares = Matrices.dot(values, values);
      if (squares > 1e-20 * Matrices.dot(unit, unit)) {
        Matrices.add(sum, 1 / Math.sqrt(squares), values);
        units++;
      }
    }
    return new Standardised(sum, units);
  }
}
