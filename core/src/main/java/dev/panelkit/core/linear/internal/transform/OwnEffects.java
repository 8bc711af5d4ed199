package dev.panelkit.core.linear.internal.transform;

import dev.panelkit.core.NotIdentifiedException;
import dev.panelkit.core.blocks.Block;
import dev.panelkit.core.design.Design;
import dev.panelkit.core.design.Feature;
import dev.panelkit.core.toolkit.Matrices;
import dev.panelkit.core.toolkit.UnitBasis;
import dev.panelkit.core.toolkit.Words;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** Makes the effects of one unit after another. Like units get the same object. For one thread. */
public final class OwnEffects {
  private final Design design;
  private final boolean centred;
  private final boolean weighted;
  private final int trends;

  /** By length, the latest that was made, and its weights and trends. */
  private final UnitBasis[] latest;

  private final double[][][] latestValues;

  public OwnEffects(Frame frame) {
    design = frame.design();
    centred = frame.kind() == UnitStep.Kind.WITHIN;
    weighted = design.features().contains(Feature.WEIGHTS);
    trends = centred ? design.trends() : 0;
    latest = new UnitBasis[Math.max(0, design.sample().longest()) + 1];
    latestValues = new double[latest.length][][];
  }

  public UnitBasis of(int[] rows, int count) {
    if (latest[count] != null && !weighted && trends == 0) {
      return latest[count];
    }
    double[][] values = Matrices.zeros(1 + trends, count);
    for (int r = 0; r < count; r++) {
      values[0][r] = design.weight(rows[r]);
    }
    for (int q = 0; q < trends && count > 0; q++) {
      design.copyTrend(q, rows[0], rows[0] + count, values[1 + q]);
    }
    if (!Arrays.deepEquals(values, latestValues[count])) {
      latest[count] =
          new UnitBasis(
              values[0], centred, Arrays.copyOfRange(values, 1, count == 0 ? 1 : values.length));
      latestValues[count] = values;
    }
    return latest[count];
  }

  /** Refuses a trend that no unit can tell from its other effects. */
  static void requireTrends(Frame frame) {
    Design design = frame.design();
    var maker = new OwnEffects(frame);
    int[] rows = new int[maker.latest.length];
    var found = new BitSet();
    for (int unit = 0; unit < design.units() && found.cardinality() < maker.trends; unit++) {
      found.or(maker.of(rows, frame.select(unit, Block.WHOLE, rows)).clear());
    }
    if (found.cardinality() < maker.trends) {
      List<String> named =
          design.model().effects().stream().filter(own -> own.endsWith("]")).toList();
      throw new NotIdentifiedException(
          "Slope %s in %s cannot be absorbed: in every unit it is constant, or cannot be told from"
              + " the earlier slopes. Remove it or, if it is a power of a large number, centre"
              + " that, as in I((year - 2000)^2).",
          found.nextClearBit(0) + 1, Words.quote(String.join(" + ", named)));
    }
  }
}
