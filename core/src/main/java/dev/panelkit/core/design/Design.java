package dev.panelkit.core.design;

import dev.panelkit.core.Execution;
import dev.panelkit.core.InputException;
import dev.panelkit.core.Internal;
import dev.panelkit.core.ShortPanelException;
import dev.panelkit.core.blocks.Block;
import dev.panelkit.core.design.internal.formula.Exprs;
import dev.panelkit.core.design.internal.panel.Panel;
import dev.panelkit.core.design.internal.panel.Ranks;
import dev.panelkit.core.design.internal.panel.StepAdvice;
import dev.panelkit.core.toolkit.Lazy;
import dev.panelkit.core.toolkit.Matrices;
import dev.panelkit.core.toolkit.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The usable rows of a model, numbered from 0 by cluster, unit and time. Without {@code --cluster}
 * each unit is a cluster. Columns 0 to k − 1 are the terms, column k is the outcome, and any
 * instruments follow. No term has been dropped yet: what is collinear depends on the estimator.
 */
public final class Design {
  /**
   * What all the variants of a design have in common.
   *
   * @param terms the names of the formula's own
   * @param withSingletons builds the design that keeps them; null if none was dropped
   */
  record Setting(
      Model model,
      DesignBuilder.Chosen chosen,
      Set<String> terms,
      DesignRemarks remarks,
      Execution execution,
      Map<String, Addend> addends,
      @Nullable Horizon horizon,
      @Nullable Supplier<Design> withSingletons) {
    Setting with(Model changed, @Nullable Horizon place) {
      Supplier<Design> wider = changed.equals(model) ? withSingletons : null;
      return new Setting(changed, chosen, terms, remarks, execution, addends, place, wider);
    }

    Setting ofOtherRows(Execution other, Map<String, Addend> added) {
      return new Setting(model, chosen, terms, remarks, other, added, horizon, null);
    }
  }

  private final Setting setting;
  final Layout layout;
  final Regressors regressors;
  private final Effects effects;
  private final Set<Feature> features;
  private final List<Term> terms;
  private final Variable[] variables;
  private final double @Nullable [] weights;
  private final List<Grouping> sharedEffects;
  private final List<Grouping> crossed;
  private final Lazy<Design> absorbing = new Lazy<>(this::absorb);
  private final Lazy<Design> withSingletons = new Lazy<>(this::keepSingletons);
  private final Lazy<List<String>> clusterLabels =
      new Lazy<>(() -> IntStream.range(0, clusters()).mapToObj(this::clusterLabel).toList());
  private final Lazy<Design> forDifferences;
  final Map<Class<?>, Object> shared = new HashMap<>();

  Design(Setting setting, Layout layout, Regressors regressors, Effects effects) {
    this.setting = setting;
    this.layout = layout;
    this.regressors = regressors;
    this.effects = effects;
    weights = setting.chosen.weights();
    forDifferences = new Lazy<>(() -> with(regressors.forDifferences()));
    terms = List.copyOf(regressors.terms);
    variables =
        Stream.concat(regressors.variables.stream(), regressors.listedVariables.stream())
            .toArray(Variable[]::new);
    for (int column = 0; column <= terms.size(); column++) {
      String name = column < terms.size() ? terms.get(column).name() : regressors.outcomeName();
      Addend addend = setting.addends.get(name);
      variables[column] = addend == null ? variables[column] : variables[column].plus(addend);
    }
    sharedEffects = effects.groupings(layout);
    crossed = setting.chosen.clustering().crossed(layout);
    Set<Feature> asked = setting.model.features();
    if (!effects.hasTime()) {
      asked.remove(Feature.TIME_EFFECTS);
    }
    if (!crossed.isEmpty()) {
      asked.add(Feature.CROSSED_CLUSTERS);
    }
    features = Collections.unmodifiableSet(asked);
  }

  /**
   * The design for an estimator that takes first differences. It has the same rows, and a further
   * dummy for each level of a factor that no usable row has but a difference reaches.
   */
  public Design forDifferences() {
    return forDifferences.get();
  }

