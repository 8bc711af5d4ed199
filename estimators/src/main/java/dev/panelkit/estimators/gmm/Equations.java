package dev.panelkit.estimators.gmm;

import dev.panelkit.core.InputException;
import dev.panelkit.core.design.Design;
import dev.panelkit.core.design.Feature;
import dev.panelkit.core.design.Term;
import dev.panelkit.core.internal.Limits;
import dev.panelkit.core.internal.Words;
import dev.panelkit.core.internal.math.Matrices;
import dev.panelkit.core.method.Counts;
import dev.panelkit.core.method.Fit;
import dev.panelkit.core.result.DroppedTerm;
import dev.panelkit.estimators.linear.Orthonormal;
import dev.panelkit.estimators.linear.Rows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * The stacked equations of GMM: for each unit those in differences and then, in a system, those in
 * levels. The regressors are an orthonormal basis of the terms, after any period dummies.
 */
final class Equations {
  final Design design;
  final List<String> names;
  final List<DroppedTerm> dropped = new ArrayList<>();
  final Counts counts;
  final int instruments;
  final SparseRows z;
  final double[] y;

  /** The period dummies, which are estimated but not reported. */
  final SparseRows dummies;

  final int dummyCount;

  /** The basis of the reported terms, one array a column. */
  final double[][] x;

  /** Turns coefficients on that basis into the terms'. */
  final double[][] toCoefficients;

  /** Each cluster's first equation, and then the number of equations. */
  final int[] clusterStart;

  /** For each equation: the design's row and unit, and whether it is in levels. */
  final int[] rowOf;

  final int[] unitOf;
  final BitSet inLevels = new BitSet();

  /**
   * The pairs of equations whose errors covary if the shocks are independent, with the covariance.
   */
  final SparseRows links;

  private final Instruments layout;
  private final int[] dummyOf;
  private final int[] dummyBefore;

  Equations(Design design, Instruments layout) {
    this.design = design;
    this.layout = layout;
    int size = layout.differenced.cardinality() + (layout.system ? design.rows() : 0);
    rowOf = new int[size];
    unitOf = new int[size];
    clusterStart = new int[design.clusters() + 1];
    stack();
    dummyOf = new int[design.periods()];
    dummyBefore = new int[design.periods()];
    dummyCount = design.features().contains(Feature.TIME_EFFECTS) ? numberDummies() : 0;
    List<Integer> columns = identifiedColumns(dropped);
    List<String> candidates =
        columns.stream()
            .map(column -> column < 0 ? Fit.INTERCEPT : design.terms().get(column).name())
            .toList();
    instruments = layout.count + (layout.system ? 2 : 1) * columns.size() + dummyCount;
    long entries =
        (long) size * (columns.size() + 2)
            + layout.differenced.stream().mapToLong(layout::width).sum()
            + (long) size * layout.sources.size();
    Limits.requireMemory(
        entries > Integer.MAX_VALUE
            ? Double.MAX_VALUE
            : 12.0 * entries + 32.0 * size * (columns.size() + 2) + 4.0 * instruments * instruments,
        "The instruments of gmm",
        "Limit the lags, as in gmm(maxlag=4).");
    var basis =
        Orthonormal.ofIndependent(columns.stream().map(this::column).toArray(double[][]::new));
    names = basis.keptOf(candidates);
    x = basis.columns();
    toCoefficients = basis.toCoefficients();
    y = column(design.outcome());
    z = new SparseRows(size, (int) entries);
    dummies = new SparseRows(size, dummyCount == 0 ? 0 : 2 * size);
    links = new SparseRows(size, (layout.system ? 5 : 3) * size);
    fill(Arrays.stream(basis.kept()).map(columns::get).toArray());
    counts =
        new Counts(
            layout.system ? design.rows() : size,
            Arrays.stream(unitOf).distinct().count(),
            IntStream.range(0, design.clusters())
                .filter(g -> clusterStart[g + 1] > clusterStart[g])
                .count(),
            names.size() + dummyCount);
  }

  int size() {
    return rowOf.length;
  }

  private void stack() {
    int next = 0;
    for (int g = 0; g < design.clusters(); g++) {
      for (int unit = design.firstUnit(g); unit < design.firstUnit(g + 1); unit++) {
        for (int pass = 0; pass < (layout.system ? 2 : 1); pass++) {
          for (int row = design.firstRow(unit); row < design.firstRow(unit + 1); row++) {
            if (pass == 1 || layout.differenced.get(row)) {
              inLevels.set(next, pass == 1);
              rowOf[next] = row;
              unitOf[next++] = unit;
            }
          }
        }
      }
      clusterStart[g + 1] = next;
    }
  }

  /**
   * In differences alone, each period's change in the time effect is a free parameter. In a system
   * they are levels, measured from the first period, whose level is the intercept.
   */
  private int numberDummies() {
    long[] times = new long[design.periods()];
    IntStream.range(0, design.rows()).forEach(row -> times[design.period(row)] = design.time(row));
    int[] periods = layout.differenced.stream().map(design::period).distinct().sorted().toArray();
    Arrays.fill(dummyBefore, -1);
    int count = layout.system ? times.length - 1 : 0;
    Arrays.setAll(dummyOf, period -> period - 1);
    for (int period : periods) {
      if (!layout.system) {
        dummyOf[period] = count++;
      } else {
        // A difference may reach back to a period that has no equation of its own.
        dummyBefore[period] =
            period > 0 && times[period - 1] == times[period] - 1 ? period - 2 : count++;
      }
    }
    if (count + layout.count > Instruments.MOST) {
      throw new InputException(
          "With time effects gmm would have over "
              + Words.count(Instruments.MOST, "instrument")
              + ", which is the limit. Use fewer periods or another estimator.");
    }
    return count;
  }

