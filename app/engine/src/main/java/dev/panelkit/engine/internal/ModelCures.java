package dev.panelkit.engine.internal;

import static java.util.Objects.requireNonNull;

import dev.panelkit.core.InputException;
import dev.panelkit.core.data.Table;
import dev.panelkit.core.design.Autoregression;
import dev.panelkit.core.design.Design;
import dev.panelkit.core.design.DistributedDesign;
import dev.panelkit.core.design.Feature;
import dev.panelkit.core.design.Model;
import dev.panelkit.core.design.Term;
import dev.panelkit.core.design.internal.formula.AutoLags;
import dev.panelkit.core.design.internal.formula.Expr;
import dev.panelkit.core.design.internal.formula.Formula;
import dev.panelkit.core.method.Fit;
import dev.panelkit.core.method.Method;
import dev.panelkit.core.method.Randomness;
import dev.panelkit.core.method.Verdict;
import dev.panelkit.core.plugin.Catalog;
import dev.panelkit.core.result.Factors;
import dev.panelkit.core.result.Topic;
import dev.panelkit.core.toolkit.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Tries other formulas in place of one whose result is in doubt, the smallest change first.
 *
 * @param design that of the model itself
 * @param designs gives that of another
 * @param command spells the user's call for another
 */
public record ModelCures(
    DistributedDesign design,
    Function<Model, DistributedDesign> designs,
    Function<Model, String> command,
    Catalog catalog,
    Randomness randomness)
    implements Cure.Finder {
  /** How many numbers of lags are tried. */
  private static final int LAG_TRIALS = 3;

  /** From this persistence on, the outcome's change is tried in its place. */
  private static final double NEAR_UNIT_ROOT = 0.95;

  private static final double SERIAL_LEVEL = 0.01;

  private record Change(String words, Formula formula) {}

  public static ModelCures of(
      Design design,
      Table table,
      Function<Model, String> command,
      Catalog catalog,
      Randomness randomness) {
    return new ModelCures(
        DistributedDesign.of(design),
        model -> DistributedDesign.of(model.design(table, design.execution())),
        command,
        catalog,
        randomness);
  }

  @Override
  public Cure cure(Method rule, Verdict verdict) {
    // Where the rows lie elsewhere, no formula lets factors be taken out.
    boolean hopeless =
        verdict.topic().kind() == Topic.Kind.WEAK_INSTRUMENTS
            || (verdict.topic().kind() == Topic.Kind.FACTORS && design.parts().whole().isEmpty());
    List<Change> changes = hopeless ? List.of() : changes(verdict.fit());
    return changes.stream()
        .filter(change -> cures(rule, change.formula, verdict))
        .findFirst()
        .map(change -> Cure.by(change.words, command.apply(model(change.formula))))
        .orElseGet(() -> Cure.none(changes.stream().map(Change::words).toList()));
  }

  @Override
  public Optional<String> lags(Verdict verdict) {
    String note =
        "The lags leave serial correlation, and the data ask for %s: l(%s, %s). That may shorten"
            + " the intervals, and the persistence then describes the dynamics better.";
    String outcome = Words.oneLine(formula().outcome().text());
    return Optional.of(verdict)
        .filter(ModelCures::lacksLags)
        .flatMap(any -> choice())
        .map(choice -> choice.lags())
        .filter(lags -> lags > presentLags())
        .map(lags -> note.formatted(Words.count(lags, "lag"), outcome, LagChoice.range(lags)));
  }

  private List<Change> changes(Fit fit) {
    Formula formula = formula();
    Optional<Autoregression> past = Autoregression.of(design.terms(), fit.terms());
    int first =
        past.isEmpty() ? 0 : Math.max(presentLags() + 1, choice().map(LagChoice::lags).orElse(0));
    int last =
        past.isEmpty()
            ? -1
            : Math.min(first + LAG_TRIALS - 1, Math.max(first, LagChoice.most(design)));
    List<Change> changes = new ArrayList<>();
    for (int lags = first; lags <= last; lags++) {
      changes.add(new Change(Words.count(lags, "lag"), withLags(formula, formula.outcome(), lags)));
    }
    if (!design.absorbingPeriodDummies().features().contains(Feature.TIME_EFFECTS)) {
      changes.add(new Change("time effects", withTimeEffects(formula)));
      if (changes.size() > 1) {
        Change lags = changes.get(0);
        changes.add(new Change(lags.words + " and time effects", withTimeEffects(lags.formula)));
      }
    }
    if (past.filter(
            own ->
                own.order() == presentLags()
                    && own.persistence(fit.coefficients()) >= NEAR_UNIT_ROOT)
        .isPresent()) {
      Expr change = new Expr.Difference(formula.outcome(), 1);
      changes.add(
          new Change(
              "the outcome differenced, which assumes a unit root,",
              withLags(formula, change, Math.max(1, first - 1))));
    }
    return changes;
  }

  /**
   * A change must not cost a term, as time effects do one that all units share. Nor do further lags
   * cure factors by hiding them from the test, unless lags were lacking.
   */
  private boolean cures(Method rule, Formula formula, Verdict before) {
    try {
      Fit fit = rule.fit(designs.apply(model(formula)), randomness);
      boolean hidden =
          before.topic().kind() == Topic.Kind.FACTORS
              && !lacksLags(before)
              && formula.effects().equals(formula().effects())
              && fit.findAbility(Factors.class).isEmpty();
      return fit.ability(Verdict.class).trusted()
          && !hidden
          && fit.dropped().size() <= before.fit().dropped().size();
    } catch (InputException refusal) {
      return false;
    }
  }

  private static boolean lacksLags(Verdict verdict) {
    return verdict.tests().stream()
        .anyMatch(
            test ->
                test.topic().kind() == Topic.Kind.SERIAL_CORRELATION
                    && test.pValue() < SERIAL_LEVEL);
  }

  private Optional<LagChoice> choice() {
    try {
      return LagChoice.of(
          lags -> designs.apply(model(withLags(formula(), formula().outcome(), lags))), catalog);
    } catch (InputException refusal) {
      return Optional.empty();
    }
  }

  private int presentLags() {
    return design.terms().stream().mapToInt(Term::outcomeLag).max().orElse(0);
  }

  private Formula formula() {
    return AutoLags.parse(design.model().formula());
  }

  private Model model(Formula formula) {
    return design.model().withFormula(FormulaText.of(formula));
  }

  /**
   * A formula with an outcome and its lags 1 to p, in place of its own outcome and the plain lags
   * of that.
   */
  private static Formula withLags(Formula formula, Expr outcome, int lags) {
    List<List<Expr>> terms = new ArrayList<>(formula.endogenousTerms());
    IntStream.rangeClosed(1, lags).forEach(lag -> terms.add(List.of(new Expr.Lag(outcome, lag))));
    formula.exogenousTerms().stream()
        .filter(term -> FormulaText.lagOf(formula.outcome(), term) == 0)
        .forEach(terms::add);
    return new Formula(
        outcome, terms, formula.effects(), formula.endogenous(), formula.instruments());
  }

  private Formula withTimeEffects(Formula formula) {
    List<Formula.Effect> effects = new ArrayList<>(formula.effects());
    Map<String, String> index = design.model().settings();
    for (String name :
        design.model().namesUnitEffects() ? List.of("time") : List.of("unit", "time")) {
      List<String> columns = List.of(requireNonNull(index.get(name)).split(",", -1));
      effects.add(new Formula.Effect(columns, List.of()));
    }
    return new Formula(
        formula.outcome(), formula.terms(), effects, formula.endogenous(), formula.instruments());
  }
}
