package dev.panelkit.core.toolkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import org.junit.jupiter.api.Test;

class MatricesTest {
  @Test
  void aSumChangesNeitherAddend() {
    double[][] one = {{1}, {2, 3}};
    double[][] other = {{10}, {20, 30}};
    assertArrayEquals(new double[][] {{11}, {22, 33}}, Matrices.plus(one, other));
    assertArrayEquals(new double[][] {{1}, {2, 3}}, one);
    assertArrayEquals(new double[][] {{10}, {20, 30}}, other);
  }

  @Test
  void aSumOfUnlikeShapesIsRefused() {
    double[][] one = {{1}, {2}};
    for (double[][] other : new double[][][] {{{1}}, {{1}, {2}, {3}}, {{1}, {}}}) {
      assertThrows(IllegalArgumentException.class, () -> Matrices.plus(one, other));
    }
  }

  @Test
  void aWeightCountsAVectorSoManyTimes() {
    double[] a = {1, 2};
    double[] b = {3, -1};
    double[][] expected = {{11, 1}, {1, 9}};
    assertArrayEquals(expected, Matrices.crossProduct(new double[][] {a, a, b}));
    assertArrayEquals(expected, Matrices.crossProduct(new double[][] {a, b}, new double[] {2, 1}));
  }

  @Test
  void centredVectorsAddUpToZero() {
    assertArrayEquals(
        new double[][] {{-1, 2}, {1, -2}}, Matrices.centred(new double[][] {{1, 4}, {3, 0}}));
  }
}
