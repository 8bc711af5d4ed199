package dev.panelkit.estimators.gmm;

import dev.panelkit.core.InputException;
import dev.panelkit.core.design.ExcludedRows;
import dev.panelkit.core.design.InstrumentGroup;
import dev.panelkit.core.design.InstrumentGroup.Equation;
import dev.panelkit.core.design.InstrumentGroup.Member;
import dev.panelkit.core.linear.Orthonormal;
import dev.panelkit.core.toolkit.Limits;
import dev.panelkit.core.toolkit.Matrices;
import dev.panelkit.core.toolkit.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Z. Its columns are those of gmm() by period, then the collapsed ones, the dummies and constant,
 * and those of iv(). Those of one period lie together, so the one-step weight matrix is banded.
 */
final class Instruments {
  static final int MOST = 3_000;

  /** Stands for the dummies and the constant, where a group's index is expected. */
  static final int EFFECTS = -1;

  final List<InstrumentGroup> groups;
  final SparseRows z;

  /** For each column, where it comes from. */
  final List<Origin> origins = new ArrayList<>();

  /** How many series of iv() add nothing to those before them. */
  int redundant;

  private final Stack stack;
  private final List<LagBlock> blocks = new ArrayList<>();

  /** A column's group, and the equations in which it stands. */
  record Origin(int group, Equation equation) {}

  Instruments(Stack stack, PeriodDummies dummies, List<InstrumentGroup> groups) {
    this.stack = stack;
    this.groups = groups;
    for (int g = 0; g < groups.size(); g++) {
      InstrumentGroup group = groups.get(g);
      for (Member series : group.byLag() ? group.members() : List.<Member>of()) {
        if (group.equation() != Equation.LEVEL) {
          blocks.add(new LagBlock(stack, g, group, series, false));
        }
        if (group.equation() != Equation.DIFF && stack.form.system()) {
          blocks.add(new LagBlock(stack, g, group, series, true));
        }
      }
    }
    blocks.sort(Comparator.comparing(block -> block.collapse));
    for (int period = 0; period < stack.design.periods(); period++) {
      place(period, false);
    }
    place(0, true);
    int firstDummy = origins.size();
    dummies.equations().forEach(equation -> reserve(1, EFFECTS, equation));
    SparseRows effects = dummies.rows(true, true);
    List<double[]> plain = plainColumns(effects.residualMaker(dummies.withConstant()));
    long entries =
        (2L + plain.size()) * stack.size() + blocks.stream().mapToLong(LagBlock::entries).sum();
    double bytes =
        12.0 * entries
            + 64.0 * stack.size() * (stack.design.outcome() + 2)
            + 8.0 * count() * count();
    Limits.requireMemory(
        entries > Integer.MAX_VALUE / 2 ? Double.MAX_VALUE : bytes,
        "The instruments of gmm",
        "Limit the lags, as in gmm(maxlag=4).");
    z = new SparseRows(stack.size(), (int) entries);
    BitSet centred = dummies.zeroMeanChange();
    for (int e = 0; e < stack.size(); e++) {
      for (LagBlock block : blocks) {
        block.add(e, z, !block.inLevels && centred.get(stack.design.period(stack.rowOf[e])));
      }
      z.scaleRow(stack.root(e));
      effects.forEach(e, (place, value) -> z.add(firstDummy + place, value));
      for (int j = 0; j < plain.size(); j++) {
        z.add(count() - plain.size() + j, plain.get(j)[e]);
      }
      z.endRow();
    }
  }

  int count() {
    return origins.size();
  }

  private void place(int slot, boolean collapsed) {
    for (LagBlock block : blocks) {
      if (block.collapse == collapsed) {
        block.place(slot, count());
        reserve(block.width(slot), block.group, block.inLevels ? Equation.LEVEL : Equation.DIFF);
      }
    }
  }

  private void reserve(int columns, int group, Equation equation) {
    if (count() + columns > MOST) {
      throw new InputException(
          "gmm would have over %s, which is the limit. %s",
          Words.count(MOST, "instrument"),
          stack.design.listedInstruments().isEmpty()
              ? "Use gmm(collapse=true), or limit the lags as in gmm(maxlag=4)."
              : "Give gmm() collapse = true, or fewer lags.");
    }
    origins.addAll(Collections.nCopies(columns, new Origin(group, equation)));
  }

  /** Those of each iv(), net of the dummies and made orthonormal, which changes no result. */
  private List<double[]> plainColumns(UnaryOperator<double[]> withoutEffects) {
    List<double[]> columns = new ArrayList<>();
    for (int g = 0; g < groups.size(); g++) {
      InstrumentGroup group = groups.get(g);
      if (!group.byLag()) {
        int[] series = group.members().stream().mapToInt(Member::column).toArray();
        double[][] given = Matrices.rows(series.length, j -> column(group, series[j]));
        double[] sizes = Arrays.stream(series).mapToDouble(stack::size).toArray();
        double[][] basis = Orthonormal.of(Matrices.map(given, withoutEffects), sizes).columns();
        columns.addAll(Arrays.asList(basis));
        reserve(basis.length, g, stack.form.system() ? group.equation() : Equation.DIFF);
        long filled = Arrays.stream(given).filter(own -> Matrices.dot(own, own) > 0).count();
        redundant += (int) filled - basis.length;
      }
    }
    return columns;
  }

  private boolean enters(InstrumentGroup group, int equation) {
    return group.equation() != (stack.inLevels.get(equation) ? Equation.DIFF : Equation.LEVEL);
  }

  private double[] column(InstrumentGroup group, int column) {
    if (!group.passthru()) {
      return stack.column(column, equation -> enters(group, equation));
    }
    IntToDoubleFunction level = e -> stack.design.earlier(column, stack.rowOf[e], -stack.delay(e));
    return Matrices.vector(
        stack.size(), e -> enters(group, e) ? stack.root(e) * level.applyAsDouble(e) : 0);
  }

  /** The rows that the filter excludes, but that an equation or an instrument reads. */
  ExcludedRows excludedRows() {
    ExcludedRows excluded = stack.design.excludedRows();
    boolean filtered = stack.design.model().settings().containsKey("where");
    for (int e = 0; filtered && e < stack.size(); e++) {
      noteReads(e, excluded);
    }
    return excluded;
  }

  private void noteReads(int equation, ExcludedRows excluded) {
    int row = stack.rowOf[equation];
    IntConsumer transformed =
        column -> stack.forEachPart(equation, (steps, any) -> excluded.read(column, row, steps));
    IntConsumer passed = column -> excluded.read(column, row, -stack.delay(equation));
    if (!stack.inLevels.get(equation)) {
      IntStream.rangeClosed(0, stack.design.outcome()).forEach(transformed);
    }
    blocks.forEach(block -> block.noteReads(equation, excluded));
    for (InstrumentGroup group : stack.design.listedInstruments()) {
      if (!group.byLag() && enters(group, equation)) {
        group.members().stream()
            .mapToInt(Member::column)
            .forEach(group.passthru() ? passed : transformed);
      }
    }
  }

  /** The names of the series in iv(). A term among them instruments itself. */
  Set<String> plainSeries() {
    return groups.stream()
        .filter(group -> !group.byLag())
        .flatMap(group -> group.members().stream())
        .map(Member::name)
        .collect(Collectors.toSet());
  }
}
