package dev.panelkit.core.method;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.panelkit.core.Execution;
import dev.panelkit.core.data.Table;
import dev.panelkit.core.design.Design;
import dev.panelkit.core.design.Model;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ResamplingTest {
  private static Design design(int units) {
    double[] rows = IntStream.range(0, 2 * units).asDoubleStream().toArray();
    return Model.of("y ~ t")
        .unit("id")
        .time("t")
        .design(
            Table.builder("")
                .numbers("id", Arrays.stream(rows).map(r -> Math.floor(r / 2)).toArray())
                .numbers("t", Arrays.stream(rows).map(r -> r % 2).toArray())
                .numbers("y", rows)
                .build(),
            Execution.sequential());
  }

  /** A sum of m of the n counts is binomial(n, m/n), within a tile and across tiles alike. */
  @ParameterizedTest
  @ValueSource(ints = {2, 5, 64, 65, 200})
  void countsAreMultinomial(int units) {
    Design design = design(units);
    int draws = 8000;
    Resampling resampling = Resampling.multinomial(new Randomness(1, draws));
    List<double[]> weights =
        IntStream.range(0, draws).mapToObj(d -> resampling.weights(design, d)).toList();
    weights.forEach(draw -> assertEquals(units, Arrays.stream(draw).sum()));
    for (int[] range : new int[][] {{0, 1}, {units - 1, units}, {0, units / 2}}) {
      double mean = range[1] - range[0];
      double variance = mean * (1 - mean / units);
      double[] sums =
          weights.stream()
              .mapToDouble(draw -> Arrays.stream(draw, range[0], range[1]).sum() - mean)
              .toArray();
      assertEquals(0, Arrays.stream(sums).average().orElseThrow(), 4 * Math.sqrt(variance / draws));
      assertEquals(1, Arrays.stream(sums).map(v -> v * v).average().orElseThrow() / variance, 0.08);
    }
  }

  @Test
  void independentWeightsDoNotDependOnTheOtherUnits() {
    Resampling resampling =
        Resampling.independent(new Randomness(1, 5), 1.0 / 3, probability -> 2 * probability);
    assertArrayEquals(
        resampling.weights(design(10), 3), Arrays.copyOf(resampling.weights(design(100), 3), 10));
  }
}
