package dev.panelkit.core.linear.internal.moments;

import dev.panelkit.core.design.Design;
import dev.panelkit.core.linear.internal.solve.Basis;
import dev.panelkit.core.linear.internal.transform.EffectGraph;
import dev.panelkit.core.linear.internal.transform.Snapshot;
import dev.panelkit.core.method.LeastSquares;
import dev.panelkit.core.toolkit.Lazy;
import dev.panelkit.core.toolkit.Ldl;
import dev.panelkit.core.toolkit.Matrices;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A plain fit as least squares on its transformed rows. With instruments, X̂ stands for X. */
final class RowRegression implements LeastSquares {
  private final Snapshot rows;
  private final Design design;
  private final @Nullable EffectGraph graph;
  private final double[][] orthonormal;
  private final double[][] toCoefficients;
  private final double[] residuals;
  private final Lazy<Ldl> dummies;

  RowRegression(Snapshot rows, BlockFit whole) {
    this.rows = rows;
    design = rows.absorption().frame().design();
    graph = rows.absorption().graph();
    dummies = new Lazy<>(() -> Objects.requireNonNull(graph).solver().factors());
    Basis basis = rows.absorption().basis();
    Ldl factors = Ldl.of(whole.normal());
    toCoefficients = Matrices.select(basis.toCoefficients(), rows.absorption().shown());
    Arrays.stream(toCoefficients).forEach(factors::whiten);
    double[] multipliers = basis.residual(whole.slopes());
    residuals = new double[rows.sources().length];
    orthonormal = Matrices.zeros(basis.terms(), residuals.length);
    for (int r = 0; r < residuals.length; r++) {
      double[] row = Lanes.lane(rows.columns(), r);
      residuals[r] = Matrices.dot(multipliers, row);
      double[] predicted = whole.firstStage().predict(row);
      factors.whiten(predicted);
      for (int j = 0; j < orthonormal.length; j++) {
        orthonormal[j][r] = predicted[j];
      }
    }
  }

  @Override
  public int clusters() {
    return design.clusters();
  }

  @Override
  public int firstRow(int cluster) {
    return rows.unitStart()[design.firstUnit(cluster)];
  }

  @Override
  public double[][] basis() {
    return orthonormal;
  }

  @Override
  public double[][] toCoefficients() {
    return toCoefficients;
  }

  @Override
  public double[] residuals() {
    return residuals;
  }

  @Override
  public int effects() {
    return graph == null ? 0 : graph.levels();
  }

  @Override
  public double[][] effectRows(int cluster) {
    if (graph == null) {
      return LeastSquares.super.effectRows(cluster);
    }
    double[][] own = rows.dummies(graph, design.firstUnit(cluster), design.firstUnit(cluster + 1));
    Arrays.stream(own).forEach(dummies.get()::whiten);
    return own;
  }

  @Override
  public double[] projectOnEffects(double[] values) {
    return rows.projectOnEffects(values);
  }
}
