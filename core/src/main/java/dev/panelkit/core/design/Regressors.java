package dev.panelkit.core.design;

import static java.util.Objects.requireNonNull;

import dev.panelkit.core.InputException;
import dev.panelkit.core.design.internal.formula.Endogeneity;
import dev.panelkit.core.design.internal.formula.Expr;
import dev.panelkit.core.design.internal.formula.Exprs;
import dev.panelkit.core.design.internal.formula.Formula;
import dev.panelkit.core.design.internal.formula.InstrumentParser;
import dev.panelkit.core.design.internal.panel.Panel;
import dev.panelkit.core.toolkit.Limits;
import dev.panelkit.core.toolkit.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableSet;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Expands a formula's terms into the design's columns, given the usable rows. The outcome follows
 * the terms, and any instruments follow it.
 */
final class Regressors {
  /** A factor with this many dummies is taken for a set of controls. */
  private static final int MANY_DUMMIES = 3;

  final List<Term> terms = new ArrayList<>();
  final List<Term> instruments = new ArrayList<>();
  final List<Variable> variables = new ArrayList<>();

  /** GMM's listed instruments, and their columns, which follow all the others. */
  final List<InstrumentGroup> listed = new ArrayList<>();

  final List<Variable> listedVariables = new ArrayList<>();

  final Set<String> notes = new LinkedHashSet<>();

  /** By the name of each term and instrument. */
  final Map<String, ColumnSigns> signs = new HashMap<>();

  /** How many of the terms, from the first on, are endogenous. */
  final int endogenous;

  private final Ingredients given;
  private final Layout layout;
  final Roles roles;
  private final OutcomeCopies copies;
  private final Endogeneity endogeneity;
  private final Set<String> present;

  /** The formula's terms that are made of period dummies alone. */
  private final List<List<Expr>> ofPeriods = new ArrayList<>();

  /** The panel rows whose levels get a dummy. */
  private final int[] covered;

  /**
   * The formula, and the values of its parts by their spelling.
   *
   * @param overlaps whether it is a projection, whose errors span several periods. Any term may
   *     respond to them, and the outcome's own lags are then terms like the others.
   * @param absorbed the keys of terms that have left the formula for its effects
   * @param natures in a part of a panel, what the whole has shown of the columns so far
   */
  record Ingredients(
      Formula formula,
      Map<String, Series> series,
      Map<String, Categories> factors,
      Set<String> predetermined,
      Set<String> endogenous,
      List<InstrumentParser.Group> listed,
      boolean overlaps,
      Set<String> absorbed,
      @Nullable Map<String, ColumnSigns.Nature> natures) {
    Ingredients with(Formula other, Map<String, Categories> ofOther, Set<String> gone) {
      return new Ingredients(
          other, series, ofOther, predetermined, endogenous, listed, overlaps, gone, natures);
    }
  }

  /** A column in the making: the parts multiplied so far. */
  private record Product(
      List<String> names, List<Series> series, List<Variable.Indicator> indicators) {}

  Regressors(Ingredients given, Layout layout) {
    this(given, layout, layout.rows);
  }

  private Regressors(Ingredients given, Layout layout, int[] covered) {
    this.given = given;
    this.layout = layout;
    this.covered = covered;
    Formula formula = given.formula;
    roles = new Roles(formula);
    endogeneity = new Endogeneity(formula);
    present = new HashSet<>(given.absorbed);
    formula.terms().forEach(term -> present.add(Formula.key(term)));
    formula.instruments().forEach(term -> present.add(Formula.key(term)));
    var outcome =
        new Variable(
            layout.panel,
            List.of(series(formula.outcome())),
            List.of(),
            Exprs.distinctLags(formula.outcome()));
    copies = new OutcomeCopies(layout, outcome);
    formula.terms().subList(0, formula.endogenous()).forEach(term -> expand(term, terms));
    endogenous = terms.size();
    formula
        .terms()
        .subList(formula.endogenous(), formula.terms().size())
        .forEach(term -> expand(term, terms));
    variables.add(outcome);
    formula.instruments().forEach(term -> expand(term, instruments));
    given.listed.forEach(this::list);
  }