  /**
   * The design's columns that the equations identify; −1 stands for the intercept. Rank is judged
   * in levels for a system and otherwise in differences, with any period means taken out.
   */
  private List<Integer> identifiedColumns(List<DroppedTerm> lost) {
    int[] judged =
        IntStream.range(0, size()).filter(e -> inLevels.get(e) == layout.system).toArray();
    IntUnaryOperator group = e -> dummyCount == 0 ? 0 : design.period(rowOf[e]);
    double[][] columns =
        IntStream.range(0, design.outcome())
            .mapToObj(
                column -> {
                  double[] means = new double[design.periods()];
                  int[] seen = new int[means.length];
                  for (int i = 0; (layout.system || dummyCount > 0) && i < judged.length; i++) {
                    int at = group.applyAsInt(judged[i]);
                    means[at] += (value(column, judged[i]) - means[at]) / ++seen[at];
                  }
                  return Arrays.stream(judged)
                      .mapToDouble(e -> value(column, e) - means[group.applyAsInt(e)])
                      .toArray();
                })
            .toArray(double[][]::new);
    var basis =
        Orthonormal.of(
            columns,
            IntStream.range(0, columns.length)
                .mapToDouble(column -> Rows.size(design, column, 0, design.rows()))
                .toArray());
    lost.addAll(
        basis.droppedOf(
            design.terms().stream().map(Term::name).toList(),
            "collinear with the effects and earlier terms"));
    return IntStream.concat(
            layout.system ? IntStream.of(-1) : IntStream.empty(), Arrays.stream(basis.kept()))
        .boxed()
        .toList();
  }

  private double[] column(int column) {
    return IntStream.range(0, size()).mapToDouble(e -> value(column, e)).toArray();
  }

  private double value(int column, int equation) {
    if (column < 0) {
      return inLevels.get(equation) ? 1 : 0;
    }
    return design.value(column, rowOf[equation])
        - (inLevels.get(equation) ? 0 : design.earlier(column, rowOf[equation], 1));
  }

  private void fill(int[] columns) {
    for (int e = 0, first = 0, end = 0; e < size(); e++) {
      if (e == end) {
        first = e;
        while (end < size() && unitOf[end] == unitOf[e]) {
          end++;
        }
      }
      boolean level = inLevels.get(e);
      if (level) {
        layout.addDifferences(rowOf[e], z);
      } else {
        layout.addLevels(rowOf[e], z);
      }
      int period = design.period(rowOf[e]);
      if (dummyCount > 0 && dummyOf[period] >= 0) {
        dummies.add(dummyOf[period], 1);
        // In a system the dummies' conditions in levels imply those in differences.
        z.add(layout.count + dummyOf[period], level || !layout.system ? 1 : 0);
      }
      if (dummyCount > 0 && !level && dummyBefore[period] >= 0) {
        dummies.add(dummyBefore[period], -1);
        z.add(
            layout.count + dummyBefore[period],
            dummyBefore[period] >= design.periods() - 1 ? 1 : 0);
      }
      for (int j = 0; j < columns.length; j++) {
        boolean exogenous = columns[j] < 0 || !design.terms().get(columns[j]).isPredetermined();
        z.add(
            layout.count + dummyCount + (level ? columns.length : 0) + j,
            exogenous ? value(columns[j], e) : 0);
      }
      for (int other = layout.system ? first : Math.max(first, e - 1);
          other < (layout.system ? end : Math.min(end, e + 2));
          other++) {
        links.add(other, covariance(e, other));
      }
      z.endRow();
      dummies.endRow();
      links.endRow();
    }
  }

  /** An equation in levels holds its own shock; one in differences, that less the one before. */
  private double covariance(int a, int b) {
    long gap = design.time(rowOf[a]) - design.time(rowOf[b]);
    int lessA = inLevels.get(a) ? 0 : 1;
    int lessB = inLevels.get(b) ? 0 : 1;
    return gap == 0 ? 1 + lessA * lessB : gap == 1 ? -lessA : gap == -1 ? -lessB : 0;
  }

  int parameters() {
    return dummyCount + x.length;
  }

  /** An equation's regressors times coefficients, dummies first. */
  double predict(int equation, double[] coefficients) {
    double sum = dummies.dot(equation, coefficients);
    for (int j = 0; j < x.length; j++) {
      sum += x[j][equation] * coefficients[dummyCount + j];
    }
    return sum;
  }

  /** Adds a multiple of an equation's regressors to a vector. */
  void addRegressors(double[] vector, double factor, int equation) {
    dummies.addTo(vector, factor, equation);
    for (int j = 0; j < x.length; j++) {
      vector[dummyCount + j] += factor * x[j][equation];
    }
  }

  /** The matrix that picks the reported coefficients out of all parameters. */
  double[][] report() {
    double[][] report = Matrices.zeros(x.length, parameters());
    for (int i = 0; i < x.length; i++) {
      System.arraycopy(toCoefficients[i], 0, report[i], dummyCount, x.length);
    }
    return report;
  }
}
