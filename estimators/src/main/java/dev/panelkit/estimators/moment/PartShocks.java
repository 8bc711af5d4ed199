package dev.panelkit.estimators.moment;

import dev.panelkit.core.blocks.Block;
import dev.panelkit.core.check.Shocks;
import dev.panelkit.core.design.Design;
import dev.panelkit.core.method.RowScores;
import dev.panelkit.core.toolkit.Matrices;
import dev.panelkit.core.toolkit.UnitBasis;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The shocks that the estimate implies in one part of the panel. */
final class PartShocks implements Shocks.Part {
  /** Each cluster's moments, centred. */
  final double[][] moments;

  private final Conditions conditions;
  private final Design design;
  private final double[] coefficients;
  private final double[] residuals;

  PartShocks(Conditions conditions, double[] coefficients, double[][] moments) {
    this.conditions = conditions;
    this.coefficients = coefficients;
    this.moments = moments;
    design = conditions.design;
    residuals = new double[design.rows()];
    for (int i = 0; i < design.units(); i++) {
      UnitSeries unit = conditions.of(i).unit();
      double[] own = unit.plainResiduals(conditions.of(i).residuals(coefficients));
      System.arraycopy(own, 0, residuals, unit.from, unit.size);
    }
  }

  @Override
  public Design design() {
    return design;
  }

  @Override
  public double[] residuals() {
    return residuals;
  }

  @Override
  public double[] term(int coefficient) {
    return conditions.columns[coefficient];
  }

  @Override
  public double[] variances(double[] squares) {
    return Variances.BY_PERIOD
        .on(UnitBasis.of(Matrices.ones(squares.length), List.of()))
        .apply(squares);
  }

  @Override
  public double[] variances(int unit, double[] squares) {
    return conditions.of(unit).unit().variances.apply(squares);
  }

  @Override
  public UnitBasis basis(int unit) {
    return conditions.of(unit).unit().plain;
  }

  /** Each row's moments, times a matrix. */
  RowScores scores(double[][] bread) {
    return visitor -> {
      var responses = new Responses(conditions.terms, coefficients);
      double[] moment = new double[bread.length];
      double[] influence = new double[bread.length];
      for (int g = 0; g < design.clusters(); g++) {
        for (int i = design.firstUnit(g); i < design.firstUnit(g + 1); i++) {
          UnitSeries unit = conditions.of(i).unit();
          double[][] moments = conditions.of(i).byRow(responses);
          for (int r = 0; r < unit.size; r++) {
            for (int j = 0; j < moment.length; j++) {
              moment[j] = moments[j][r];
            }
            for (int j = 0; j < influence.length; j++) {
              influence[j] = Matrices.dot(bread[j], moment);
            }
            visitor.row(g, design.time(unit.from + r), influence);
          }
        }
      }
    };
  }

  /**
   * By block and term, what demeaning within the blocks takes from the moments of the units that
   * are long enough.
   */
  double[][] losses(List<Block> blocks, int shortest) {
    double[][] lost = Matrices.zeros(blocks.size(), conditions.terms.size());
    Conditions.Visit<Losses> visit =
        (losses, own, cluster) -> {
          if (own.unit().size >= shortest) {
            losses.add(own.unit());
          }
        };
    for (Losses losses : conditions.inChunks(() -> new Losses(blocks), visit)) {
      Matrices.add(lost, 1, losses.sums);
    }
    return lost;
  }

  /** Those of some units. */
  private final class Losses {
    final double[][] sums;
    private final List<Block> cuts;
    private final Responses[] responses;
    private final UnitSeries[] blocks;
    private @Nullable UnitSeries latest;

    Losses(List<Block> cuts) {
      this.cuts = cuts;
      sums = Matrices.zeros(cuts.size(), conditions.terms.size());
      blocks = new UnitSeries[sums.length];
      responses = new Responses[sums.length];
      Arrays.setAll(responses, b -> new Responses(conditions.terms, coefficients));
    }

    void add(UnitSeries unit) {
      boolean alike = latest != null && unit.isLike(latest);
      latest = unit;
      double[] variances =
          unit.weightedVariances(Arrays.copyOfRange(residuals, unit.from, unit.from + unit.size));
      for (int b = 0; b < sums.length; b++) {
        int from = cuts.get(b).from().in(unit.size);
        int to = from + cuts.get(b).length(unit.size);
        if (to - from > 1) {
          blocks[b] = alike ? blocks[b] : unit.part(from, to);
          for (int j : conditions.terms.lags) {
            sums[b][j] +=
                Matrices.dot(
                    responses[b].of(blocks[b], j), Arrays.copyOfRange(variances, from, to));
          }
        }
      }
    }
  }
}
