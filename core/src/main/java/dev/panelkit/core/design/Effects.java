package dev.panelkit.core.design;

import dev.panelkit.core.InputException;
import dev.panelkit.core.design.internal.formula.Evaluator;
import dev.panelkit.core.design.internal.formula.Expr;
import dev.panelkit.core.design.internal.formula.Exprs;
import dev.panelkit.core.design.internal.formula.Formula;
import dev.panelkit.core.design.internal.formula.Trend;
import dev.panelkit.core.design.internal.panel.Panel;
import dev.panelkit.core.toolkit.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * What a formula absorbs beyond a level for each unit.
 *
 * @param shared the effects that units share, with any time effects first
 * @param trends what each unit has a slope on
 */
record Effects(List<Coding> shared, boolean hasTime, List<Variable> trends) {
  /** Evaluates the effects, and drops the rows that lack one. */
  static Effects of(
      Formula formula, Model model, Panel panel, Evaluator evaluator, RowChoice choice) {
    List<Coding> shared = new ArrayList<>();
    List<Variable> trends = new ArrayList<>();
    for (Formula.Effect effect : formula.effects()) {
      if (model.isOfUnit(effect)) {
        for (Expr slope : effect.slopes()) {
          Evaluator withTime = evaluator.with(new Trend(panel, model.timeColumn()));
          trends.add(trend(slope, panel, withTime, choice));
        }
      } else if (!effect.slopes().isEmpty()) {
        throw new InputException(
            "In %s, only the unit, %s, can absorb slopes. Put others among the terms, as in"
                + " i(region):t.",
            Words.quote(effect.text()), model.unitColumn());
      } else {
        Coding coding = Coding.of(effect.columns(), model, panel);
        choice.drop("with " + Words.oneLine(coding.name()) + " missing", row -> coding.of(row) < 0);
        shared.add(model.isOfTime(effect) ? 0 : shared.size(), coding);
      }
    }
    return new Effects(shared, formula.effects().stream().anyMatch(model::isOfTime), trends);
  }

  private static Variable trend(Expr slope, Panel panel, Evaluator evaluator, RowChoice choice) {
    var values = new Series(slope, panel, evaluator);
    choice.dropMissing(slope, row -> Double.isNaN(values.value(row, 0)), false);
    return new Variable(panel, List.of(values), List.of(), Exprs.distinctLags(slope));
  }

  boolean isTime(Coding effect) {
    return hasTime && shared.get(0).name().equals(effect.name());
  }

  List<Grouping> groupings(Layout layout) {
    Function<Coding, Grouping> grouping =
        effect -> isTime(effect) ? layout.periods(effect.name()) : Grouping.of(effect, layout.rows);
    return shared.stream().map(grouping).toList();
  }

  Effects withTime(Model model, Panel panel) {
    Coding periods = Coding.of(List.of(model.timeColumn()), model, panel);
    return new Effects(Stream.concat(Stream.of(periods), shared.stream()).toList(), true, trends);
  }

  Effects withoutTime() {
    return new Effects(hasTime ? shared.subList(1, shared.size()) : shared, false, trends);
  }
}
