package dev.panelkit.core.design;

import dev.panelkit.core.Execution;
import dev.panelkit.core.toolkit.Matrices;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Sums over a design's clusters in parallel, in chunks that do not depend on the thread count. */
public final class ClusterSums {
  private static final int CHUNK_ROWS = 1 << 15;

  private ClusterSums() {}

  /** Adds one cluster's part to a sum. */
  public interface Adder {
    void add(int cluster, double[] sum);
  }

  /** A sum of some size. It takes one adder for each thread. */
  public static double[] of(Design design, int size, Supplier<Adder> adders) {
    int[] starts = starts(design, Math.max(CHUNK_ROWS, 4L * size));
    Execution.Stage stage = design.execution().stage("moments", starts.length - 1L);
    double[][] parts = new double[starts.length - 1][];
    ObjIntConsumer<Adder> task =
        (adder, chunk) -> {
          parts[chunk] = new double[size];
          for (int g = starts[chunk]; g < starts[chunk + 1]; g++) {
            adder.add(g, parts[chunk]);
          }
          stage.advance(1);
        };
    design.execution().forEach(parts.length, adders, task);
    return parts.length == 0 ? new double[size] : Matrices.total(parts);
  }

  /** Sums of any kind: each chunk's, in their order. */
  public static <S> List<S> inChunks(
      Design design, Supplier<S> zero, ObjIntConsumer<S> addCluster) {
    int[] starts = starts(design, CHUNK_ROWS);
    List<S> sums = Stream.generate(zero).limit(starts.length - 1L).toList();
    IntConsumer task =
        chunk ->
            IntStream.range(starts[chunk], starts[chunk + 1])
                .forEach(g -> addCluster.accept(sums.get(chunk), g));
    design.execution().forEach(sums.size(), task);
    return sums;
  }

  /** Each chunk's first cluster, then the number of clusters. A chunk has at least so many rows. */
  private static int[] starts(Design design, long rows) {
    IntStream.Builder starts = IntStream.builder().add(0);
    for (int g = 0; g < design.clusters(); starts.add(g)) {
      g = design.layout.clusterFrom(design.firstRow(design.firstUnit(g)) + rows);
    }
    return starts.build().toArray();
  }
}