  private void list(InstrumentParser.Group group) {
    List<InstrumentGroup.Member> members = new ArrayList<>();
    for (List<Expr> term : group.terms()) {
      Expr whole = Formula.product(term);
      for (Product product : products(term)) {
        members.add(
            new InstrumentGroup.Member(
                String.join(":", product.names),
                variables.size() + listedVariables.size(),
                Exprs.leastLag(whole),
                behindOutcome(whole)));
        listedVariables.add(
            new Variable(
                layout.panel, product.series, product.indicators, Exprs.distinctLags(whole)));
      }
    }
    listed.add(
        new InstrumentGroup(
            group.byLag(),
            List.copyOf(members),
            group.from(),
            group.to(),
            group.collapse(),
            InstrumentGroup.Equation.valueOf(group.equation().toUpperCase(Locale.ROOT)),
            group.passthru()));
  }

  /** The same, and a dummy for each level in a complete row just before a usable one. */
  Regressors forDifferences() {
    return reaching(
        Arrays.stream(layout.rows).map(row -> layout.panel.lagged(row, 1)).filter(row -> row >= 0));
  }

  /** The same, and a dummy for each level in a complete row after a unit's first usable one. */
  Regressors forDeviations() {
    var usable = new BitSet();
    Arrays.stream(layout.rows).forEach(usable::set);
    Panel panel = layout.panel;
    return reaching(
        IntStream.range(0, panel.units())
            .flatMap(
                unit ->
                    IntStream.range(panel.start(unit), panel.start(unit + 1))
                        .dropWhile(row -> !usable.get(row))));
  }

  private Regressors reaching(IntStream rows) {
    if (given.factors.isEmpty()) {
      return this;
    }
    var wider =
        new Regressors(
            given,
            layout,
            IntStream.concat(Arrays.stream(layout.rows), rows.filter(this::isComplete)).toArray());
    return wider.terms.size() == terms.size()
            && wider.listedVariables.size() == listedVariables.size()
        ? this
        : wider;
  }

  /** The same, and a dummy for each period but the first. */
  Regressors withPeriodDummies(String timeColumn) {
    Panel panel = layout.panel;
    var factor = new Expr.Factor(new Expr.Column(timeColumn), null);
    Map<String, Categories> factors = new HashMap<>(given.factors);
    factors.putIfAbsent(
        factor.text(),
        new Categories(
            factor,
            IntStream.range(0, panel.rows()).map(panel::period).toArray(),
            IntStream.range(0, panel.axis().periods()).mapToObj(panel.axis()::name).toList()));
    Formula wider = given.formula.withTerms(plus(given.formula.terms(), List.of(factor)));
    return new Regressors(given.with(wider, factors, given.absorbed), layout);
  }

  /** The same without the terms that are dummies for periods. */
  Regressors withoutPeriodDummies() {
    Formula rest =
        given.formula.withTerms(
            given.formula.terms().stream().filter(term -> !ofPeriods.contains(term)).toList());
    Set<String> gone = ofPeriods.stream().map(Formula::key).collect(Collectors.toSet());
    return new Regressors(given.with(rest, given.factors, gone), layout);
  }

  /** The terms' columns on another panel, given the values of their parts there. */
  List<Variable> on(Panel other, Map<String, Series> series, Map<String, Categories> factors) {
    Map<String, int[]> codes = new HashMap<>();
    factors.forEach(
        (text, own) ->
            codes.put(text, own.codesAmong(requireNonNull(given.factors.get(text)).levels())));
    List<Variable> moved = new ArrayList<>();
    for (int j = 0; j < terms.size(); j++) {
      List<String> parts = terms.get(j).parts().stream().map(Expr::text).toList();
      moved.add(
          variables
              .get(j)
              .on(
                  other,
                  parts.stream().filter(series::containsKey).map(series::get).toList(),
                  parts.stream().filter(codes::containsKey).map(codes::get).toList()));
    }
    return moved;
  }

