package dev.panelkit.estimators.jackknife;

import dev.panelkit.core.ShortPanelException;
import dev.panelkit.core.blocks.Block;
import dev.panelkit.core.blocks.Combination;
import dev.panelkit.core.blocks.Lengths;
import dev.panelkit.core.design.Design;
import dev.panelkit.core.method.Findings;
import dev.panelkit.core.toolkit.Matrices;
import dev.panelkit.core.toolkit.Words;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** The rows of a design that a jackknife takes, and which of its blocks hold the same ones. */
final class BlockDesigns {
  private final Design all;
  private final int leastRows;

  /** For each unit, how many rows are taken. They are its last. */
  private final int[] rows;

  private final int[] distinctRows;
  private final Design taken;

  /** Messages blame the named estimator. */
  BlockDesigns(Design all, int leastRows, int multiple, String estimator) {
    this.all = all;
    this.leastRows = leastRows;
    rows = new int[all.units()];
    var kept = new BitSet();
    for (int unit = 0; unit < rows.length; unit++) {
      int end = all.firstRow(unit + 1);
      int length = (end - all.firstRow(unit)) / multiple * multiple;
      rows[unit] = length < leastRows ? 0 : length;
      kept.set(end - rows[unit], end);
    }
    if (Arrays.stream(rows).filter(length -> length > 0).count() < 2) {
      throw new ShortPanelException(
          String.format(
              "The panel is too short for %s: it needs two units with %s usable rows, and the"
                  + " longest has %s. It needs more periods, or fewer terms.",
              estimator, leastRows, all.sample().longest()));
    }
    distinctRows = Arrays.stream(rows).distinct().toArray();
    taken = all.restrict(kept::get);
  }

  Design taken() {
    return taken;
  }

  Lengths lengths() {
    return lengths(Matrices.ones(all.clusters()));
  }

  /** Those of a draw. */
  Lengths lengths(double[] weights) {
    SortedMap<Integer, Double> units = new TreeMap<>();
    for (int g = 0; g < weights.length; g++) {
      for (int unit = all.firstUnit(g); unit < all.firstUnit(g + 1); unit++) {
        units.merge(rows[unit], weights[g], Double::sum);
      }
    }
    return Lengths.of(units);
  }

  /** The blocks of a combination, less any that holds the same rows as an earlier one. */
  List<Block> distinct(Combination combination) {
    Map<List<Integer>, Block> blocks = new LinkedHashMap<>();
    combination.blocks().forEach(block -> blocks.putIfAbsent(ends(block), block));
    return List.copyOf(blocks.values());
  }

  /** The weights of those. */
  double[] factors(Combination combination) {
    Map<List<Integer>, Double> factors = new LinkedHashMap<>();
    for (int b = 0; b < combination.size(); b++) {
      factors.merge(ends(combination.block(b)), combination.weight(b), Double::sum);
    }
    return factors.values().stream().mapToDouble(factor -> factor).toArray();
  }

  private List<Integer> ends(Block block) {
    return Arrays.stream(distinctRows)
        .flatMap(length -> IntStream.of(block.from().in(length), block.length(length)))
        .boxed()
        .toList();
  }

  void report(Findings findings) {
    long shortRows =
        IntStream.range(0, rows.length).filter(i -> rows[i] == 0).mapToLong(all::length).sum();
    long early = all.rows() - taken.rows() - shortRows;
    if (shortRows > 0) {
      findings.note(
          String.format(
              "Also dropped, for having under %s usable rows: %s with %s.",
              leastRows,
              Words.count(all.units() - taken.units(), "unit"),
              Words.count(shortRows, "row")));
    }
    if (early > 0) {
      String count = Words.count(early, "early row");
      findings.note("Also dropped, so that each unit's rows divide evenly: " + count + ".");
    }
  }
}
