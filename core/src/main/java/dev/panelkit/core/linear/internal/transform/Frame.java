package dev.panelkit.core.linear.internal.transform;

import dev.panelkit.core.blocks.Block;
import dev.panelkit.core.design.Design;
import dev.panelkit.core.design.Feature;
import dev.panelkit.core.design.Grouping;
import dev.panelkit.core.design.Term;
import dev.panelkit.core.linear.internal.solve.ColumnRoles;
import dev.panelkit.core.method.Fit;
import dev.panelkit.core.method.internal.WeightSource;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A design as one estimator sees it: which rows make its equations, and what their columns are. */
public final class Frame {
  /** The id of a constant column. The design's keep their numbers, and own instruments follow. */
  public static final int INTERCEPT = -1;

  /** An instrument that the estimator makes for a term. No step is applied to its values. */
  public record OwnInstrument(int term, String name, IntToDoubleFunction valueByRow) {}

  private final Design design;
  final UnitStep step;
  private final List<Grouping> effects;
  private final List<OwnInstrument> own;

  /** The id of the first of those. */
  private final int firstOwn;

  private final RowsTaken scope;
  private final double @Nullable [] clusterWeights;

  /** In differences, the rows for which every column exists one period earlier. */
  private final @Nullable BitSet differenced;

  /**
   * Where time effects cannot be taken out beforehand, the columns from this to the outcome stand
   * for them.
   */
  private final int firstDummy;

  private final Map<Block, EffectGraph> graphs = new HashMap<>();

  /** With {@code absorbs}, the design's shared effects are taken out after the step. */
  public Frame(Design given, UnitStep step, boolean absorbs, List<OwnInstrument> own) {
    boolean asDummies =
        absorbs && step.blursPeriods() && given.features().contains(Feature.TIME_EFFECTS);
    design =
        asDummies
            ? given.withPeriodDummies()
            : step.kind() == UnitStep.Kind.DIFFERENCES ? given.forDifferences() : given;
    firstDummy = asDummies ? given.outcome() : -1;
    this.step = step;
    this.own = own;
    firstOwn = firstOwn(design);
    effects =
        !absorbs
            ? List.of()
            : design.isPart() ? design.sharedEffects() : finestEffects(design, step);
    scope = RowsTaken.ALL;
    clusterWeights = null;
    differenced = step.kind() == UnitStep.Kind.DIFFERENCES ? rowsWithDifference(design) : null;
  }

  private Frame(Frame base, RowsTaken scope, double @Nullable [] clusterWeights) {
    design = base.design;
    firstDummy = base.firstDummy;
    step = base.step;
    effects = base.effects;
    own = base.own;
    firstOwn = base.firstOwn;
    differenced = base.differenced;
    this.scope = scope;
    this.clusterWeights = clusterWeights;
  }

  public static Frame within(Design design) {
    var frame = new Frame(design, UnitStep.WITHIN, true, List.of());
    if (design.trends() > 0) {
      OwnEffects.requireTrends(frame);
    }
    return frame;
  }

  public Frame in(RowsTaken other) {
    return new Frame(this, scope.and(other), clusterWeights);
  }

  /** The frame in which each cluster counts as often as its weight says. */
  public Frame weighted(double[] weights) {
    if (weights.length != design.clusters()) {
      throw new IllegalArgumentException(
          weights.length + " weights for " + design.clusters() + " clusters");
    }
    return new Frame(this, scope, Arrays.stream(weights).map(WeightSource::checked).toArray());
  }

  /** Whether a column only stands for time effects, as the intercept does beside their dummies. */
  public boolean isDummy(int id) {
    return firstDummy >= 0 && (id == INTERCEPT || (id >= firstDummy && id < design.outcome()));
  }

  /** An effect in which another nests adds nothing to it, and is left out. */
  private static List<Grouping> finestEffects(Design design, UnitStep step) {
    List<Grouping> kept = new ArrayList<>(design.sharedEffects());
    for (Grouping coarse : design.sharedEffects()) {
      if ((step.kind() == UnitStep.Kind.WITHIN && design.nests(design.byUnit(), coarse))
          || kept.stream().anyMatch(fine -> !fine.equals(coarse) && design.nests(fine, coarse))) {
        kept.remove(coarse);
      }
    }
    return kept;
  }

  private static BitSet rowsWithDifference(Design design) {
    var rows = new BitSet();
    rows.set(0, design.rows());
    for (int column = 0; column < firstOwn(design); column++) {
      for (int row = 0; row < design.rows(); row++) {
        if (Double.isNaN(design.earlier(column, row, 1))) {
          rows.clear(row);
        }
      }
    }
    return rows;
  }

