package dev.panelkit.core.design;

import dev.panelkit.core.Execution;
import dev.panelkit.core.InputException;
import dev.panelkit.core.Internal;
import dev.panelkit.core.data.ColumnRequest;
import dev.panelkit.core.data.Table;
import dev.panelkit.core.design.internal.formula.AutoLags;
import dev.panelkit.core.design.internal.formula.Expr;
import dev.panelkit.core.design.internal.formula.ExpressionParser;
import dev.panelkit.core.design.internal.formula.Exprs;
import dev.panelkit.core.design.internal.formula.Formula;
import dev.panelkit.core.design.internal.formula.InstrumentParser;
import dev.panelkit.core.design.internal.panel.Panel;
import dev.panelkit.core.design.internal.time.TimeOptions;
import dev.panelkit.core.toolkit.Words;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What to fit: a formula, the panel's index and the choice of rows. Each setter gives a changed
 * copy, and null undoes a setting.
 */
public final class Model implements Serializable, Cloneable {
  private static final long serialVersionUID = 1L;

  // Only a setter writes to these, on a copy that nobody else has seen.
  private String formula;
  private @Nullable String unit;
  private @Nullable String time;
  private @Nullable String timeStep;
  private @Nullable String dateOrder;
  @Nullable String where;
  @Nullable String weights;
  @Nullable String cluster;
  List<String> predetermined = List.of();
  List<String> endogenous = List.of();
  private @Nullable String instruments;
  boolean keepSingletons;

  /** The horizon, if the model is one regression of a projection. */
  private @Nullable Integer horizon;

  /** Whether time effects are absorbed that the formula has as dummies. */
  private boolean absorbsPeriods;

  /** The columns of text that the formula as typed had without i(). */
  List<String> textColumns = List.of();

  /** The parsed formula, which is made again where the model has been sent elsewhere. */
  private transient @Nullable Formula parsed;

  private Model(String formula) {
    this.formula = formula;
  }

  /** A model from a formula such as {@code y ~ l(y) + x | firm + year}, whose syntax is checked. */
  public static Model of(String formula) {
    var model = new Model(formula);
    model.parsed = AutoLags.parse(formula);
    return model;
  }

  Formula parsed() {
    if (parsed == null) {
      parsed = AutoLags.parse(formula);
    }
    return parsed;
  }

  /** Names the column of unit ids, which are compared as text; or several, as in {@code a,b}. */
  public Model unit(@Nullable String column) {
    return with(copy -> copy.unit = column);
  }

  /** Names the column of periods; or a year and its quarter or month, as in {@code year,q}. */
  public Model time(@Nullable String column) {
    return with(copy -> copy.time = column);
  }

  /** Overrides the detected step: a number, a calendar unit or {@code consecutive}. */
  public Model timeStep(@Nullable String step) {
    return with(copy -> copy.timeStep = step);
  }

  /** Says how to read dates such as 01/02/2001: {@code dmy}, {@code mdy} or {@code ymd}. */
  public Model dateOrder(@Nullable String order) {
    return with(copy -> copy.dateOrder = order);
  }

  /** Keeps the rows where a condition holds, after lags are built. */
  public Model where(@Nullable String condition) {
    if (condition != null) {
      ExpressionParser.filter(condition);
    }
    return with(copy -> copy.where = condition);
  }

  /** Names a column of row weights. */
  public Model weights(@Nullable String column) {
    return with(copy -> copy.weights = column);
  }

  /**
   * Names the clusters: a column, {@code a^b} for each combination, or two of those with a comma
   * between.
   */
  public Model cluster(@Nullable String column) {
    return with(copy -> copy.cluster = column);
  }

  /** Names columns that may respond to past shocks, for estimators with instruments. */
  public Model predetermined(String... columns) {
    return with(copy -> copy.predetermined = List.of(columns));
  }

  /** Names columns that may respond to the present shock too. GMM uses their levels from lag 2. */
  public Model endogenous(String... columns) {
    return with(copy -> copy.endogenous = List.of(columns));
  }

  /** Lists all of GMM's instruments, as in {@code gmm(y, 2:4) + iv(x)}, whose syntax is checked. */
  public Model instruments(@Nullable String list) {
    if (list != null) {
      InstrumentParser.parse(list);
    }
    return with(copy -> copy.instruments = list);
  }

  /** Keeps rows that are alone in their unit, or in a level of another effect, in the counts. */
  public Model keepSingletons() {
    return with(copy -> copy.keepSingletons = true);
  }

  /** The same options with another formula. */
  @Internal
  public Model withFormula(String text) {
    return with(text, copy -> {});
  }

  /** The model whose outcome is f(y, h), or f(y, h) − l(y) if it is cumulative. */
  @Internal
  public Model atHorizon(int steps, boolean cumulative) {
    return with(Formula.atHorizon(formula, steps, cumulative), copy -> copy.horizon = steps);
  }

