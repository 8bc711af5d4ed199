package dev.panelkit.core.design;

import static java.util.Objects.requireNonNull;

import dev.panelkit.core.Execution;
import dev.panelkit.core.InputException;
import dev.panelkit.core.design.Consensus.PartSurvey;
import dev.panelkit.core.design.internal.formula.Evaluator;
import dev.panelkit.core.design.internal.formula.Expr;
import dev.panelkit.core.design.internal.formula.Exprs;
import dev.panelkit.core.design.internal.formula.Formula;
import dev.panelkit.core.design.internal.formula.Trend;
import dev.panelkit.core.design.internal.panel.Panel;
import dev.panelkit.core.design.internal.panel.StepAdvice;
import dev.panelkit.core.toolkit.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Evaluates a model on a panel and chooses its rows. */
final class DesignBuilder {
  private final Model model;
  private final Panel panel;
  private final Formula formula;
  private final Evaluator evaluator;

  /** For the formula, in which the time column is a trend. */
  private final Evaluator ofTerms;

  private final List<String> notes = new ArrayList<>();
  private final RowChoice choice;
  private final Map<String, Series> series = new HashMap<>();
  private final Map<String, Categories> factors = new HashMap<>();

  /** What is known of the whole; null unless the panel is a part. */
  private final @Nullable Consensus whole;

  /** What choosing the rows has evaluated on the way. */
  record Chosen(
      @Nullable Filter filter,
      double @Nullable [] weights,
      Clustering clustering,
      Effects effects,
      boolean lostSingletons) {}

  DesignBuilder(Model model, Panel panel, @Nullable Consensus whole) {
    this.whole = whole;
    this.model = model;
    this.panel = panel;
    formula = model.parsed();
    evaluator = new Evaluator(panel);
    choice = new RowChoice(panel, model::nameOf);
    Optional<Trend> trend = trend();
    ofTerms = trend.map(evaluator::with).orElse(evaluator);
    trend.map(Trend::note).ifPresent(notes::add);
    for (String column : model.textColumns) {
      notes.add(Words.oneLine(column) + " holds text, so it is taken as categories.");
    }
  }

  /** Empty unless the formula reads the time column as a number, and that does not count evenly. */
  private Optional<Trend> trend() {
    return Stream.concat(Stream.of(formula.outcome()), model.parts())
        .flatMap(Exprs::amounts)
        .filter(model::isTime)
        .findFirst()
        .map(column -> new Trend(panel, column))
        .filter(trend -> !trend.isAsWritten());
  }

  /** Only the allowed rows of the panel are used, if any are named. */
  Design build(Execution execution, @Nullable BitSet allowed) {
    Set<String> predetermined = declared("--predetermined", model.predetermined);
    Set<String> endogenous = declared("--endogenous", model.endogenous);
    requireOneAccount(predetermined, endogenous);
    Chosen chosen = chooseRows(execution, allowed);
    PartSurvey survey = whole == null ? null : whole.survey();
    if (survey != null) {
      factors.replaceAll((text, own) -> own.among(requireNonNull(survey.factors().get(text))));
    }
    Coding clusters = chosen.clustering.holdingUnits(panel, choice).orElse(null);
    var layout = new Layout(panel, choice, clusters, survey);
    var given = new Regressors.Ingredients(model, series, predetermined, endogenous, whole);
    var regressors = new Regressors(given, formula, factors, Set.of(), layout, layout.rows);
    DesignRemarks remarks = remarks(layout, regressors, chosen.filter);
    Set<String> names = regressors.terms.stream().map(Term::name).collect(Collectors.toSet());
    Supplier<Design> wider =
        chosen.lostSingletons ? rebuilder(model.keepSingletons(), panel, execution, allowed) : null;
    var setting =
        new Design.Setting(model, chosen, names, remarks, execution, Map.of(), null, wider);
    return new Design(setting, layout, regressors, chosen.effects);
  }

  /** In place of building a design: evaluates the terms and effects of one that exists. */
  ModelRows rowsFor(Design design) {
    Effects effects = Effects.of(formula, model, panel, evaluator, choice);
    if (design.sharedEffects().size() > effects.shared().size()) {
      effects = effects.withTime(model, panel);
    }
    if (!ofTerms.equals(evaluator) || design.trends() > 0) {
      panel.axis().requireCountingAs(design.panel().axis());
    }
    design.terms().forEach(term -> term.parts().forEach(this::evaluate));
    return new ModelRows(panel, effects, design.regressors, series, factors);
  }

  /** In place of building a design: tells which periods and levels the usable rows have. */
  PartSurvey survey() {
    chooseRows(Execution.sequential(), null);
    Map<String, Map<String, Boolean>> levels = new HashMap<>();
    factors.forEach((text, own) -> levels.put(text, own.survey(choice)));
    factors.values().removeIf(own -> !Categories.isLagOfWords(own.factor(), panel));
    long[] rows = Arrays.stream(choice.rowsByPeriod()).asLongStream().toArray();
    return new PartSurvey(rows, levels, Set.copyOf(factors.keySet()));
  }

