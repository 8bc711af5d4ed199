package dev.panelkit.core.design;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.panelkit.core.Execution;
import dev.panelkit.core.data.Table;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class AutoregressionLagsTest {
  private final Autoregression twoLags = twoLags();

  private static Autoregression twoLags() {
    Table table =
        Table.builder("panel")
            .numbers("id", new double[] {1, 1, 1, 1, 1, 2, 2, 2, 2, 2})
            .numbers("t", new double[] {1, 2, 3, 4, 5, 1, 2, 3, 4, 5})
            .numbers("y", new Random(1).doubles(10).toArray())
            .build();
    List<Term> terms =
        Model.of("y ~ l(y) + l(y, 2)")
            .unit("id")
            .time("t")
            .design(table, Execution.sequential())
            .terms();
    return Autoregression.of(terms, terms.stream().map(Term::name).toList()).orElseThrow();
  }

  /** An AR(2) is stable inside the triangle φ₂ ± φ₁ < 1, φ₂ > −1. */
  @Test
  void stabilityIsTheKnownTriangle() {
    var random = new Random(1);
    for (int i = 0; i < 2000; i++) {
      double first = random.nextDouble(-2.5, 2.5);
      double second = random.nextDouble(-1.5, 1.5);
      assertEquals(
          second + Math.abs(first) < 1 && second > -1,
          twoLags.isStable(new double[] {first, second}));
    }
  }

  @Test
  void oneLagHasTheUsualHalfLife() {
    assertEquals(Math.log(0.5) / Math.log(0.9), twoLags.halfLife(new double[] {0.9, 0}), 1e-10);
  }
}
