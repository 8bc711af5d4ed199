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
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToIntFunction;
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
  private final Formula formula;
  final Map<String, Categories> factors;
  private final Set<String> absorbed;
  private final Layout layout;
  final Roles roles;
  private final OutcomeCopies copies;
  private final Endogeneity endogeneity;
  private final Set<String> present;

  /** The formula's terms that are made of period dummies alone. */
  private final List<List<Expr>> ofPeriods = new ArrayList<>();

  /** The panel rows whose levels get a dummy. */
  final int[] covered;

  /**
   * What does not change from one variant of a design to another.
   *
   * @param series the values of the formula's numeric parts, by their spelling
   * @param whole in a part of a panel, what is known of the whole so far
   */
  record Ingredients(
      Model model,
      Map<String, Series> series,
      Set<String> predetermined,
      Set<String> endogenous,
      @Nullable Consensus whole) {}

  /** A column in the making: the parts multiplied so far. */
  private record Product(
      List<String> names, List<Series> series, List<Variable.Indicator> indicators) {}

  /** {@code absorbed} has the keys of terms that have left the formula for its effects. */
  Regressors(
      Ingredients given,
      Formula formula,
      Map<String, Categories> factors,
      Set<String> absorbed,
      Layout layout,
      int[] covered) {
    this.given = given;
    this.formula = formula;
    this.factors = factors;
    this.absorbed = absorbed;
    this.layout = layout;
    this.covered = covered;
    roles = new Roles(formula);
    endogeneity = new Endogeneity(formula);
    present = new HashSet<>(absorbed);
    formula.terms().forEach(term -> present.add(Formula.key(term)));
    formula.instruments().forEach(term -> present.add(Formula.key(term)));
    Variable outcome =
        variable(
            new Product(List.of(), List.of(series(formula.outcome())), List.of()),
            formula.outcome());
    copies = new OutcomeCopies(layout, outcome);
    formula.endogenousTerms().forEach(term -> expand(term, terms));
    endogenous = terms.size();
    formula.exogenousTerms().forEach(term -> expand(term, terms));
    variables.add(outcome);
    formula.instruments().forEach(term -> expand(term, instruments));
    given.model.listedInstruments().forEach(this::list);
  }

  private Variable variable(Product product, Expr whole) {
    return new Variable(
        layout.panel, product.series, product.indicators, Exprs.distinctLags(whole));
  }

  private void list(InstrumentParser.Group group) {
    List<InstrumentGroup.Member> members = new ArrayList<>();
    for (List<Expr> term : group.terms()) {
      Expr whole = Formula.product(term);
      for (Product product : products(term)) {
        String name = String.join(":", product.names);
        int column = variables.size() + listedVariables.size();
        members.add(
            new InstrumentGroup.Member(name, column, Exprs.leastLag(whole), behindOutcome(whole)));
        listedVariables.add(variable(product, whole));
      }
    }
    var equation = InstrumentGroup.Equation.valueOf(group.equation().toUpperCase(Locale.ROOT));
    listed.add(
        new InstrumentGroup(
            group.byLag(),
            List.copyOf(members),
            group.from(),
            group.to(),
            group.collapse(),
            equation,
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
    IntFunction<IntStream> later =
        unit ->
            IntStream.range(panel.start(unit), panel.start(unit + 1))
                .dropWhile(row -> !usable.get(row));
    return reaching(IntStream.range(0, panel.units()).flatMap(later));
  }

  private Regressors reaching(IntStream rows) {
    if (factors.isEmpty()) {
      return this;
    }
    int[] all =
        IntStream.concat(Arrays.stream(layout.rows), rows.filter(this::isComplete)).toArray();
    var wider = new Regressors(given, formula, factors, absorbed, layout, all);
    boolean grown =
        wider.terms.size() != terms.size()
            || wider.listedVariables.size() != listedVariables.size();
    return grown ? wider : this;
  }

  /** The same, and a dummy for each period but the first. */
  Regressors withPeriodDummies(String timeColumn) {
    Panel panel = layout.panel;
    var factor = new Expr.Factor(new Expr.Column(timeColumn), null);
    int[] codes = IntStream.range(0, panel.rows()).map(panel::period).toArray();
    Map<String, Categories> more = new HashMap<>(factors);
    more.putIfAbsent(factor.text(), new Categories(factor, codes, panel.axis().names()));
    Formula wider = formula.withTerms(plus(formula.terms(), List.of(factor)));
    return new Regressors(given, wider, more, absorbed, layout, layout.rows);
  }

  /** The same without the terms that are dummies for periods. */
  Regressors withoutPeriodDummies() {
    List<List<Expr>> rest =
        formula.terms().stream().filter(term -> !ofPeriods.contains(term)).toList();
    Set<String> gone = ofPeriods.stream().map(Formula::key).collect(Collectors.toSet());
    return new Regressors(given, formula.withTerms(rest), factors, gone, layout, layout.rows);
  }

  private boolean isComplete(int row) {
    return Stream.concat(Stream.of(formula.outcome()), formula.parts())
        .allMatch(part -> hasValue(part, row));
  }

  private boolean hasValue(Expr part, int row) {
    Categories factor = factors.get(part.text());
    return factor != null ? factor.codes()[row] >= 0 : !Double.isNaN(series(part).value(row, 0));
  }

  private Series series(Expr expr) {
    return requireNonNull(given.series.get(expr.text()));
  }

  /** A term's columns: one, or one for each combination of its factors' levels. */
  private List<Product> products(List<Expr> term) {
    List<Product> products = List.of(new Product(List.of(), List.of(), List.of()));
    for (Expr part : term) {
      Categories categories = factors.get(part.text());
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

    for (Product product : products) {
      Variable variable = variable(product, Formula.product(term));
      into.add(describe(product, term, variable, products.size() >= MANY_DUMMIES));
      variables.add(variable);
    }
    if (into.stream().skip(into.size() - products.size()).allMatch(Term::isPeriodDummy)) {
      ofPeriods.add(term);
    }
  }

  String outcomeName() {
    return formula.outcome().name();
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
    List<String> labels = categories.levels();
    return levels.stream()
        .map(
            level ->
                new Variable.Indicator(categories.codes(), level, labels.get(level), base, known))
        .toList();
  }

  /** A part of a panel only gathers the signs, and is told the verdict. */
  private ColumnSigns.Nature natureOf(String name, Variable variable, boolean mayCopy) {
    IntToDoubleFunction values = row -> variable.value(layout.rows[row], 0);
    PeriodMark mark = PeriodMark.of(layout.rows.length, layout::period, values);
    boolean compares = mayCopy && (layout.isPart || !mark.holdsIn(layout.sample));
    var own = new ColumnSigns(mark, compares ? copies.compare(variable) : List.of());
    signs.put(name, own);
    return given.whole == null
        ? own.nature(layout.sample, outcomeName())
        : given.whole.natures().getOrDefault(name, ColumnSigns.Nature.PLAIN);
  }

  private Term describe(Product product, List<Expr> parts, Variable variable, boolean amongMany) {
    String name = String.join(":", product.names);
    Expr whole = Formula.product(parts);
    Expr outcome = formula.outcome();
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
    Term.Past past = pastOf(whole);
    ColumnSigns.Nature nature =
        amongMany && parts.size() > 1
            ? ColumnSigns.Nature.PLAIN
            : natureOf(name, variable, past == Term.Past.NONE && levels.isEmpty());
    boolean nuisance = amongMany || nature.period() >= 0;
    // A projection's errors span several periods. Any term may respond to them, and the outcome's
    // own lags are then terms like the others.
    boolean overlaps = given.model.overlaps() || roles.projectsFromPast();
    Set<String> read = Exprs.lags(whole).keySet();
    return new Term(
        new Term.Facts(
            name,
            shape + levels.stream().map(level -> "::" + level).collect(Collectors.joining()),
            parts,
            roles.of(
                parts, product.indicators, past == Term.Past.ALL || !nature.likeness().isEmpty()),
            nature,
            nuisance,
            lag,
            ownLag && !overlaps ? Math.max(0, distance) : 0,
            past,
            ((overlaps || endogeneity.isPredetermined(parts)) && !nuisance)
                || !Collections.disjoint(read, given.predetermined),
            !Collections.disjoint(read, given.endogenous),
            behindOutcome(whole).stream().boxed().findAny().orElse(null)));
  }

  private OptionalInt behindOutcome(Expr expr) {
    List<Integer> gaps = behindOutcome(expr, NavigableSet::first);
    return gaps.size() < Exprs.lags(formula.outcome()).size()
        ? OptionalInt.empty()
        : gaps.stream().mapToInt(gap -> gap).max();
  }

  /** For each outcome column that it reads, how far one of its lags lies behind the outcome. */
  private List<Integer> behindOutcome(Expr expr, ToIntFunction<NavigableSet<Integer>> lag) {
    Map<String, NavigableSet<Integer>> own = Exprs.lags(formula.outcome());
    return Exprs.lags(expr).entrySet().stream()
        .filter(read -> own.containsKey(read.getKey()))
        .map(
            read ->
                lag.applyAsInt(read.getValue()) - requireNonNull(own.get(read.getKey())).first())
        .toList();
  }

  private Term.Past pastOf(Expr term) {
    long earlier = behindOutcome(term, NavigableSet::last).stream().filter(gap -> gap > 0).count();
    int all = Exprs.lags(formula.outcome()).size();
    return earlier == all ? Term.Past.ALL : earlier > 0 ? Term.Past.SOME : Term.Past.NONE;
  }

  private static <T> List<T> plus(List<T> list, T item) {
    List<T> longer = new ArrayList<>(list);
    longer.add(item);
    return longer;
  }
}
