package dev.panelkit.core.check;

import dev.panelkit.core.InputException;
import dev.panelkit.core.blocks.Blocks;
import dev.panelkit.core.design.Design;
import dev.panelkit.core.method.RowScores;
import dev.panelkit.core.toolkit.Lazy;
import dev.panelkit.core.toolkit.Matrices;
import dev.panelkit.core.toolkit.Parts;
import dev.panelkit.core.toolkit.UnitBasis;
import java.util.List;
import java.util.function.Supplier;

/**
 * An ability: the estimator takes the model's dynamics to be exactly right, so its residuals stand
 * for the shocks. That lets a check test the assumption, and foretell what another estimator would
 * do under it. Several threads may call it at once.
 */
public interface Shocks {
  /** The shocks in one part of the panel. Arrays run over its design's rows, and are read-only. */
  interface Part {
    Design design();

    /** The residuals, less each unit's plain regression on its {@link #basis}. */
    double[] residuals();

    /** A coefficient's term, net of the effects. */
    double[] term(int coefficient);

    /**
     * Takes one unit's squared residuals to unbiased estimates of the variances of its shocks,
     * which may differ from row to row. The map is linear and symmetric.
     */
    double[] variances(double[] squares);

    /** The same for a unit that may have more than a constant in its basis. */
    default double[] variances(int unit, double[] squares) {
      return variances(squares);
    }

    /** What a unit has slopes of its own on, without weights. */
    default UnitBasis basis(int unit) {
      return UnitBasis.of(Matrices.ones(design().length(unit)), List.of());
    }
  }

  /**
   * One part's share of a further moment, which has mean zero if the model is right.
   *
   * @param values each row's
   * @param slopes the derivative of their sum in each row's residual, with a mean of zero in each
   *     unit
   * @param noise the sum of the squared slopes that rounding alone could give
   */
  record Moment(double[] values, double[] slopes, double noise) {}

  /**
   * A moment's t statistic under each way of clustering. It is NaN if the moment is mere rounding,
   * or if the estimator's own moments already imply it.
   */
  record Statistic(double byCluster, double byPeriod) {}

  /** Each row's influence on the within estimate, less its mean if the model is right. */
  Parts<RowScores> scores();

  /** The shocks themselves. */
  default Parts<Part> parts() {
    throw new InputException("This estimator does not give its shocks.");
  }

  /** Tests a further moment, allowing for the error in the coefficients. */
  Statistic test(Parts.Task<Part, Moment> moment);

  /** Announces such a test, as {@link Parts#later} does a task. */
  default Supplier<Statistic> testLater(Parts.Task<Part, Moment> moment) {
    return new Lazy<>(() -> test(moment));
  }

  /** The bias that a combination of within fits of the same terms has if the model is right. */
  double[] bias(Blocks blocks);
}
