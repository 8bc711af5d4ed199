package dev.panelkit.core.linear.internal.solve;

import dev.panelkit.core.toolkit.Ldl;
import dev.panelkit.core.toolkit.Matrices;
import dev.panelkit.core.toolkit.Packed;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * The terms as the instruments predict them, X̂ = Z(Z′Z)⁻Z′X. Two-stage least squares is least
 * squares on X̂ with the residuals of X, so everything after this step treats the two alike.
 *
 * @param map makes each predicted term from the working columns; null where every term is its own
 *     instrument
 */
public record FirstStage(double @Nullable [][] map) implements Serializable {
  public static final FirstStage NONE = new FirstStage(null);

  /** An instrument with no more than its floor left is passed over. */
  static FirstStage of(Basis basis, double[][] gram, double[] floors) {
    int[] instruments = basis.instruments();
    Ldl factors =
        Ldl.of(
            Matrices.select(gram, instruments, instruments), Matrices.select(floors, instruments));
    double[][] map = Matrices.zeros(basis.terms(), basis.outcome());
    for (int term = 0; term < map.length; term++) {
      if (term < basis.exogenous()) {
        map[term][term] = 1;
        continue;
      }
      double[] slopes = factors.solve(Matrices.select(gram, new int[] {term}, instruments)[0]);
      for (int z = 0; z < instruments.length; z++) {
        map[term][instruments[z]] = slopes[z];
      }
    }
    return new FirstStage(map);
  }

  /** Takes a row of the working columns, or their scores, to X̂'s, which may be the same array. */
  public double[] predict(double[] columns) {
    return map == null ? columns : Matrices.times(map, columns);
  }

  /** Takes packed moments of the working columns to an array that starts with the packed X̂′X̂. */
  public double[] normal(double[] moments) {
    return map == null
        ? moments
        : Packed.pack(Matrices.sandwich(map, Packed.unpack(moments, map[0].length)));
  }

  /** Takes a matrix acting on the scores of X̂ to one acting on those of the working columns. */
  public double[][] widen(double[][] bread) {
    return map == null ? bread : Matrices.times(bread, map);
  }
}
