package dev.panelkit.spark;

import dev.panelkit.core.blocks.BlockEstimator;
import dev.panelkit.core.blocks.Combination;
import dev.panelkit.core.blocks.Lengths;
import dev.panelkit.core.plugin.Extension;
import dev.panelkit.core.plugin.Options;
import dev.panelkit.core.plugin.Plugin;
import java.util.List;

/** An estimator that could run on Spark, but for wanting the units of one row. */
public final class SingletonsPlugin extends BlockEstimator implements Plugin {
  @Override
  public List<Class<? extends Extension>> extensions() {
    return List.of(SingletonsPlugin.class);
  }

  @Override
  public String name() {
    return "singletons";
  }

  @Override
  public String summary() {
    return "Fixed effects that keep every unit";
  }

  @Override
  public boolean usesSingletons() {
    return true;
  }

  @Override
  protected Combination combine(Lengths lengths, Options options) {
    return Combination.whole(1);
  }
}
