package dev.panelkit.estimators.jackknife;

import dev.panelkit.core.Internal;
import dev.panelkit.core.blocks.Combination;
import dev.panelkit.core.blocks.Lengths;
import dev.panelkit.core.blocks.Partitions;
import dev.panelkit.core.plugin.Options;
import dev.panelkit.core.toolkit.Matrices;
import java.util.List;

/**
 * The second-order split-panel jackknife of Dhaene and Jochmans (2015): whole, halves and thirds,
 * weighted to cancel the 1/T and 1/T² terms. Where six divides T the weights are 3, −3 and 1.
 */
@Internal
public final class SplitPanelJackknife extends SecondOrderJackknife {
  public SplitPanelJackknife() {
    super("spj", "Split-panel jackknife on halves and thirds: removes the 1/T and 1/T^2 bias", OF);
  }

  @Override
  protected Combination combine(Lengths lengths, Options options) {

    // Three groups and three conditions leave no freedom, so any covariance gives these weights.
    Combination halves = Partitions.mean(Partitions.HALVES, lengths);
    Combination thirds = Partitions.mean(Partitions.THIRDS, lengths);
    return leastVariance(
        List.of(Combination.whole(1), halves, thirds), Matrices.identity(3), lengths);
  }
}
