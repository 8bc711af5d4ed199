package dev.panelkit.core.linear.internal.transform;

import dev.panelkit.core.blocks.Block;
import dev.panelkit.core.design.Feature;
import dev.panelkit.core.linear.internal.solve.Basis;
import dev.panelkit.core.toolkit.Matrices;
import dev.panelkit.core.toolkit.Packed;
import dev.panelkit.core.toolkit.UnitBasis;
import org.jspecify.annotations.Nullable;

/** One unit's equations in a block: the working columns, free of the effects. For one thread. */
public final class UnitRows {
  /** The values, one array a column, times the root of the row's weight. */
  public final double[][] columns;

  /** The design's row behind each equation. */
  public final int[] sources;

  /** For each column, the squares that the step has taken out, over all units loaded. */
  private final double[] stepSquares;

  /** The same for the trends. */
  private final double[] trendSquares;

  private final Frame frame;
  private final Basis basis;
  private final Block block;
  private final OwnEffects maker;
  private final boolean weighted;
  private final double @Nullable [][] sharedEffects;
  private final @Nullable EffectGraph graph;

  /** By column and row, what the shared effects explain in the latest pattern. */
  private final double[][] explained;

  private int latestPattern = -1;
  private UnitBasis own;
  private int length;

  /** {@code sharedEffects} holds, for each working column, those to take out. */
  UnitRows(Frame frame, Basis basis, Block block, double @Nullable [][] sharedEffects) {
    this.frame = frame;
    this.basis = basis;
    this.block = block;
    this.sharedEffects = sharedEffects;
    graph = frame.graph(block);
    int longest = Math.max(0, frame.design().sample().longest());
    columns = Matrices.zeros(basis.width(), longest);
    explained = Matrices.zeros(basis.width(), sharedEffects == null ? 0 : longest);
    sources = new int[longest];
    stepSquares = new double[basis.width()];
    trendSquares = new double[basis.width()];
    maker = new OwnEffects(frame);
    own = maker.of(sources, 0);
    weighted = frame.design().features().contains(Feature.WEIGHTS);
  }

  public int length() {
    return length;
  }

  public void load(int unit) {
    length = frame.select(unit, block, sources);
    if (length == 0) {
      return;
    }
    own = maker.of(sources, length);
    for (int place = 0; place < columns.length; place++) {
      frame.read(basis.id(place), sources, length, columns[place]);
      stepSquares[place] += step(basis.id(place), columns[place]);
    }
    length = frame.kind() == UnitStep.Kind.MEANS ? 1 : length;
    double[][] mix = basis.mix();
    if (mix != null) {
      mix(mix);
    }
    for (int place = 0; own.rank() > 1 && place < columns.length; place++) {
      trendSquares[place] += own.removeTrends(columns[place]);
    }
    if (sharedEffects != null && graph != null && graph.patternOf(unit) >= 0) {
      if (graph.patternOf(unit) != latestPattern) {
        latestPattern = graph.patternOf(unit);
        for (int place = 0; place < columns.length; place++) {
          graph.patterns.get(latestPattern).predict(explained[place], sharedEffects[place]);
        }
      }
      for (int place = 0; place < columns.length; place++) {
        subtract(columns[place], explained[place]);
      }
    }
    if (weighted) {
      weigh();
    }
  }

  /** Applies the frame's step to a column, and gives the squares that set its rounding error. */
  private double step(int id, double[] values) {
    if (frame.kind() == UnitStep.Kind.WITHIN) {
      double mean = own.centre(values, 1);
      return own.totalWeight() * mean * mean;
    }
    double squares = own.product(values, values);
    switch (frame.isStepped(id) ? frame.kind() : UnitStep.Kind.LEVELS) {
      case DIFFERENCES -> {
        for (int r = 0; r < length; r++) {
          values[r] -= frame.design().earlier(id, sources[r], 1);
        }
      }
      case MEANS -> values[0] = own.centre(values, 0);
      case LESS_MEANS -> own.centre(values, frame.step.share().applyAsDouble(own.totalWeight()));
      default -> {
        double origin = frame.origin(id);
        for (int r = 0; r < length; r++) {
          values[r] -= origin;
        }
      }
    }
    return squares;
  }

  private void subtract(double[] values, double[] others) {
    for (int r = 0; r < length; r++) {
      values[r] -= others[r];
    }
  }

  private void mix(double[][] mix) {
    for (int j = columns.length - 1; j > 0; j--) {
      for (int l = 0; l < j; l++) {
        for (int r = 0; r < length; r++) {
          columns[j][r] += mix[j][l] * columns[l][r];
        }
      }
    }
  }

  /** A unit's means have its mean weight. */
  private void weigh() {
    double[] roots =
        frame.kind() == UnitStep.Kind.MEANS
            ? new double[] {Math.sqrt(own.totalWeight() / own.length())}
            : own.roots();
    for (double[] column : columns) {
      for (int r = 0; r < length; r++) {
        column[r] *= roots[r];
      }
    }
  }

  /** Adds what the steps and then the trends took out since the last call, from an offset on. */
  public void drainSquares(double[] sums, int offset) {
    for (int place = 0; place < columns.length; place++) {
      sums[offset + place] += stepSquares[place];
      sums[offset + columns.length + place] += trendSquares[place];
      stepSquares[place] = 0;
      trendSquares[place] = 0;
    }
  }

  /** One equation's values, without the outcome. */
  public double[] row(int r) {
    return Matrices.vector(columns.length - 1, place -> columns[place][r]);
  }

  /** A combination of the columns in one equation. */
  public double combine(double[] multipliers, int r) {
    double sum = 0;
    for (int place = 0; place < columns.length; place++) {
      sum += multipliers[place] * columns[place][r];
    }
    return sum;
  }

  /** Adds the unit's packed cross-products to {@code out}, from {@code offset} on. */
  public void addMoments(double[] out, int offset) {
    for (int i = 0; i < columns.length; i++) {
      addProducts(i, out, offset + Packed.index(i, 0));
    }
  }

  /** Those of one column with itself and all before it. Small methods are compiled sooner. */
  private void addProducts(int i, double[] out, int at) {
    int j = 0;
    for (; j + 2 <= i; j += 3) {
      addThreeProducts(columns[i], j, out, at + j);
    }
    for (; j <= i; j++) {
      out[at + j] += Matrices.dot(columns[i], columns[j], 0, length);
    }
  }

  /** Three sums at a time hide the latency of each addition. */
  private void addThreeProducts(double[] a, int first, double[] out, int at) {
    double[] b = columns[first];
    double[] c = columns[first + 1];
    double[] d = columns[first + 2];
    double ab = 0;
    double ac = 0;
    double ad = 0;
    for (int r = 0; r < length; r++) {
      ab += a[r] * b[r];
      ac += a[r] * c[r];
      ad += a[r] * d[r];
    }
    out[at] += ab;
    out[at + 1] += ac;
    out[at + 2] += ad;
  }
}