  /** The same for an estimator that takes from each row the mean of the unit's later rows. */
  public Design forDeviations() {
    return with(regressors.forDeviations());
  }

  private Design with(Regressors wider) {
    return wider.equals(regressors) ? this : new Design(setting, layout, wider, effects);
  }

  /** The design whose time effects are not absorbed, but are dummies after the other terms. */
  @Internal
  public Design withPeriodDummies() {
    if (!effects.hasTime()) {
      return this;
    }
    Regressors wider = regressors.withPeriodDummies(model().timeColumn());
    return new Design(setting, layout, wider, effects.withoutTime());
  }

  /**
   * The design in which a full set of period dummies, such as i(year), is absorbed as time effects
   * and has left the terms. Without such a set it is this design. An estimator that cannot identify
   * the dummies, as one on half of the periods cannot, should start from it.
   */
  public Design absorbingPeriodDummies() {
    return PeriodMark.standForTimeEffects(terms, periods(), features) ? absorbing.get() : this;
  }

  private Design absorb() {
    Model model = model().withTimeEffects();
    Effects wider = effects.withTime(model, layout.panel);
    return new Design(
        setting.with(model, setting.horizon), layout, regressors.withoutPeriodDummies(), wider);
  }

  /**
   * A design made of chosen periods, one after another without gaps. A period may be chosen more
   * than once. Each row keeps its own lags, and a unit with no row left drops out.
   *
   * @param periods indices into the sample's periods
   */
  public Design withPeriods(int[] periods) {
    long[] times = LongStream.range(0, periods.length).toArray();
    return with(new Layout(layout, periods, times, row -> true, isPart()));
  }

  /** The design of a block of each unit's rows. See {@link #restrict(IntPredicate)}. */
  public Design restrict(Block block) {
    var kept = new BitSet();
    for (int unit = 0; unit < units(); unit++) {
      int rows = length(unit);
      int from = firstRow(unit) + block.from().in(rows);
      kept.set(from, from + block.length(rows));
    }
    return restrict(kept::get);
  }

  /**
   * The design of some of the rows, which keep their times and their lags. Units, clusters and
   * periods with no row left drop out, and the others are numbered afresh.
   */
  public Design restrict(IntPredicate keeps) {
    var used = new BitSet();
    IntStream.range(0, rows()).filter(keeps).forEach(row -> used.set(period(row)));
    if (used.isEmpty()) {
      throw new ShortPanelException(
          "No row is left in this part of the panel. It needs more periods.");
    }
    long[] times = used.stream().mapToLong(period -> layout.times[period]).toArray();
    return IntStream.range(0, rows()).allMatch(keeps)
        ? this
        : with(new Layout(layout, used.stream().toArray(), times, keeps, isPart()));
  }

  /** Some whole clusters, given by their rows, as one part of a {@link DistributedDesign}. */
  @Internal
  public Design part(IntPredicate keeps) {
    return with(new Layout(layout, IntStream.range(0, periods()).toArray(), times(), keeps, true));
  }

  private Design with(Layout other) {
    return new Design(
        setting.ofOtherRows(execution(), setting.addends), other, regressors, effects);
  }

  /** Gives what is added to a column some steps before a row of the panel. */
  @Internal
  public interface Addend {
    double at(int panelRow, int earlier);
  }

  /** The design with something added to some columns, by name. Its work stays on one thread. */
  @Internal
  public Design plus(Map<String, Addend> addends) {
    return new Design(
        setting.ofOtherRows(Execution.sequential(), addends), layout, regressors, effects);
  }

  /** The design that also has the rows which are alone in their unit or in a level of an effect. */
  @Internal
  public Design withSingletons() {
    return withSingletons.get();
  }

  private Design keepSingletons() {
    Supplier<Design> builder = setting.withSingletons;
    Design whole = builder == null ? this : builder.get();
    return builder == null ? this : horizon().map(whole::asHorizon).orElse(whole);
  }

  /** The same rows and terms, as one horizon of a local projection. */
  @Internal
  public Design asHorizon(Horizon horizon) {
    return new Design(setting.with(model(), horizon), layout, regressors, effects);
  }

