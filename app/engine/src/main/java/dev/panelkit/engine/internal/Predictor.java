package dev.panelkit.engine.internal;

import dev.panelkit.core.design.Design;
import dev.panelkit.core.design.Grouping;
import dev.panelkit.core.design.ModelRows;
import dev.panelkit.core.design.internal.panel.Panel;
import dev.panelkit.core.result.Factors;
import dev.panelkit.core.result.FittedRow;
import dev.panelkit.core.toolkit.Matrices;
import dev.panelkit.core.toolkit.UnitBasis;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** The value of each level of a fitted model's effects, and with those its fit in any rows. */
public final class Predictor {
  private final FittedModel model;
  private final Design design;

  /** By unit: its constant, and then its slope on each trend. */
  private final Map<String, double[]> ofUnits = new LinkedHashMap<>();

  /** For each shared effect, by level. */
  private final List<Map<String, Double>> shared = new ArrayList<>();

  public Predictor(FittedModel model) {
    this.model = model;
    design = model.design;
    double[] own = model.rows().mapToDouble(FittedRow::unitEffect).toArray();
    for (int unit = 0; unit < design.units(); unit++) {
      double[] effects = Arrays.copyOfRange(own, design.firstRow(unit), design.firstRow(unit + 1));
      ofUnits.put(design.unitLabel(unit), onTrends(effects, design.trendsOf(unit)));
    }
    ModelRows rows = ModelRows.of(design, design.panel().table());
    for (Grouping effect : design.sharedEffects()) {
      int[] examples = new int[effect.levels()];
      IntStream.range(0, design.rows())
          .forEach(row -> examples[effect.level(row)] = design.panelRow(row));
      Map<String, Double> values = new LinkedHashMap<>();
      for (int level = 0; level < examples.length; level++) {
        values.put(
            rows.level(shared.size(), examples[level]).orElseThrow(),
            model.shared[shared.size()][level]);
      }
      shared.add(values);
    }
  }

  /**
   * The constant and the slopes that give a unit's effects. The last slope is that on what the
   * earlier trends leave of the last, and so on backwards.
   */
  private static double[] onTrends(double[] effects, List<double[]> trends) {
    double[] rest = effects.clone();
    double[] ones = Matrices.ones(rest.length);
    double[] coefficients = new double[1 + trends.size()];
    for (int q = trends.size() - 1; q >= 0; q--) {
      UnitBasis earlier = UnitBasis.of(ones, trends.subList(0, q));
      if (UnitBasis.of(ones, trends.subList(0, q + 1)).rank() > earlier.rank()) {
        double[] apart = trends.get(q).clone();
        double[] left = rest.clone();
        earlier.remove(apart);
        earlier.remove(left);
        coefficients[1 + q] = Matrices.dot(apart, left) / Matrices.dot(apart, apart);
        Matrices.add(rest, -coefficients[1 + q], trends.get(q));
      }
    }
    coefficients[0] = Arrays.stream(rest).average().orElseThrow();
    return coefficients;
  }

  /** Each effect by level: the units' constants, their slopes as in id[t], and the shared ones. */
  public Map<String, Map<String, Double>> effects() {
    String unit = Objects.requireNonNull(design.model().settings().get("unit"));
    List<String> names = new ArrayList<>(List.of(unit));
    ModelRows.trendNames(design).forEach(trend -> names.add(unit + "[" + trend + "]"));
    Map<String, Map<String, Double>> effects = new LinkedHashMap<>();
    for (String name : names) {
      int place = effects.size();
      Map<String, Double> values = new LinkedHashMap<>();
      ofUnits.forEach((label, own) -> values.put(label, own[place]));
      effects.put(name, values);
    }
    for (int f = 0; f < shared.size(); f++) {
      effects.put(design.sharedEffects().get(f).name(), shared.get(f));
    }
    return effects;
  }

  /** For each row of the panel, the sum of its terms. It is NaN where one is missing. */
  public double[] linear(ModelRows rows) {
    return Matrices.vector(rows.panel().rows(), row -> model.linear(term -> rows.value(term, row)));
  }

  /**
   * The same for its effects, which are NaN where the fit has none for its unit, period or level.
   */
  public double[] effectsIn(ModelRows rows) {
    double[] sums =
        model
            .factors
            .map(own -> explained(own, rows.panel()))
            .orElseGet(() -> new double[rows.panel().rows()]);
    for (int row = 0; row < sums.length; row++) {
      double[] own = ofUnits.get(rows.panel().unitLabel(row));
      sums[row] += own == null ? Double.NaN : own[0];
      for (int q = 0; own != null && q < design.trends(); q++) {
        sums[row] += own[1 + q] * rows.trend(q, row);
      }
      for (int f = 0; f < shared.size(); f++) {
        sums[row] += rows.level(f, row).map(shared.get(f)::get).orElse(Double.NaN);
      }
    }
    return sums;
  }

  /** As among the fitted values, a unit that the factors' fit left out has no loadings. */
  private static double[] explained(Factors factors, Panel panel) {
    Map<String, Integer> units = new HashMap<>();
    factors.units().forEach(unit -> units.put(unit, units.size()));
    int[] periods =
        IntStream.range(0, panel.axis().periods())
            .map(period -> factors.periods().indexOf(panel.axis().name(period)))
            .toArray();
    double[] sums = new double[panel.rows()];
    for (int row = 0; row < sums.length; row++) {
      Integer unit = units.get(panel.unitLabel(row));
      int period = periods[panel.period(row)];
      for (int a = 0; unit != null && a < factors.paths().length; a++) {
        sums[row] +=
            period < 0 ? Double.NaN : factors.loadings()[a][unit] * factors.paths()[a][period];
      }
    }
    return sums;
  }
}
