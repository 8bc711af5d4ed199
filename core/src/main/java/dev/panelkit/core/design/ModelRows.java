package dev.panelkit.core.design;

import dev.panelkit.core.InputException;
import dev.panelkit.core.Internal;
import dev.panelkit.core.data.ColumnRequest;
import dev.panelkit.core.data.Labels;
import dev.panelkit.core.data.NaturalOrder;
import dev.panelkit.core.data.Table;
import dev.panelkit.core.design.internal.formula.Expr;
import dev.panelkit.core.design.internal.panel.Panel;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A design's terms and effects in every row of a panel, which need not be the one that it was made
 * from. Lags are read from that panel's own rows.
 */
@Internal
public final class ModelRows {
  private final Panel panel;
  private final List<Variable> terms;
  private final Effects effects;

  /** The rows in which a factor has a level that no usable row of the design has. */
  private final BitSet newLevels;

  ModelRows(Panel panel, List<Variable> terms, Effects effects, BitSet newLevels) {
    this.newLevels = newLevels;
    this.panel = panel;
    this.terms = terms;
    this.effects = effects;
  }

  /** What another table must hold. */
  public static ColumnRequest columns(Design design) {
    return design
        .model()
        .columns(design.terms().stream().flatMap(term -> term.parts().stream()).toList());
  }

  /** Those of another table, whose periods join the design's on one calendar. */
  public static ModelRows of(Design design, Table table) {
    Model model = design.model();
    Labels known = design.panel().table().labels(model.timeColumn());
    List<String> periods =
        Stream.of(known, table.labels(model.timeColumn()))
            .flatMap(times -> times.levels().stream())
            .distinct()
            .sorted(NaturalOrder::compare)
            .toList();
    var panel = new Panel(table, model.unitColumn(), model.timeOptions().of(known), periods);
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
