package dev.panelkit.estimators.units;

import dev.panelkit.core.blocks.BlockSample;
import dev.panelkit.core.data.ColumnRequest;
import dev.panelkit.core.design.Design;
import dev.panelkit.core.design.Feature;
import dev.panelkit.core.method.Estimator;
import dev.panelkit.core.method.Findings;
import dev.panelkit.core.plugin.Named;
import dev.panelkit.core.plugin.Option;
import dev.panelkit.core.plugin.Options;
import dev.panelkit.core.result.Traits;
import dev.panelkit.core.toolkit.Matrices;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * Common correlated effects (Pesaran 2006): each unit has slopes of its own on the periods' means
 * of the outcome and the terms, which stand in for common factors. Their lags make it the dynamic
 * estimator of Chudik and Pesaran (2015).
 */
abstract class CorrelatedEffects extends Named implements Estimator {
  CorrelatedEffects(String name, String summary, Option<?>... options) {
    super(name, summary, options);
  }

  @Override
  public Set<Feature> features() {
    return MeanGroup.FEATURES;
  }

  /** Fitted values would need each unit's slopes on the averages. */
  @Override
  public Traits traits() {
    return new Traits(Traits.UnitEffects.ABSORBED, false, true);
  }

  @Override
  public ColumnRequest columns(Options options) {
    return ColumnRequest.of(Averages.named(options), List.of());
  }

  @Override
  public int rowsNeeded(Design design, Options options) {
    return Averages.of(design, options)
        .at(Matrices.ones(design.clusters()))
        .rowsNeeded(design, BlockSample.of(design).terms().size());
  }

  final UnitPanel panel(Design design, Options options, Predicate<UnitRegression> uses) {
    return new UnitPanel(options.toString(), design, own -> Averages.of(own, options), uses);
  }

  final Consumer<Findings> bias(Design design, Options options) {
    String consequence =
        "The averages add to that bias, and the interval may almost never cover. Use bc with"
            + " factors or, far from a unit root, hpj(of=%s).";
    return UnitRemarks.ofBias(design, consequence.formatted(options));
  }
}
