package dev.panelkit.io.excel;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Cells that are merged down a column, as pandas writes an outer index. Each row takes their value.
 */
final class Merges {

  /** By column, and then by the first row of each merge, its last row. */
  private final Map<Integer, Map<Integer, Integer>> lastRows = new HashMap<>();

  /** By column, the first cell of the merge that was begun last. */
  private final Map<Integer, SheetCell> open = new HashMap<>();

  private final Set<Integer> filled = new HashSet<>();

  Merges(List<Workbook.Merge> merges) {
    for (Workbook.Merge merge : merges) {
      lastRows
          .computeIfAbsent(merge.column(), column -> new HashMap<>())
          .put(merge.firstRow(), merge.lastRow());
    }
  }

  /** Completes the rows, which must come in order. */
  void fill(int row, Map<Integer, SheetCell> cells) {
    lastRows.forEach(
        (column, merges) -> {
          SheetCell first = open.get(column);
          SheetCell own = cells.get(column);
          if (own != null && merges.containsKey(row)) {
            open.put(column, own);
          } else if (own == null && first != null && row <= merges.getOrDefault(first.row(), 0)) {
            cells.put(column, first);
            filled.add(column);
          }
        });
  }

  boolean hasFilled(int column) {
    return filled.contains(column);
  }
}