  /**
   * The model without the endogenous and predetermined columns that only the others' terms read,
   * since the command line gives all formulas the same options.
   */
  @Internal
  public Model beside(List<Model> others) {
    Predicate<String> applies =
        column -> hasTermIn(column) || others.stream().noneMatch(model -> model.hasTermIn(column));
    return predetermined(predetermined.stream().filter(applies).toArray(String[]::new))
        .endogenous(endogenous.stream().filter(applies).toArray(String[]::new));
  }

  private boolean hasTermIn(String column) {
    return parsed().termColumns().stream().anyMatch(own -> Words.alike(own, column));
  }

  Model withTimeEffects() {
    return with(copy -> copy.absorbsPeriods = true);
  }

  private List<Formula.Effect> namedEffects() {
    List<Formula.Effect> named = new ArrayList<>(parsed().effects());
    if (absorbsPeriods) {
      named.add(new Formula.Effect(List.of(timeColumn()), List.of()));
    }
    return named;
  }

  /** The model with i() around each term that is a column of words. Time is a trend instead. */
  private Model withFactors(Table table) {
    List<String> words =
        plainColumns().stream().filter(c -> !isTime(c) && table.holdsWords(c)).toList();
    if (words.isEmpty()) {
      return this;
    }
    Model copy =
        with(Formula.withFactors(formula, words::contains), own -> own.textColumns = words);
    return instruments == null
        ? copy
        : copy.instruments(InstrumentParser.withFactors(instruments, words::contains));
  }

