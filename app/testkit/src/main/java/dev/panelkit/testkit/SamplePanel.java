package dev.panelkit.testkit;

import dev.panelkit.core.Execution;
import dev.panelkit.core.Internal;
import dev.panelkit.core.data.Labels;
import dev.panelkit.core.data.Table;
import dev.panelkit.core.design.Design;
import dev.panelkit.core.design.Feature;
import dev.panelkit.core.design.Model;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;

/**
 * A seeded dynamic panel with the columns id, group, t, y, x and w. Units nest in groups, and w is
 * a weight. From w come a sector, between which units move, and a column p with its instrument z.
 * Each change gives a copy.
 */
@Internal
public record SamplePanel(List<Row> rows) {
  /** One unit in one period. */
  public record Row(String id, String group, int t, double y, double x, double w) {}

  public static SamplePanel balanced(long seed, int units, int periods) {
    var random = new Random(seed);
    double[] shocks = random.doubles(periods + 1L, -0.3, 0.3).toArray();
    List<Row> rows = new ArrayList<>();
    for (int unit = 0; unit < units; unit++) {
      double effect = random.nextGaussian();
      double y = 2 * effect + random.nextGaussian();
      for (int t = 0; t <= periods; t++) {
        double x = 0.2 * effect + random.nextGaussian();
        y = effect + 0.5 * y + 0.7 * x + shocks[t] + random.nextGaussian();
        rows.add(
            new Row(
                "u" + unit, "g" + unit * 7 % (units / 2), t, y, x, 0.5 + 2 * random.nextDouble()));
      }
    }
    return new SamplePanel(rows);
  }

  /** Units that enter late and leave early, with gaps and missing values. */
  public static SamplePanel unbalanced(long seed, int units, int periods) {
    var random = new Random(seed + 1);
    int[] cuts = random.ints(2L * units, 0, 1 + periods / 4).toArray();
    List<Row> rows = new ArrayList<>();
    for (Row row : balanced(seed, units, periods).rows) {
      int unit = Integer.parseInt(row.id.substring(1));
      double luck = random.nextDouble();
      if (row.t >= cuts[unit] && row.t <= periods - cuts[units + unit] && luck > 0.03) {
        rows.add(new Row(row.id, row.group, row.t, row.y, luck > 0.97 ? Double.NaN : row.x, row.w));
      }
    }
    return new SamplePanel(rows);
  }

  /**
   * An author's panel, with the columns id, t, y and x. Unless it has group and w, both are made
   * up.
   */
  static SamplePanel of(Table table) {
    Labels ids = table.labels("id");
    double[] t = table.numbers("t");
    double[] y = table.numbers("y");
    double[] x = table.numbers("x");
    boolean whole = table.names().containsAll(List.of("group", "w"));
    Labels groups = table.labels(whole ? "group" : "id");
    var random = new Random(1);
    List<Row> rows = new ArrayList<>();
    for (int r = 0; r < table.rows(); r++) {
      int unit = ids.codes()[r];
      String group = whole ? groups.levels().get(groups.codes()[r]) : "g" + unit / 2;
      double weight = whole ? table.numbers("w")[r] : 0.5 + 2 * random.nextDouble();
      rows.add(new Row(ids.levels().get(unit), group, (int) t[r], y[r], x[r], weight));
    }
    return new SamplePanel(rows);
  }

  /** The panel's model, with some features. */
  public static Model model(String formula, Set<Feature> features) {
    List<String> effects = new ArrayList<>();
    if (features.contains(Feature.UNIT_TRENDS)) {
      effects.add("id[t]");
    }
    if (features.contains(Feature.TIME_EFFECTS)) {
      effects.add("t");
    }
    if (features.contains(Feature.FURTHER_EFFECTS)) {
      effects.add("sector");
    }
    String absorbed = effects.isEmpty() ? "" : " | " + String.join(" + ", effects);
    String instrumented = features.contains(Feature.INSTRUMENTS) ? " | p ~ z" : "";
    Model model = Model.of(formula + absorbed + instrumented).unit("id").time("t");
    model = features.contains(Feature.WEIGHTS) ? model.weights("w") : model;
    model = features.contains(Feature.CLUSTERS) ? model.cluster("group") : model;
    model = features.contains(Feature.CROSSED_CLUSTERS) ? model.cluster("group,t") : model;
    model = features.contains(Feature.ENDOGENOUS) ? model.endogenous("x") : model;
    model =
        features.contains(Feature.LISTED_INSTRUMENTS)
            ? model.instruments("gmm(y, 2:3) + iv(x + z)")
            : model;
    return features.contains(Feature.PREDETERMINED) ? model.predetermined("x") : model;
  }

  public SamplePanel map(UnaryOperator<Row> change) {
    return new SamplePanel(rows.stream().map(change).toList());
  }

  public SamplePanel shuffled() {
    List<Row> shuffled = new ArrayList<>(rows);
    Collections.shuffle(shuffled, new Random(5));
    return new SamplePanel(shuffled);
  }

  /** Gives the units other names, in another order. */
  public SamplePanel relabelled() {
    return map(
        r ->
            new Row(
                Integer.toHexString(r.id.hashCode() * 0x9e3779b9), r.group, r.t, r.y, r.x, r.w));
  }

  public SamplePanel scaled(double ofY, double ofX) {
    return map(r -> new Row(r.id, r.group, r.t, ofY * r.y, ofX * r.x, r.w));
  }

  SamplePanel shifted(int inT, double inY, double inX) {
    return map(r -> new Row(r.id, r.group, r.t + inT, r.y + inY, r.x + inX, r.w));
  }

  /** Repeats each of a design's clusters as often as its weight says, under new names. */
  public SamplePanel resampled(Design design, double[] weights) {
    Map<String, Double> copies = new HashMap<>();
    for (int g = 0; g < weights.length; g++) {
      copies.put(design.clusterLabel(g), weights[g]);
    }
    List<Row> drawn = new ArrayList<>();
    for (Row r : rows) {
      String cluster = design.features().contains(Feature.CLUSTERS) ? r.group : r.id;
      for (int copy = 0; copy < copies.getOrDefault(cluster, 0.0); copy++) {
        drawn.add(new Row(r.id + "-" + copy, r.group + "-" + copy, r.t, r.y, r.x, r.w));
      }
    }
    return new SamplePanel(drawn);
  }

  public Table table() {
    return Table.builder("the sample panel")
        .labels("id", rows.stream().map(Row::id).toArray(String[]::new))
        .labels("group", rows.stream().map(Row::group).toArray(String[]::new))
        .numbers("t", column(Row::t))
        .numbers("y", column(Row::y))
        .numbers("x", column(Row::x))
        .numbers("w", column(Row::w))
        .numbers("sector", column(r -> Math.floor(3 * r.w)))
        .numbers("z", column(r -> Math.sin(1000 * r.w)))
        .numbers("p", column(r -> Math.sin(1000 * r.w) + 0.3 * Math.cos(777 * r.w)))
        .build();
  }

  public Design design(String formula, Set<Feature> features) {
    return model(formula, features).design(table(), Execution.sequential());
  }

  private double[] column(ToDoubleFunction<Row> value) {
    return rows.stream().mapToDouble(value).toArray();
  }
}
