package dev.panelkit.core.linear.internal.transform;

import dev.panelkit.core.linear.internal.solve.RankRule;
import dev.panelkit.core.toolkit.Matrices;
import java.util.stream.IntStream;

/**
 * The levels whose effects are held at zero: those without rows and, beside unit effects, the first
 * in each set of levels that units connect.
 */
final class Anchors {
  private final double[] mass;
  private final boolean besideUnits;
  private final int[] parent;

  /** Takes the total weight of each level's rows. */
  Anchors(double[] mass, boolean besideUnits) {
    this.mass = mass;
    this.besideUnits = besideUnits;
    parent = IntStream.range(0, mass.length).toArray();
  }

  /** Records that some unit has both levels of one effect. */
  void link(int one, int other) {
    int a = root(one);
    int b = root(other);
    parent[Math.max(a, b)] = Math.min(a, b);
  }

  private int root(int level) {
    int at = level;
    while (parent[at] != at) {
      parent[at] = parent[parent[at]];
      at = parent[at];
    }
    return at;
  }

  private boolean holds(int level) {
    return mass[level] == 0 || (besideUnits && parent[level] == level);
  }

  int count() {
    return (int) IntStream.range(0, mass.length).filter(this::holds).count();
  }

  /** The floors with which a factorisation passes over the anchors, and any other idle level. */
  double[] floors() {
    return Matrices.vector(
        mass.length,
        level -> holds(level) ? Double.POSITIVE_INFINITY : RankRule.SINGULAR * mass[level]);
  }
}
