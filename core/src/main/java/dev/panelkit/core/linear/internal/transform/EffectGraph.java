package dev.panelkit.core.linear.internal.transform;

import dev.panelkit.core.blocks.Block;
import dev.panelkit.core.design.Design;
import dev.panelkit.core.design.Grouping;
import dev.panelkit.core.toolkit.Lazy;
import dev.panelkit.core.toolkit.UnitBasis;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Which levels of the shared effects each unit of a block links. The levels of all effects are
 * numbered in one series. Units with the same levels, weights and trends share one pattern, so a
 * balanced panel with time effects has one.
 */
public final class EffectGraph {
  /**
   * A unit's rows of the dummies D, which are never formed.
   *
   * @param levels for each effect, the level of each row
   */
  public record Pattern(int[][] levels, UnitBasis own) {
    /** Adds a multiple of Dγ to a column. */
    public void add(double[] values, double factor, double[] effects) {
      for (int[] level : levels) {
        for (int r = 0; r < level.length; r++) {
          values[r] += factor * effects[level[r]];
        }
      }
    }

    /** Adds factor · D′·diag(scales)·values to sums by level, which start at an offset. */
    public void sum(double[] sums, int offset, double factor, double[] scales, double[] values) {
      for (int[] level : levels) {
        // A unit often stays at one level, and a running sum spares waiting for each store.
        double run = 0;
        for (int r = 0; r < level.length; r++) {
          run += scales[r] * values[r];
          if (r + 1 == level.length || level[r + 1] != level[r]) {
            sums[offset + level[r]] += factor * run;
            run = 0;
          }
        }
      }
    }

    /** Sets a column to Dγ, less the unit's own effects. */
    public void predict(double[] values, double[] effects) {
      Arrays.fill(values, 0, own.length(), 0);
      add(values, 1, effects);
      own.remove(values);
    }
  }

  final Frame frame;

  /** The first level of each effect, and then the number of levels. */
  public final int[] firstLevel;

  public final List<Pattern> patterns = new ArrayList<>();
  private final int[] patternOf;
  private final double[] counts;

  /** The dummies' Gram matrix is zero farther than this from its diagonal. */
  final int band;

  private final Lazy<EffectSolver> solver;

  EffectGraph(Frame frame, Block block) {
    this.frame = frame;
    Design design = frame.design();
    firstLevel = new int[frame.effects().size() + 1];
    for (int f = 0; f < frame.effects().size(); f++) {
      firstLevel[f + 1] = firstLevel[f] + frame.effects().get(f).levels();
    }
    patternOf = new int[design.units()];
    var maker = new OwnEffects(frame);
    int[] rows = new int[design.sample().longest()];
    Map<List<Object>, Integer> known = new HashMap<>();
    for (int unit = 0; unit < patternOf.length; unit++) {
      UnitBasis own = maker.of(rows, frame.select(unit, block, rows));
      int before = unit == 0 ? -1 : patternOf[unit - 1];
      if (own.length() <= own.rank()) {
        patternOf[unit] = -1;
      } else if (before >= 0 && has(patterns.get(before), own, rows)) {
        patternOf[unit] = before;
      } else {
        patternOf[unit] = find(new Pattern(levelsOf(rows, own.length()), own), known);
      }
    }
    counts = new double[patterns.size()];
    for (int g = 0; g < design.clusters(); g++) {
      for (int unit = design.firstUnit(g); unit < design.firstUnit(g + 1); unit++) {
        if (patternOf[unit] >= 0) {
          counts[patternOf[unit]] += frame.clusterWeight(g);
        }
      }
    }
    solver = new Lazy<>(() -> new EffectSolver(this, counts));
    band = patterns.stream().mapToInt(EffectGraph::reach).max().orElse(0);
  }

  /** Whether some rows have a pattern. Most units have that of the one before. */
  private boolean has(Pattern pattern, UnitBasis own, int[] rows) {
    if (!pattern.own.equals(own)) {
      return false;
    }
    for (int f = 0; f < pattern.levels.length; f++) {
      Grouping effect = frame.effects().get(f);
      for (int r = 0; r < own.length(); r++) {
        if (pattern.levels[f][r] != firstLevel[f] + effect.level(rows[r])) {
          return false;
        }
      }
    }
    return true;
  }

  private int[][] levelsOf(int[] rows, int count) {
    int[][] levels = new int[frame.effects().size()][count];
    for (int f = 0; f < levels.length; f++) {
      Grouping effect = frame.effects().get(f);
      for (int r = 0; r < count; r++) {
        levels[f][r] = firstLevel[f] + effect.level(rows[r]);
      }
    }
    return levels;
  }

  private int find(Pattern pattern, Map<List<Object>, Integer> known) {
    List<Object> key = new ArrayList<>(List.of(pattern.own));
    for (int[] levels : pattern.levels) {
      key.add(IntBuffer.wrap(levels));
    }
    int place = known.computeIfAbsent(key, unused -> patterns.size());
    if (place == patterns.size()) {
      patterns.add(pattern);
    }
    return place;
  }

  /** How far apart the levels that a pattern links can lie. */
  private static int reach(Pattern pattern) {
    int least = Integer.MAX_VALUE;
    int most = 0;
    for (int[] levels : pattern.levels) {
      for (int level : levels) {
        least = Math.min(least, level);
        most = Math.max(most, level);
      }
    }
    return most - least;
  }

  public int levels() {
    return firstLevel[firstLevel.length - 1];
  }

  /** That of a unit which has one. */
  public Pattern of(int unit) {
    return patterns.get(patternOf[unit]);
  }

  /** The place of a unit's pattern; −1 where its own effects leave nothing of its rows. */
  public int patternOf(int unit) {
    return patternOf[unit];
  }

  /** How many units have a pattern. */
  public double count(int pattern) {
    return counts[pattern];
  }

  /** The solver for the sample itself. */
  public EffectSolver solver() {
    if (frame.design().isPart()) {
      throw new IllegalStateException("A part of a panel cannot solve for shared effects.");
    }
    return solver.get();
  }
}
