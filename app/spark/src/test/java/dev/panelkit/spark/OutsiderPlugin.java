package dev.panelkit.spark;

import dev.panelkit.core.data.ColumnRequest;
import dev.panelkit.core.design.DistributedDesign;
import dev.panelkit.core.linear.Rows;
import dev.panelkit.core.method.DistributedEstimator;
import dev.panelkit.core.method.Fit;
import dev.panelkit.core.method.Inference;
import dev.panelkit.core.method.Randomness;
import dev.panelkit.core.method.Uncertainty;
import dev.panelkit.core.plugin.Extension;
import dev.panelkit.core.plugin.Option;
import dev.panelkit.core.plugin.Options;
import dev.panelkit.core.plugin.Plugin;
import dev.panelkit.core.toolkit.Matrices;
import dev.panelkit.core.toolkit.Parts;
import java.util.Arrays;
import java.util.List;

/** Extensions that use the public interfaces in ways that the bundled ones do not. */
public final class OutsiderPlugin implements Plugin {
  @Override
  public List<Class<? extends Extension>> extensions() {
    return List.of(Total.class, Sizes.class, Singletons.class, Kernel.class);
  }

  /** The seed times the sum of the column w, which the model does not name. */
  public static final class Total implements DistributedEstimator {
    @Override
    public String name() {
      return "total";
    }

    @Override
    public String summary() {
      return "A sum of a further column";
    }

    @Override
    public ColumnRequest columns(Options options) {
      return ColumnRequest.of(List.of("w"), List.of());
    }

    @Override
    public Fit fit(DistributedDesign design, Options options, Randomness randomness) {
      double[] factor = {(double) randomness.seed()};
      Parts<Double> sums =
          design.parts().map(part -> factor[0] * Arrays.stream(part.numbers("w")).sum());
      factor[0] = 0;
      return fitOf(design, sums.reduce(sum -> sum, Double::sum));
    }
  }

  /** Asks a part for what only the whole can tell. */
  public static final class Sizes implements DistributedEstimator {
    @Override
    public String name() {
      return "sizes";
    }

    @Override
    public String summary() {
      return "The size of the first term";
    }

    @Override
    public Fit fit(DistributedDesign design, Options options, Randomness randomness) {
      return fitOf(design, Rows.within(design).reduce(rows -> rows.sizes()[0], Double::sum));
    }
  }

  /** It could run on Spark, but for wanting the units of one row. */
  public static final class Singletons implements DistributedEstimator {
    @Override
    public String name() {
      return "singletons";
    }

    @Override
    public String summary() {
      return "The number of all units";
    }

    @Override
    public boolean usesSingletons() {
      return true;
    }

    @Override
    public Fit fit(DistributedDesign design, Options options, Randomness randomness) {
      return fitOf(design, (double) design.sample().units());
    }
  }

  /** Offers "exponential" for something other than weights. */
  public static final class Kernel implements Inference {
    private static final Option<String> SHAPE =
        Option.choice("shape", "The kernel", "bartlett", "exponential");

    @Override
    public String name() {
      return "kernel";
    }

    @Override
    public String summary() {
      return "Errors that name their kernel";
    }

    @Override
    public List<Option<?>> options() {
      return List.of(SHAPE);
    }

    @Override
    public Uncertainty infer(Fit fit, Options options, Randomness randomness) {
      return Uncertainty.analytic(fit, fit.influenceCovariance(), 10, options.get(SHAPE));
    }
  }

  private static Fit fitOf(DistributedDesign design, double value) {
    return Fit.builder(
            design,
            List.of(design.terms().get(0).name()),
            new double[] {value},
            () -> Matrices.identity(1))
        .build();
  }
}