  /** Empty unless the design is part of a local projection. */
  public Optional<Horizon> horizon() {
    return Optional.ofNullable(setting.horizon);
  }

  /** The steps of its {@link #horizon}, or of a projection typed with a lead: f(y, 2) ~ x. */
  public int stepsAhead() {
    return horizon().map(Horizon::steps).orElseGet(regressors.roles::stepsAhead);
  }

  /** All the rows that were read, usable or not. Designs with one table and index share them. */
  @Internal
  public Panel panel() {
    return layout.panel;
  }

  @Internal
  public int panelRow(int row) {
    return layout.rows[row];
  }

  /** The terms that {@link #forDifferences} added to the formula's. */
  @Internal
  public List<String> furtherDummies() {
    return terms.stream().map(Term::name).filter(name -> !setting.terms.contains(name)).toList();
  }

  /** Starts a record of the excluded rows that an estimator reads through {@link #earlier}. */
  public ExcludedRows excludedRows() {
    return new ExcludedRows(layout, List.of(variables), setting.chosen.filter());
  }

  /** A sentence that names a time step which would close most gaps, or nothing. */
  public String timeStepAdvice() {
    return StepAdvice.of(layout.panel);
  }

  /** The model, with its index columns filled in. */
  public Model model() {
    return setting.model;
  }

  public Set<Feature> features() {
    return features;
  }

  public Execution execution() {
    return setting.execution;
  }

  public Sample sample() {
    return layout.sample;
  }

  @Internal
  public DesignRemarks remarks() {
    return setting.remarks;
  }

  public String outcomeName() {
    return regressors.outcomeName();
  }

  public List<Term> terms() {
    return terms;
  }

  /** How many of the terms, from the first on, the formula makes endogenous. */
  public int endogenous() {
    return regressors.endogenous;
  }

  /** The formula's instruments for those terms. */
  public List<Term> instruments() {
    return Collections.unmodifiableList(regressors.instruments);
  }

  /** The groups of {@code --instruments}. */
  public List<InstrumentGroup> listedInstruments() {
    return Collections.unmodifiableList(regressors.listed);
  }

  /** The absorbed effects other than the units' own, with any time effects first. */
  public List<Grouping> sharedEffects() {
    return sharedEffects;
  }

  /** How many slopes each unit has of its own. */
  public int trends() {
    return effects.trends().size();
  }

  /** As {@link #copy}, for what one of those slopes is on. */
  public void copyTrend(int trend, int from, int to, double[] out) {
    effects.trends().get(trend).gather(layout, from, to, out);
  }

  /** One unit's rows of each trend. */
  public List<double[]> trendsOf(int unit) {
    List<double[]> trends = new ArrayList<>();
    for (int trend = 0; trend < trends(); trend++) {
      trends.add(new double[length(unit)]);
      copyTrend(trend, firstRow(unit), firstRow(unit + 1), trends.get(trend));
    }
    return trends;
  }

  /** The weights of one unit's rows. */
  public double[] weightsOf(int unit) {
    return Matrices.vector(length(unit), row -> weight(firstRow(unit) + row));
  }

  /**
   * The one or two ways of clustering, if they are not simply this design's clusters; otherwise
   * none. Two ways are followed by the cells that they form.
   */
  public List<Grouping> crossedClusters() {
    return crossed;
  }

  /** Each row's unit. */
  public Grouping byUnit() {
    return byUnits(model().unitColumn(), units(), unit -> unit);
  }

  /** Each row's cluster. */
  public Grouping byCluster() {
    return byUnits("cluster", clusters(), this::firstUnit);
  }

  private Grouping byUnits(String name, int levels, IntUnaryOperator firstUnit) {
    int[] starts = IntStream.rangeClosed(0, levels).map(firstUnit).map(this::firstRow).toArray();
    return new Grouping(name, levels, row -> Ranks.runOf(starts, row));
  }

  /** Each row's period. */
  public Grouping byPeriod() {
    return layout.periods(model().timeColumn());
  }

