package dev.panelkit.core.method;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class OrderStatisticsTest {
  @Test
  void agreesWithSortingAmidTiesAndNaN() {
    var random = new Random(1);
    for (int size = 1; size < 60; size++) {
      double[] values = random.ints(size, -1, size).mapToDouble(Math::log).toArray();
      double[] sorted = values.clone();
      Arrays.sort(sorted);
      for (int place = 0; place < size; place++) {
        assertEquals(sorted[place], BootstrapUncertainty.at(values.clone(), place));
      }
    }
  }
}
