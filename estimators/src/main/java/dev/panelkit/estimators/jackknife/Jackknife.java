package dev.panelkit.estimators.jackknife;

import dev.panelkit.core.blocks.Combination;
import dev.panelkit.core.blocks.Lengths;
import dev.panelkit.core.design.Feature;
import dev.panelkit.core.method.Estimator;
import dev.panelkit.core.plugin.Choice;
import dev.panelkit.core.plugin.Option;
import dev.panelkit.core.plugin.Options;
import dev.panelkit.estimators.within.FixedEffects;
import dev.panelkit.estimators.within.NamedBlocks;
import java.util.Set;

/** A combination of block estimates: by default the within fits, or else those of any estimator. */
abstract class Jackknife extends NamedBlocks {
  static final Option<Choice<Estimator>> OF =
      Option.extension(
          "of", "The estimator to correct, with any options of its own", Estimator.class, "fe");

  Jackknife(String name, String summary, Option<?>... options) {
    super(name, summary, options);
  }

  @Override
  public final Set<Feature> features() {
    return everyFeature();
  }

  /** Within fits need no design for each block, as their moments add up. */
  @Override
  public Estimator configured(Options options) {
    if (!options.given().containsKey(OF.name())
        || options.get(OF).extension() instanceof FixedEffects) {
      return this;
    }
    return new JackknifeOf(this, options.get(OF), Math.max(2, leastRows(options) / 2));
  }

  final Combination formula(Lengths lengths, Options options) {
    return combine(lengths, options);
  }

  final int multiple(Options options) {
    return multipleOfRows(options);
  }
}
