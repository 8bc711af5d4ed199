package dev.panelkit.estimators.factor;

import dev.panelkit.core.design.Design;
import dev.panelkit.core.linear.Moments;
import dev.panelkit.core.method.RowScores;
import dev.panelkit.core.toolkit.Ldl;
import dev.panelkit.core.toolkit.Matrices;
import dev.panelkit.core.toolkit.Parts;

/** One part of the regression on the {@link Partialled} columns. Its bread is (X′X)⁻¹. */
record Linearised(Partialled columns, Moments moments, double[] coefficients) {
  static Parts<Linearised> of(Parts<Partialled> columns, double[] coefficients) {
    return columns.map(part -> new Linearised(part, part.moments(), coefficients));
  }

  static double[][] bread(Parts<Linearised> parts, Counting counts) {
    double[][] total = parts.sum(part -> part.moments.total(counts.of(part.design())));
    return Ldl.of(Matrices.block(total, 0, total.length)).inverse();
  }

  Design design() {
    return columns.rows().design();
  }

  double[][] influence(double[][] bread) {
    return Matrices.rows(
        moments.clusters(), g -> Matrices.times(bread, moments.score(g, coefficients)));
  }

  RowScores scores(double[][] bread) {
    Design design = design();
    double[][] terms = columns.terms();
    return visitor -> {
      double[] values = new double[terms.length];
      for (int g = 0; g < design.clusters(); g++) {
        int end = design.firstRow(design.firstUnit(g + 1));
        for (int row = design.firstRow(design.firstUnit(g)); row < end; row++) {
          for (int j = 0; j < values.length; j++) {
            values[j] = terms[j][row];
          }
          double residual = columns.outcome()[row] - Matrices.dot(coefficients, values);
          visitor.row(
              g, design.time(row), Matrices.scaled(residual, Matrices.times(bread, values)));
        }
      }
    };
  }
}