  private static int firstOwn(Design design) {
    return design.outcome() + 1 + design.instruments().size();
  }

  public Design design() {
    return design;
  }

  public UnitStep.Kind kind() {
    return step.kind();
  }

  /** The shared effects that are taken out. */
  public List<Grouping> effects() {
    return effects;
  }

  public double clusterWeight(int cluster) {
    return clusterWeights == null ? 1 : clusterWeights[cluster];
  }

  /** How a block's units link the shared effects; null without any. */
  public synchronized @Nullable EffectGraph graph(Block block) {
    return effects.isEmpty()
        ? null
        : graphs.computeIfAbsent(block, key -> new EffectGraph(this, key));
  }

  /** How many equations a unit has. */
  public int length(int unit) {
    int first = design.firstRow(unit);
    int end = design.firstRow(unit + 1);
    if (differenced != null) {
      return differenced.get(first, end).cardinality();
    }
    return kind() == UnitStep.Kind.MEANS ? 1 : scope.length(end - first);
  }

  /** Lists the design's rows behind a unit's equations in a block, and gives their number. */
  public int select(int unit, Block block, int[] rows) {
    int end = design.firstRow(unit + 1);
    if (differenced != null) {
      int count = 0;
      for (int row = design.firstRow(unit); row < end; row++) {
        if (differenced.get(row)) {
          rows[count++] = row;
        }
      }
      return count;
    }
    int taken = scope.length(end - design.firstRow(unit));
    int first = end - taken + block.from().in(taken);
    int count = taken == 0 ? 0 : block.length(taken);
    for (int r = 0; r < count; r++) {
      rows[r] = first + r;
    }
    return count;
  }

  /** Whether the step applies to a column. */
  boolean isStepped(int id) {
    return id < firstOwn;
  }

  /** Copies a column's values at some rows of one unit, before any step. */
  void read(int id, int[] rows, int count, double[] out) {
    if (id != INTERCEPT && isStepped(id) && rows[count - 1] - rows[0] == count - 1) {
      design.copy(id, rows[0], rows[0] + count, out);
    } else {
      for (int r = 0; r < count; r++) {
        out[r] = value(id, rows[r]);
      }
    }
  }

  private double value(int id, int row) {
    if (id == INTERCEPT) {
      return 1;
    }
    return isStepped(id)
        ? design.value(id, row)
        : own.get(id - firstOwn).valueByRow().applyAsDouble(row);
  }

  /** What a column in levels loses, to keep its digits, if shared effects absorb any constant. */
  public double origin(int id) {
    return kind() == UnitStep.Kind.LEVELS && !effects.isEmpty() ? value(id, 0) : 0;
  }

  private boolean hasIntercept() {
    return step.keepsConstant() && effects.isEmpty();
  }

  public ColumnRoles columns() {
    Set<Integer> instrumented = own.stream().map(OwnInstrument::term).collect(Collectors.toSet());
    List<ColumnRoles.Column> exogenous = new ArrayList<>();
    List<ColumnRoles.Column> endogenous = new ArrayList<>();
    if (hasIntercept()) {
      exogenous.add(new ColumnRoles.Column(INTERCEPT, Fit.INTERCEPT, 0));
    }
    for (int term = 0; term < design.outcome(); term++) {
      (term < design.endogenous() || instrumented.contains(term) ? endogenous : exogenous)
          .add(column(term, design.terms().get(term).name()));
    }
    // A term that the time effects explain must be the one to go.
    exogenous.sort(Comparator.comparing(column -> !isDummy(column.id())));
    List<ColumnRoles.Column> excluded = new ArrayList<>();
    Stream.concat(
            design.instruments().stream().map(Term::name), own.stream().map(OwnInstrument::name))
        .forEach(name -> excluded.add(column(design.outcome() + 1 + excluded.size(), name)));
    ColumnRoles.Column outcome = column(design.outcome(), "the outcome");
    String whenConstant = step.keepsConstant() ? "constant" : "absorbed by the unit effects";
    return new ColumnRoles(exogenous, endogenous, excluded, outcome, whenConstant, whenAbsorbed());
  }

  private ColumnRoles.Column column(int id, String name) {
    return new ColumnRoles.Column(id, name, hasIntercept() ? value(id, 0) : 0);
  }

  private String whenAbsorbed() {
    Set<Feature> features = design.features();
    if (features.contains(Feature.FURTHER_EFFECTS) || features.contains(Feature.UNIT_TRENDS)) {
      return "absorbed by the effects";
    }
    return step.keepsConstant()
        ? "absorbed by the time effects"
        : "absorbed by the unit and time effects";
  }
}
