package dev.panelkit.estimators.within;

import dev.panelkit.core.Internal;
import dev.panelkit.core.blocks.BlockEstimator;
import dev.panelkit.core.plugin.Option;
import java.util.List;

/** A bundled combination of within fits, with its name, summary and options. */
@Internal
public abstract class NamedBlocks extends BlockEstimator {
  private final String name;
  private final String summary;
  private final List<Option<?>> options;

  protected NamedBlocks(String name, String summary, Option<?>... options) {
    this.name = name;
    this.summary = summary;
    this.options = List.of(options);
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public String summary() {
    return summary;
  }

  @Override
  public List<Option<?>> options() {
    return options;
  }
}