  /** The rows of another panel in which a factor has a level that the columns cannot express. */
  BitSet newLevels(Map<String, Categories> factors) {
    var rows = new BitSet();
    factors.forEach(
        (text, other) -> {
          Categories own = requireNonNull(given.factors.get(text));
          int[] codes =
              other.codesAmong(own.levelsIn(covered).stream().map(own.levels()::get).toList());
          IntStream.range(0, codes.length)
              .filter(row -> codes[row] < 0 && other.codes()[row] >= 0)
              .forEach(rows::set);
        });
    return rows;
  }

  private boolean isComplete(int row) {
    return Stream.concat(Stream.of(given.formula.outcome()), given.formula.parts())
        .allMatch(
            part -> {
              Categories factor = given.factors.get(part.text());
              return factor != null
                  ? factor.codes()[row] >= 0
                  : !Double.isNaN(series(part).value(row, 0));
            });
  }

  private Series series(Expr expr) {
    return requireNonNull(given.series.get(expr.text()));
  }

  /** A term's columns: one, or one for each combination of its factors' levels. */
  private List<Product> products(List<Expr> term) {
    List<Product> products = List.of(new Product(List.of(), List.of(), List.of()));
    for (Expr part : term) {
      Categories categories = given.factors.get(part.text());
      List<Variable.Indicator> dummies = categories == null ? List.of() : dummies(categories, term);
      if ((long) products.size() * Math.max(1, dummies.size()) + terms.size() + instruments.size()
          > Limits.TERMS) {
        throw Formula.tooManyTerms();
      }
      List<Product> grown = new ArrayList<>();
      for (Product so : products) {
        if (categories == null) {
          grown.add(
              new Product(
                  plus(so.names, part.name()), plus(so.series, series(part)), so.indicators));
          continue;
        }
        for (Variable.Indicator dummy : dummies) {
          String name = categories.factor().argument().name() + "::" + dummy.label();
          grown.add(new Product(plus(so.names, name), so.series, plus(so.indicators, dummy)));
        }
      }
      products = grown;
    }
    return products;
  }

  private void expand(List<Expr> term, List<Term> into) {
    List<Product> products = products(term);
    int[] lags = Exprs.distinctLags(Formula.product(term));
    for (Product product : products) {
      var variable = new Variable(layout.panel, product.series, product.indicators, lags);
      into.add(describe(product, term, variable, products.size() >= MANY_DUMMIES));
      variables.add(variable);
    }
    if (into.subList(into.size() - products.size(), into.size()).stream()
        .allMatch(Term::isPeriodDummy)) {
      ofPeriods.add(term);
    }
  }

  String outcomeName() {
    return given.formula.outcome().name();
  }

  /** As in R, the base level is left out where the term without this factor is in the model. */
  private List<Variable.Indicator> dummies(Categories categories, List<Expr> term) {
    List<Integer> used = categories.used(layout.rows);
    String factor = categories.factor().text();
    if (used.size() < categories.levels().size()) {
      List<String> unused = new ArrayList<>(categories.levels());
      unused.removeAll(used.stream().map(categories.levels()::get).collect(Collectors.toSet()));
      notes.add(factor + ": levels in no usable row: " + Words.list(unused) + ".");
    }
    List<Integer> levels = categories.levelsIn(covered);
    var known = new BitSet();
    levels.forEach(known::set);
    List<Expr> rest = term.stream().filter(part -> !part.text().equals(factor)).toList();
    boolean hasBase =
        rest.isEmpty()
            || present.contains(Formula.key(rest))
            || categories.factor().reference() != null;
    String base = hasBase && used.size() > 1 ? categories.levels().get(used.get(0)) : "";
    if (!base.isEmpty()) {
      levels.remove(used.get(0));
      notes.add(factor + ": the base level is " + Words.oneLine(base) + ".");
    }
    return levels.stream()
        .map(
            level ->
                new Variable.Indicator(
                    categories.codes(), level, categories.levels().get(level), base, known))
        .toList();
  }

