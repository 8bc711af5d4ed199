package dev.panelkit.core.design;

import dev.panelkit.core.Internal;
import dev.panelkit.core.data.Labels;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/** A level, counted from 0, for each usable row of a design: its period, sector or cluster. */
public final class Grouping {
  private final String name;
  private final int levels;
  private final IntUnaryOperator level;

  private final IntUnaryOperator code;

  Grouping(String name, int levels, IntUnaryOperator level) {
    this(name, levels, level, level);
  }

  private Grouping(String name, int levels, IntUnaryOperator level, IntUnaryOperator code) {
    this.code = code;
    this.name = name;
    this.levels = levels;
    this.level = level;
  }

  /** Numbers the levels that occur in the given panel rows. */
  static Grouping of(Coding coding, int[] rows) {
    int[] inUse = new int[coding.levels()];
    int[] levels = new int[rows.length];
    for (int row = 0; row < rows.length; row++) {
      levels[row] = coding.of(rows[row]);
      if (levels[row] >= 0) {
        inUse[levels[row]] = 1;
      }
    }
    int count = 0;
    for (int code = 0; code < inUse.length; code++) {
      inUse[code] = inUse[code] == 1 ? count++ : Labels.MISSING;
    }
    for (int row = 0; count < inUse.length && row < rows.length; row++) {
      levels[row] = levels[row] < 0 ? levels[row] : inUse[levels[row]];
    }
    return new Grouping(coding.name(), count, row -> levels[row], row -> coding.of(rows[row]));
  }

  public String name() {
    return name;
  }

  public int levels() {
    return levels;
  }

  /**
   * The row's level. Only that of a column which the model does not name can be missing, and is
   * then negative.
   */
  public int level(int row) {
    return level.applyAsInt(row);
  }

  /** For a grouping by columns, a number for the row's level that the table's designs share. */
  @Internal
  public int code(int row) {
    return code.applyAsInt(row);
  }

  /** Whether, over the first so many rows, each of its levels lies within one of the other's. */
  boolean nestsIn(Grouping other, int rows) {
    int[] parent = new int[levels];
    Arrays.fill(parent, -1);
    for (int row = 0; row < rows; row++) {
      int own = level(row);
      if (parent[own] >= 0 && parent[own] != other.level(row)) {
        return false;
      }
      parent[own] = other.level(row);
    }
    return true;
  }
}
