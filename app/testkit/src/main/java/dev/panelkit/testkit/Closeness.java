package dev.panelkit.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.panelkit.core.Internal;
import java.util.Arrays;

/** Assertions on numbers that should agree up to rounding. */
@Internal
public final class Closeness {
  private Closeness() {}

  /** Each element within a share of the largest expected one. */
  public static void assertClose(double[] expected, double[] actual, double share, String what) {
    assertTrue(
        expected.length > 0 && Arrays.stream(expected).allMatch(Double::isFinite),
        what + ": not finite");
    double largest = Arrays.stream(expected).map(Math::abs).max().orElseThrow();
    assertArrayEquals(expected, actual, share * largest, what);
  }

  public static void assertClose(
      double[][] expected, double[][] actual, double share, String what) {
    assertClose(
        Arrays.stream(expected).flatMapToDouble(Arrays::stream).toArray(),
        Arrays.stream(actual).flatMapToDouble(Arrays::stream).toArray(),
        share,
        what);
  }
}