  /** A part of a panel only gathers the signs, and is told the verdict. */
  private ColumnSigns.Nature natureOf(String name, Variable variable, boolean mayCopy) {
    PeriodMark mark =
        PeriodMark.of(
            layout.rows.length, layout::period, row -> variable.value(layout.rows[row], 0));
    var own =
        new ColumnSigns(
            mark,
            mayCopy && (layout.isPart || !mark.holdsIn(layout.sample))
                ? copies.compare(variable)
                : List.of());
    signs.put(name, own);
    return given.natures == null
        ? own.nature(layout.sample, outcomeName())
        : given.natures.getOrDefault(name, ColumnSigns.Nature.PLAIN);
  }

  private Term describe(Product product, List<Expr> parts, Variable variable, boolean amongMany) {
    String name = String.join(":", product.names);
    Expr whole = Formula.product(parts);
    Expr outcome = given.formula.outcome();
    int lag = Exprs.leastLag(whole);
    int distance = lag - Exprs.leastLag(outcome);
    String shape = Exprs.shape(whole, -lag);
    boolean ownLag = shape.equals(Exprs.shape(outcome, distance - lag));
    if (ownLag && distance == 0) {
      throw new InputException(
          "The outcome %s is also among the terms or instruments. Remove it, or lag it with l().",
          Words.quote(name));
    }
    List<String> levels = product.indicators.stream().map(Variable.Indicator::label).toList();
    Term.Past past = pastOf(outcome, whole);
    ColumnSigns.Nature nature =
        amongMany && parts.size() > 1
            ? ColumnSigns.Nature.PLAIN
            : natureOf(name, variable, past == Term.Past.NONE && levels.isEmpty());
    String likeness = nature.likeness();
    boolean nuisance = amongMany || nature.period() >= 0;
    boolean overlaps = given.overlaps || roles.projectsFromPast();
    return new Term(
        name,
        shape + levels.stream().map(level -> "::" + level).collect(Collectors.joining()),
        parts,
        roles.of(parts, product.indicators, past == Term.Past.ALL || !likeness.isEmpty()),
        nature,
        nuisance,
        lag,
        ownLag && !overlaps ? Math.max(0, distance) : 0,
        past,
        ((overlaps || endogeneity.isPredetermined(parts)) && !nuisance)
            || !Collections.disjoint(Exprs.lags(whole).keySet(), given.predetermined),
        !Collections.disjoint(Exprs.lags(whole).keySet(), given.endogenous),
        behindOutcome(whole));
  }

  private OptionalInt behindOutcome(Expr expr) {
    Map<String, NavigableSet<Integer>> reads = Exprs.lags(expr);
    Map<String, NavigableSet<Integer>> own = Exprs.lags(given.formula.outcome());
    return !reads.keySet().containsAll(own.keySet())
        ? OptionalInt.empty()
        : own.entrySet().stream()
            .mapToInt(
                column ->
                    requireNonNull(reads.get(column.getKey())).first() - column.getValue().first())
            .max();
  }

  private static Term.Past pastOf(Expr outcome, Expr term) {
    Map<String, NavigableSet<Integer>> reads = Exprs.lags(term);
    Map<String, NavigableSet<Integer>> own = Exprs.lags(outcome);
    long earlier =
        own.entrySet().stream()
            .filter(
                column -> {
                  NavigableSet<Integer> lags = reads.get(column.getKey());
                  return lags != null && lags.last() > column.getValue().first();
                })
            .count();
    return earlier == own.size() ? Term.Past.ALL : earlier > 0 ? Term.Past.SOME : Term.Past.NONE;
  }

  private static <T> List<T> plus(List<T> list, T item) {
    List<T> longer = new ArrayList<>(list);
    longer.add(item);
    return longer;
  }
}
