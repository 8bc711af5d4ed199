package dev.panelkit.core.design;

import static java.util.Objects.requireNonNull;

import dev.panelkit.core.Execution;
import dev.panelkit.core.InputException;
import dev.panelkit.core.data.Labels;
import dev.panelkit.core.internal.Panel;
import dev.panelkit.core.internal.Words;
import dev.panelkit.core.internal.formula.Evaluator;
import dev.panelkit.core.internal.formula.Expr;
import dev.panelkit.core.internal.formula.ExpressionParser;
import dev.panelkit.core.internal.formula.Exprs;
import dev.panelkit.core.internal.formula.Formula;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Evaluates a model on a panel and chooses its rows. */
final class DesignBuilder {
  /** The share of rows lost to gaps at which the time step is called into question. */
  private static final double MANY = 0.1;

  private final Model model;
  private final Panel panel;
  private final Formula formula;
  private final Evaluator evaluator;
  private final RowChoice choice;
  private final Map<String, Series> series = new HashMap<>();
  private final Map<String, Categories> factors = new HashMap<>();

  DesignBuilder(Model model, Panel panel) {
    this.model = model;
    this.panel = panel;
    formula = Formula.parse(model.formula());
    evaluator = new Evaluator(panel, model.required("time"));
    choice = new RowChoice(panel);
  }

  Design build(Execution execution) {
    checkEffects();
    Set<String> predetermined = predetermined();
    evaluator.load(model.columns().numbers(), execution);
    model.setting("where").ifPresent(this::filter);
    require(formula.outcome());
    for (List<Expr> term : formula.terms()) {
      execution.check();
      term.forEach(this::require);
    }
    double[] weights = model.setting("weights").map(this::weights).orElse(null);
    Layout.Clusters clusters = model.setting("cluster").map(this::clusters).orElse(null);
    if (model.setting("keep-singletons").isEmpty()) {
      choice.dropSingletons(model.features().contains(Feature.TIME_EFFECTS));
    }
    var layout = new Layout(panel, choice, clusters);
    var regressors = new Regressors(formula, layout, series, factors, predetermined);
    regressors.variables.add(
        new Variable(
            panel, List.of(requireNonNull(series.get(formula.outcome().text()))), List.of()));
    var remarks =
        new Design.Remarks(
            List.copyOf(regressors.notes),
            evaluator.undefined(),
            evaluator.unmatched(),
            choice.lostToGaps());
    return new Design(
        model,
        Regressors.nameOf(formula.outcome()),
        layout,
        regressors,
        weights,
        remarks,
        execution);
  }

  static Optional<String> gapWarning(long lost, Sample sample) {
    return lost <= MANY * (lost + sample.observations())
        ? Optional.empty()
        : Optional.of(
            Words.count(lost, "row")
                + " lost a lag to a gap in time, at a step of "
                + sample.timeStep()
                + ". If the periods follow one another, as trading days or survey waves do, give"
                + " --time-step consecutive.");
  }

  private void checkEffects() {
    for (String effect : formula.effects()) {
      if (Stream.of("unit", "time")
          .noneMatch(index -> Words.fold(model.required(index)).equals(Words.fold(effect)))) {
        throw new InputException(
            "The effect "
                + Words.quote(effect)
                + " cannot be absorbed: only "
                + model.required("unit")
                + " and "
                + model.required("time")
                + " may follow the bar. Put it among the terms as i("
                + new Expr.Column(effect).text()
                + ").");
      }
    }
  }

  /** The predetermined columns, as the formula spells them. */
  private Set<String> predetermined() {
    Set<String> found = new HashSet<>();
    Set<String> read = new LinkedHashSet<>();
    formula.terms().forEach(term -> term.forEach(part -> Exprs.collect(part, read, read)));
    for (String name : model.predeterminedColumns()) {
      found.add(
          read.contains(name)
              ? name
              : read.stream()
                  .filter(column -> Words.fold(column).equals(Words.fold(name)))
                  .findFirst()
                  .orElseThrow(
                      () ->
                          new InputException(
                              "--predetermined names "
                                  + Words.quote(name)
                                  + ", which no term reads. "
                                  + Words.suggest(name, read, "columns that the terms read"))));
    }
    return found;
  }

  private void filter(String condition) {
    double[] keep = evaluator.values(ExpressionParser.filter(condition));
    for (int row = 0; row < keep.length; row++) {
      if (keep[row] != 0 && keep[row] != 1 && !Double.isNaN(keep[row])) {
        throw new InputException(
            "The filter "
                + Words.quote(condition)
                + " gives "
                + Words.plain(keep[row])
                + " at "
                + panel.place(row)
                + ", which is neither true nor false. Write a comparison, such as year >= 1980.");
      }
    }
    choice.drop("excluded by --where", row -> keep[row] == 0);
    choice.dropMissing("with a value missing in --where", keep);
  }

  private void require(Expr expr) {
    if (series.containsKey(expr.text()) || factors.containsKey(expr.text())) {
      return;
    }
    if (expr instanceof Expr.Factor factor) {
      Categories categories = Categories.of(factor, panel, evaluator);
      factors.put(expr.text(), categories);
      choice.dropMissing(factor.argument(), row -> categories.codes()[row] < 0);
      return;
    }
    var values = new Series(expr, panel, evaluator);
    series.put(expr.text(), values);
    if (expr instanceof Expr.Column) {
      choice.dropMissing(RowChoice.missingIn(expr), values.direct);
    } else {
      choice.dropMissing(expr, row -> Double.isNaN(values.value(row, 0)));
    }
  }

  private double[] weights(String column) {
    double[] weights = evaluator.values(new Expr.Column(column));
    for (int row = 0; row < weights.length; row++) {
      if (weights[row] < 0 && choice.keeps(row)) {
        throw new InputException(
            "The weight "
                + Words.quote(column)
                + " is "
                + Words.plain(weights[row])
                + " at "
                + panel.place(row)
                + ", and weights cannot be negative. Correct it, or leave the row out with"
                + " --where.");
      }
    }
    choice.drop(
        "with a weight that is zero or missing",
        row -> weights[row] == 0 || Double.isNaN(weights[row]));
    return weights;
  }

  private Layout.Clusters clusters(String column) {
    Labels labels = panel.table().labels(column);
    int[] codes = panel.arrange(labels.codes());
    choice.drop("without a cluster", row -> codes[row] < 0);
    return new Layout.Clusters(column, codes, labels.levels());
  }
}
