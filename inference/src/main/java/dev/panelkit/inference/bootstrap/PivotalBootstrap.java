package dev.panelkit.inference.bootstrap;

import dev.panelkit.core.Internal;
import dev.panelkit.core.method.Draws;
import dev.panelkit.core.method.Fit;
import dev.panelkit.core.method.Randomness;
import dev.panelkit.core.method.Recentred;
import dev.panelkit.core.method.Uncertainty;
import dev.panelkit.core.plugin.Option;
import dev.panelkit.core.plugin.Options;
import dev.panelkit.inference.common.BundledInference;

/**
 * The bootstrap of t* = (β* − β)/se*, with se* the ccm error of each draw at that draw's estimate
 * (Galvao and Kato 2014, appendix A). The interval is [β − q_{1−α/2}·se, β − q_{α/2}·se].
 */
@Internal
public final class PivotalBootstrap extends BundledInference {
  private static final Option<Boolean> SYMMETRIC =
      Option.flag(
          "symmetric", "Use quantiles of |t*|, for an interval centred on the estimate", false);

  public PivotalBootstrap() {
    super(
        "bootstrap-t",
        "Pivotal cross-section bootstrap of the t statistic",
        BootstrapWeights.OPTION,
        SYMMETRIC);
  }

  @Override
  public Uncertainty infer(Fit fit, Options options, Randomness randomness) {
    Draws draws =
        Recentred.of(fit).resampleStudentised(BootstrapWeights.of(fit, options, randomness));
    String how = "clustered errors; intervals and p-values from the bootstrap of the t statistic";
    return Uncertainty.pivotal(fit, draws, options.get(SYMMETRIC), how);
  }
}
