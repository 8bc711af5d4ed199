package dev.panelkit.core.linear.internal.moments;

import dev.panelkit.core.design.Design;
import dev.panelkit.core.method.internal.WeightSource;
import dev.panelkit.core.toolkit.Matrices;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Hands out the weights of a batch of draws, a tile of clusters at a time. A second pass over the
 * same design reuses what it can of the first. For one thread.
 */
final class WeightTiles implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int TILE = WeightSource.TILE;

  /** Up to so many clusters, keeping the tiles is quicker than making them again. */
  private static final int MOST_KEPT = 4 * TILE;

  private final WeightSource source;
  final int firstDraw;
  final int lanes;
  private transient @Nullable Made made;

  private record Made(Design design, WeightSource.Batch batch, List<double[][]> tiles) {}

  /** Takes one tile of weights, and must not write to it; rows past its size are zero. */
  interface Taker {
    void accept(int first, int size, double[][] weights);
  }

  WeightTiles(WeightSource source, int firstDraw, int lanes) {
    this.source = source;
    this.firstDraw = firstDraw;
    this.lanes = lanes;
  }

  /** See {@link WeightSource#isSparse}. */
  boolean isSparse() {
    return source.isSparse();
  }

  /** With {@code changesOnly}, gives the weights less 1 and skips the tiles where all are 1. */
  void forEach(Design design, boolean changesOnly, IntConsumer progress, Taker taker) {
    if (made == null || !made.design.equals(design)) {
      made = new Made(design, source.batch(design, firstDraw, lanes), new ArrayList<>());
    }
    WeightSource.Batch batch = made.batch;
    List<double[][]> kept = made.tiles;
    double[][] scratch =
        changesOnly || design.clusters() > MOST_KEPT ? Matrices.zeros(TILE, lanes) : null;
    int skipped = 0;
    for (int first = 0; first < design.clusters(); first += TILE) {
      int size = Math.min(TILE, design.clusters() - first);
      if (changesOnly && (first >= firstDraw + lanes || firstDraw >= first + size)) {
        skipped += size;
        continue;
      }
      if (scratch != null) {
        refill(scratch, batch, first, size, changesOnly);
      } else if (first / TILE == kept.size()) {
        kept.add(Matrices.zeros(Math.min(TILE, size + 1), lanes));
        batch.fill(first, size, kept.get(first / TILE));
      }
      taker.accept(first, size, scratch != null ? scratch : kept.get(first / TILE));
      progress.accept(size);
    }
    progress.accept(skipped);
  }

  private static void refill(
      double[][] weights, WeightSource.Batch batch, int first, int size, boolean lessOne) {
    batch.fill(first, size, weights);
    for (int i = 0; lessOne && i < size; i++) {
      Lanes.shift(weights[i], -1);
    }
    for (int i = size; i < TILE; i++) {
      Arrays.fill(weights[i], 0);
    }
  }
}