  private Chosen chooseRows(Execution execution, @Nullable BitSet allowed) {
    // The time column may be text, and is parsed only if something needs it as it is written.
    Predicate<String> isNumber = column -> !model.isTime(column) || panel.table().isNumeric(column);
    evaluator.load(model.columns().numbers().stream().filter(isNumber).toList(), execution);
    Filter filter =
        model.where == null ? null : new Filter(model.where, model, panel, evaluator, choice);
    require(formula.outcome());
    for (Expr part : formula.parts().toList()) {
      execution.check();
      require(part);
    }
    // A missing instrument costs GMM an equation at most, and no other method anything.
    model.parts().forEach(this::evaluate);
    double[] weights = model.weights == null ? null : weights(model.weights);
    Clustering clustering = Clustering.of(model, panel);
    clustering.ways().forEach(way -> choice.drop("without a cluster", row -> way.of(row) < 0));
    Effects effects = Effects.of(formula, model, panel, evaluator, choice);
    if (allowed != null) {
      choice.drop("outside the common sample", row -> !allowed.get(row));
    }
    boolean lostSingletons = false;
    if (!model.keepSingletons && whole != null) {
      choice.dropSingletons(whole.lonePeriods());
    } else if (!model.keepSingletons) {
      lostSingletons = choice.dropSingletons(effects);
    }
    return new Chosen(filter, weights, clustering, effects, lostSingletons);
  }

  private static Supplier<Design> rebuilder(
      Model model, Panel panel, Execution execution, @Nullable BitSet allowed) {
    return () -> new DesignBuilder(model, panel, null).build(execution, allowed);
  }

  private DesignRemarks remarks(Layout layout, Regressors regressors, @Nullable Filter filter) {
    long lost = choice.lostToGaps;
    String advice = DesignRemarks.areMany(lost, layout.sample) ? StepAdvice.of(panel) : "";
    return new DesignRemarks(
        List.copyOf(notes),
        List.copyOf(regressors.notes),
        evaluator.undefined(),
        evaluator.unmatched(),
        new DesignRemarks.Tally(lost, advice),
        excludedButRead(layout, regressors, filter));
  }

  /** That lags reach back before a chosen span of periods surprises nobody. */
  private static DesignRemarks.Tally excludedButRead(
      Layout layout, Regressors regressors, @Nullable Filter filter) {
    if (filter == null || !filter.testsValues) {
      return DesignRemarks.Tally.NONE;
    }
    var excluded = new ExcludedRows(layout, regressors.variables, filter);
    for (int column = 0; column < regressors.variables.size(); column++) {
      boolean shifts =
          Arrays.stream(regressors.variables.get(column).lags()).anyMatch(lag -> lag != 0);
      for (int row = 0; shifts && row < layout.rows.length; row++) {
        excluded.read(column, row, 0);
      }
    }
    return new DesignRemarks.Tally(excluded.count(), excluded.example());
  }

  private void requireOneAccount(Set<String> predetermined, Set<String> endogenous) {
    if (!model.listedInstruments().isEmpty()
        && !(predetermined.isEmpty() && endogenous.isEmpty())) {
      throw new InputException(
          "--instruments lists every instrument, so %s has nothing to add. Leave it out, and write"
              + " gmm(x, %s:99) for such a column.",
          endogenous.isEmpty() ? "--predetermined" : "--endogenous", endogenous.isEmpty() ? 1 : 2);
    }
    List<String> both = endogenous.stream().filter(predetermined::contains).sorted().toList();
    if (!both.isEmpty()) {
      throw new InputException(
          "Both --endogenous and --predetermined name %s. Choose one: an endogenous column may"
              + " respond to the present shock too.",
          Words.list(both));
    }
  }

  /** The columns that an option names, as the formula spells them. */
  private Set<String> declared(String option, List<String> names) {
    Set<String> found = new HashSet<>();
    Set<String> read = formula.termColumns();
    for (String name : names) {
      List<String> alike = read.stream().filter(column -> Words.alike(column, name)).toList();
      if (alike.isEmpty()) {
        String advice = Words.suggest(name, read, "columns that the terms read");
        throw new InputException(
            "%s names %s, which no term reads. %s", option, Words.quote(name), advice);
      }
      found.add(alike.contains(name) ? name : alike.get(0));
    }
    return found;
  }

  private void evaluate(Expr expr) {
    if (expr instanceof Expr.Factor factor) {
      boolean worded = whole != null && whole.survey().worded().contains(expr.text());
      factors.computeIfAbsent(expr.text(), key -> Categories.of(factor, panel, ofTerms, worded));
    } else {
      series.computeIfAbsent(expr.text(), key -> new Series(expr, panel, ofTerms));
    }
  }

  /** Evaluates an expression, and drops the rows where it is missing. */
  private void require(Expr expr) {
    if (series.containsKey(expr.text()) || factors.containsKey(expr.text())) {
      return;
    }
    evaluate(expr);
    if (expr instanceof Expr.Factor factor) {
      int[] codes = requireNonNull(factors.get(expr.text())).codes();
      choice.dropMissing(factor.argument(), row -> codes[row] < 0, false);
      return;
    }
    Series values = requireNonNull(series.get(expr.text()));
    boolean complete = evaluator.readsCompleteColumn(expr);
    if (!(expr instanceof Expr.Column)) {
      choice.dropMissing(expr, row -> Double.isNaN(values.value(row, 0)), complete);
    } else if (!complete) {
      choice.drop(choice.missingIn(expr), row -> Double.isNaN(values.direct[row]));
    }
  }

  private double[] weights(String column) {
    double[] weights = evaluator.values(new Expr.Column(column));
    for (int row = 0; row < weights.length; row++) {
      if (weights[row] < 0 && choice.keeps(row)) {
        throw new InputException(
            "The weight %s is %s at %s, and weights cannot be negative. Correct it, or leave"
                + " the row out with --where.",
            Words.quote(column), Words.plain(weights[row]), panel.place(row));
      }
    }
    choice.drop(
        "with a weight that is zero or missing",
        row -> weights[row] == 0 || Double.isNaN(weights[row]));
    return weights;
  }
}