  /** The columns that are a factor of some term or instrument as they are, or lagged. */
  private Set<String> plainColumns() {
    return parts()
        .filter(part -> Exprs.unshifted(part) instanceof Expr.Column)
        .flatMap(Exprs::amounts)
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  /** The factors of every term and instrument. */
  Stream<Expr> parts() {
    return Stream.concat(
        parsed().parts(), listedInstruments().stream().flatMap(InstrumentParser.Group::parts));
  }

  private Model with(Consumer<Model> change) {
    return with(formula, change);
  }

  private Model with(String text, Consumer<Model> change) {
    try {
      var copy = (Model) clone();
      copy.formula = text;
      copy.parsed = text.equals(formula) ? parsed : null;
      change.accept(copy);
      return copy;
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }

  public String formula() {
    return formula;
  }

  /** All that it absorbs, as the formula spells it. The unit's effects come first, named or not. */
  public List<String> effects() {
    Optional<Formula.Effect> ofUnit = namedEffects().stream().filter(this::isOfUnit).findFirst();
    Stream<String> others =
        namedEffects().stream().filter(effect -> !isOfUnit(effect)).map(Formula.Effect::text);
    return Stream.concat(
            Stream.of(ofUnit.map(Formula.Effect::text).orElseGet(this::unitColumn)), others)
        .toList();
  }

  /** Whether the formula itself names the unit after the bar. */
  public boolean namesUnitEffects() {
    return parsed().effects().stream().anyMatch(this::isOfUnit);
  }

  /** The settings made, by the names of their command-line options. */
  public Map<String, String> settings() {
    Map<String, String> all = new TreeMap<>();
    BiConsumer<String, @Nullable String> put =
        (name, value) -> all.compute(name, (key, old) -> value);
    put.accept("unit", unit);
    put.accept("time", time);
    put.accept("time-step", timeStep);
    put.accept("date-order", dateOrder);
    put.accept("where", where);
    put.accept("weights", weights);
    put.accept("cluster", cluster);
    put.accept("predetermined", predetermined.isEmpty() ? null : String.join(",", predetermined));
    put.accept("endogenous", endogenous.isEmpty() ? null : String.join(",", endogenous));
    put.accept("instruments", instruments);
    put.accept("keep-singletons", keepSingletons ? "true" : null);
    return Collections.unmodifiableMap(all);
  }

  /**
   * What the model asks of an estimator beyond unit effects, as far as that is known without the
   * data. {@link Design#features} has the rest.
   */
  public Set<Feature> features() {
    Set<Feature> features = EnumSet.noneOf(Feature.class);
    for (Formula.Effect effect : namedEffects()) {
      if (!effect.slopes().isEmpty()) {
        features.add(Feature.UNIT_TRENDS);
      } else if (isOfTime(effect)) {
        features.add(Feature.TIME_EFFECTS);
      } else if (unit != null && time != null && !isOfUnit(effect)) {
        features.add(Feature.FURTHER_EFFECTS);
      }
    }
    if (parsed().endogenous() > 0) {
      features.add(Feature.INSTRUMENTS);
    }
    settings().keySet().forEach(option -> Feature.askedBy(option).ifPresent(features::add));
    return features;
  }

  /** The columns that a reader must supply. */
  public ColumnRequest columns() {
    List<Expr> read = new ArrayList<>(List.of(parsed().outcome()));
    parts().forEach(read::add);
    Optional.ofNullable(where).map(ExpressionParser::filter).ifPresent(read::add);
    Optional.ofNullable(weights).map(Expr.Column::new).ifPresent(read::add);
    ColumnRequest request = columns(read).orText(plainColumns());
    return cluster == null
        ? request
        : request.andLabels(
            cluster, Clustering.ways(cluster).stream().flatMap(List::stream).toList());
  }

  /** The columns of some expressions, of the effects and of the index. */
  ColumnRequest columns(List<Expr> read) {
    Set<String> numbers = new LinkedHashSet<>();
    Set<String> labels = new LinkedHashSet<>();
    Set<String> ofIndex = new LinkedHashSet<>();
    read.forEach(expr -> Exprs.collect(expr, numbers, labels));
    for (Formula.Effect effect : parsed().effects()) {
      effect.columns().stream()
          .filter(column -> !column.equals(unit) && !column.equals(time))
          .forEach(column -> (isIndex(column) ? ofIndex : labels).add(column));
      // A trend reads time from the panel's index, which need not be written as numbers.
      Set<String> ofTrends = new LinkedHashSet<>();
      effect.slopes().forEach(slope -> Exprs.collect(slope, ofTrends, labels));
      ofTrends.stream()
          .filter(column -> !column.equals(time))
          .forEach(column -> (isTime(column) ? ofIndex : numbers).add(column));
    }
    ColumnRequest request = ColumnRequest.of(numbers, labels).indexedBy(unit, time);
    // An effect T beside the time t may be a column of its own, which the reading must find out.
    for (String column : ofIndex) {
      request = request.andLabels(column, List.of());
    }
    return request;
  }

  /** Applies the model to a table. */
  public Design design(Table table, Execution execution) {
    return design(table, execution, null);
  }

  /** The same on those of the {@linkplain Design#panel panel's} rows that are allowed. */
  @Internal
  public Design design(Table table, Execution execution, @Nullable BitSet allowed) {
    if (AutoLags.areIn(formula)) {
      throw new InputException(
          "A design needs the number of lags, which Panelkit.fit chooses for l(y, auto). Give it,"
              + " as in l(y, 1:2).");
    }
    Model indexed = with(copy -> {});
    indexed.unit = unit != null ? unit : table.declaredUnit().orElse(null);
    indexed.time = time != null ? time : table.declaredTime().orElse(null);
    indexed.timeStep = timeStep != null ? timeStep : table.declaredTimeStep().orElse(null);
    var panel = new Panel(table, indexed.unitColumn(), indexed.timeOptions());
    Design design =
        new DesignBuilder(indexed.withFactors(table), panel, null).build(execution, allowed);
    design.sample().requireUsable(design.remarks().gaps().text());
    requireClusters(design.clusters());
    design.crossedClusters().forEach(way -> requireClusters(way.levels()));
    return design;
  }

  /** Refuses a sample with a single cluster. */
  @Internal
  public void requireClusters(long count) {
    if (count < 2) {
      throw new InputException(
          "All usable rows lie in one cluster of %s, and inference needs at least two. Choose a"
              + " finer --cluster.",
          Words.quote(String.valueOf(cluster)));
    }
  }

  /** The columns of each way of clustering, in a source that has the given columns. */
  @Internal
  public List<List<String>> clusterColumns(List<String> header) {
    String text = cluster;
    if (text == null) {
      return List.of();
    }
    boolean isColumn = header.stream().anyMatch(column -> Words.alike(column, text));
    return isColumn ? List.of(List.of(text)) : Clustering.ways(text);
  }

  @Internal
  public TimeOptions timeOptions() {
    return new TimeOptions(timeColumn(), timeStep, dateOrder);
  }

  String unitColumn() {
    return required(unit, "unit");
  }

  String timeColumn() {
    return required(time, "time");
  }

  private static String required(@Nullable String column, String what) {
    if (column == null) {
      throw new InputException("Name the %s column with --%s.", what, what);
    }
    return column;
  }

  boolean isIndex(String column) {
    return isUnit(column) || isTime(column);
  }

  boolean isUnit(String column) {
    return unit != null && Words.alike(unit, column);
  }

  boolean isTime(String column) {
    return time != null && Words.alike(time, column);
  }

  boolean isOfUnit(Formula.Effect effect) {
    return effect.columns().stream().allMatch(this::isUnit) || areParts(effect.columns(), unit);
  }

  boolean isOfTime(Formula.Effect effect) {
    return effect.columns().stream().allMatch(this::isTime) || areParts(effect.columns(), time);
  }

  /** Whether a^b spells an index of several columns, such as a,b. */
  private static boolean areParts(List<String> columns, @Nullable String index) {
    return index != null && folded(columns).equals(folded(List.of(index.split(",", -1))));
  }

  private static Set<String> folded(List<String> names) {
    return names.stream().map(Words::fold).collect(Collectors.toSet());
  }

  List<InstrumentParser.Group> listedInstruments() {
    return instruments == null ? List.of() : InstrumentParser.parse(instruments);
  }

  boolean overlaps() {
    return horizon != null && horizon != 0;
  }

  /** What messages call an expression. A projection's outcome has one name at all horizons. */
  String nameOf(Expr expr) {
    return horizon != null && expr.equals(parsed().outcome())
        ? "the outcome"
        : Words.oneLine(expr.text());
  }
}
