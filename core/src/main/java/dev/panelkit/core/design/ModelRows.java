package dev.panelkit.core.design;

import dev.panelkit.core.InputException;
import dev.panelkit.core.Internal;
import dev.panelkit.core.data.ColumnRequest;
import dev.panelkit.core.data.Labels;
import dev.panelkit.core.data.NaturalOrder;
import dev.panelkit.core.data.Table;
import dev.panelkit.core.design.internal.formula.Expr;
import dev.panelkit.core.design.internal.panel.Panel;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * A design's terms and effects in every row of a panel, which need not be the one that it was made
 * from. Lags are read from that panel's own rows.
 */
@Internal
public final class ModelRows {
  private final Panel panel;
  private final List<Variable> terms = new ArrayList<>();
  private final Effects effects;

  /** The rows in which a factor has a level that no usable row of the design has. */
  private final BitSet newLevels = new BitSet();

  /** Takes the values of the fitted terms' parts on this panel. */
  ModelRows(
      Panel panel,
      Effects effects,
      Regressors fitted,
      Map<String, Series> series,
      Map<String, Categories> factors) {
    this.panel = panel;
    this.effects = effects;
    Map<String, int[]> codes = new HashMap<>();
    for (Categories factor : factors.values()) {
      Categories known = Objects.requireNonNull(fitted.factors.get(factor.factor().text()));
      int[] own = factor.codesAmong(known.levels());
      codes.put(factor.factor().text(), own);
      Set<Integer> used = Set.copyOf(known.levelsIn(fitted.covered));
      IntStream.range(0, own.length)
          .filter(row -> factor.codes()[row] >= 0 && !used.contains(own[row]))
          .forEach(newLevels::set);
    }
    for (Term term : fitted.terms) {
      List<String> parts = term.parts().stream().map(Expr::text).toList();
      List<Series> values = parts.stream().filter(series::containsKey).map(series::get).toList();
      List<int[]> levels = parts.stream().filter(codes::containsKey).map(codes::get).toList();
      terms.add(fitted.variables.get(terms.size()).on(panel, values, levels));
    }
  }

  /** What another table must hold. */
  public static ColumnRequest columns(Design design) {
    List<Expr> parts = design.terms().stream().flatMap(term -> term.parts().stream()).toList();
    return design.model().columns(parts);
  }

  /** Those of another table, whose periods join the design's on one calendar. */
  public static ModelRows of(Design design, Table table) {
    Model model = design.model();
    Labels known = design.panel().table().labels(model.timeColumn());
    Set<String> periods = new TreeSet<>(NaturalOrder::compare);
    periods.addAll(known.levels());
    periods.addAll(table.labels(model.timeColumn()).levels());
    var panel =
        new Panel(table, model.unitColumn(), model.timeOptions().of(known), List.copyOf(periods));
    String step = design.panel().axis().step();
    if (!panel.axis().step().equals(step)) {
      throw new InputException(
          "The periods of %s do not keep to the model's step of %s. Leave out those that fall"
              + " between.",
          table.source(), step);
    }
    return new DesignBuilder(model, panel, null).rowsFor(design);
  }

  public Panel panel() {
    return panel;
  }

  /** NaN where a value is missing, or a factor has a level that the design lacks. */
  public double value(int term, int row) {
    return terms.get(term).value(row, 0);
  }

  public boolean hasNewLevel(int row) {
    return newLevels.get(row);
  }

  /** The row's level of one of the {@linkplain Design#sharedEffects shared effects}. */
  public Optional<String> level(int effect, int row) {
    Coding coding = effects.shared().get(effect);
    return coding.of(row) < 0
        ? Optional.empty()
        : Optional.of(coding.label().apply(coding.of(row)));
  }

  /** What each unit has a slope on, as the formula spells it. */
  public static List<String> trendNames(Design design) {
    return design.model().parsed().effects().stream()
        .flatMap(effect -> effect.slopes().stream())
        .map(Expr::text)
        .toList();
  }

  public double trend(int trend, int row) {
    return effects.trends().get(trend).value(row, 0);
  }
}