  /** Each row's label in a further column, which an extension asked for. */
  public Grouping by(String column) {
    return Grouping.of(Coding.of(List.of(column), model(), layout.panel), layout.rows);
  }

  /** Each row's number in a further column that an extension asked for; NaN where missing. */
  public double[] numbers(String column) {
    if (column.equals(outcomeName())) {
      return Matrices.vector(rows(), row -> value(outcome(), row));
    }
    if (!setting.addends.isEmpty() && Exprs.lags(model().parsed().outcome()).containsKey(column)) {
      throw new InputException(
          "A twin redraws the outcome %s, and has no values for its column %s. Leave out the option"
              + " that names the column.",
          Words.quote(outcomeName()), Words.quote(column));
    }
    double[] values = layout.panel.arrange(layout.panel.table().numbers(column));
    return Arrays.stream(layout.rows).mapToDouble(row -> values[row]).toArray();
  }

  /** Whether each level of one grouping lies within one level of another. */
  public boolean nests(Grouping inner, Grouping outer) {
    return inner.nestsIn(outer, rows());
  }

  /** Whether a column is the same for all units in each period. */
  public boolean isCommon(int column) {
    return DistributedDesign.of(this).isCommon(column);
  }

  /** The outcome's column, which is also the number of terms. */
  public int outcome() {
    return terms.size();
  }

  public int rows() {
    return layout.rows.length;
  }

  public int units() {
    return layout.unitStart.length - 1;
  }

  public int clusters() {
    return layout.clusterStart.length - 1;
  }

  /** The number of periods with usable rows. */
  public int periods() {
    return layout.sample.periods().size();
  }

  /** A unit's first row; one past the last unit gives the number of rows. */
  public int firstRow(int unit) {
    return layout.unitStart[unit];
  }

  /** A unit's number of rows. */
  public int length(int unit) {
    return firstRow(unit + 1) - firstRow(unit);
  }

  /** A cluster's first unit; one past the last cluster gives the number of units. */
  public int firstUnit(int cluster) {
    return layout.clusterStart[cluster];
  }

  public String unitLabel(int unit) {
    return layout.panel.unitLabel(layout.rows[firstRow(unit)]);
  }

  public String clusterLabel(int cluster) {
    return layout.clusterLabel(cluster);
  }

  /** The labels of all the clusters. */
  @Internal
  public List<String> clusterLabels() {
    return clusterLabels.get();
  }

  /** The row's index into the sample's periods. */
  public int period(int row) {
    return layout.period(row);
  }

  /** The row's time in steps, so that a gap shows as a jump. */
  public long time(int row) {
    return layout.time(row);
  }

  /** The time of each period, in steps. */
  @Internal
  public long[] times() {
    return layout.times.clone();
  }

  /** By the names of its columns. */
  @Internal
  public Map<String, ColumnSigns> signs() {
    return Collections.unmodifiableMap(regressors.signs);
  }

  /** Whether it holds only some of the clusters of a {@link DistributedDesign}. */
  @Internal
  public boolean isPart() {
    return layout.isPart;
  }

  /** The row's weight; 1 without {@code --weights}. */
  public double weight(int row) {
    return weights == null ? 1 : weights[layout.rows[row]];
  }

  public double value(int column, int row) {
    return earlier(column, row, 0);
  }

  /**
   * A column's value some steps before a row, or NaN. It may come from a row that is not usable. A
   * factor's dummies are NaN at a level that the design does not have; see {@link #forDifferences}.
   */
  public double earlier(int column, int row, int steps) {
    return variables[column].value(layout.rows[row], steps);
  }

  /** The time of a unit's first row in the source, usable or not. */
  public long firstTime(int unit) {
    return panel().position(panel().start(panel().unitOf(panelRow(firstRow(unit)))));
  }

  /** The time of its last. */
  public long lastTime(int unit) {
    return panel().position(panel().start(panel().unitOf(panelRow(firstRow(unit))) + 1) - 1);
  }

  /** Copies a column's rows {@code from} to {@code to − 1}, of one unit, to the start of out. */
  public void copy(int column, int from, int to, double[] out) {
    variables[column].gather(layout, from, to, out);
  }
}
