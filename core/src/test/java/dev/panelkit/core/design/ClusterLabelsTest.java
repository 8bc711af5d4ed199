package dev.panelkit.core.design;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.panelkit.core.Execution;
import dev.panelkit.core.data.Table;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;

class ClusterLabelsTest {
  /** Sums of fits and independent weights tell clusters apart by their labels. */
  @Test
  void combinedClustersHaveDistinctLabelsThoughTheirPartsHoldCarets() {
    Table table =
        Table.builder("panel")
            .numbers("id", new double[] {1, 1, 2, 2, 3, 3})
            .numbers("t", new double[] {1, 2, 1, 2, 1, 2})
            .labels("a", new String[] {"x^y", "x^y", "x", "x", "x", "x"})
            .labels("b", new String[] {"z", "z", "y^z", "y^z", "z", "z"})
            .numbers("y", new Random(1).doubles(6).toArray())
            .numbers("w", new Random(2).doubles(6).toArray())
            .build();
    Design design =
        Model.of("y ~ w").unit("id").time("t").cluster("a^b").design(table, Execution.sequential());
    assertEquals(3, Set.copyOf(design.clusterLabels()).size());
  }
}
