package dev.panelkit.core.linear.internal.solve;

import dev.panelkit.core.toolkit.Ldl;
import dev.panelkit.core.toolkit.Matrices;
import dev.panelkit.core.toolkit.Packed;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Solves X̂′X̂β = X̂′y for a block, in the sample or in one draw after another. For one thread. */
public final class SlopeSolver {
  private final Basis basis;
  private final double[] noise;
  private final Ldl factors;
  private final double[] floors;
  private final double[][] toCoefficients;
  private FirstStage firstStage = FirstStage.NONE;

  public SlopeSolver(Basis basis, double[] noise) {
    this.basis = basis;
    this.noise = noise;
    factors = new Ldl(basis.terms());
    floors = new double[noise.length];
    toCoefficients = basis.toCoefficients();
  }

  /**
   * The reported coefficients, or null if a term is not identified.
   *
   * @param moments of the working columns, packed
   * @param scale for each column, the variation of which its moments are the remainder
   */
  public double @Nullable [] solve(double[] moments, IntToDoubleFunction scale) {
    for (int place = 0; place < floors.length; place++) {
      floors[place] = Math.max(noise[place], RankRule.SINGULAR * scale.applyAsDouble(place));
    }
    if (basis.exogenous() < basis.outcome()) {
      firstStage = FirstStage.of(basis, Packed.unpack(moments, basis.outcome()), floors);
    }
    double[] normal = firstStage.normal(moments);
    for (int i = 0; i < basis.terms(); i++) {
      System.arraycopy(normal, Packed.size(i), factors.row(i), 0, i + 1);
    }
    factors.factor(floors);
    if (!factors.isFullRank()) {
      return null;
    }
    int outcomeRow = Packed.size(basis.outcome());
    double[] slopes =
        firstStage.predict(Arrays.copyOfRange(moments, outcomeRow, outcomeRow + basis.outcome()));
    factors.solveInPlace(slopes);
    return basis.toCoefficients(slopes);
  }

  /** After a failure, the place of the first term that is not identified. */
  public int firstDependent() {
    return IntStream.range(0, basis.terms()).filter(factors::isDependent).findFirst().orElseThrow();
  }

  /** That of the last moments solved. */
  public FirstStage firstStage() {
    return firstStage;
  }

  /** For the last moments solved, what takes a score X̂′e to a change in the coefficients. */
  public double[][] bread() {
    boolean plain = basis.mix() == null && basis.exogenous() == basis.terms();
    return plain ? factors.inverse() : Matrices.times(toCoefficients, factors.inverse());
  }
}
