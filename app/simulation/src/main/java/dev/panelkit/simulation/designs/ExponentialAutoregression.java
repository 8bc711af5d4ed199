package dev.panelkit.simulation.designs;

import dev.panelkit.core.plugin.Named;
import dev.panelkit.core.plugin.Option;
import dev.panelkit.core.plugin.Options;
import dev.panelkit.simulation.Population;
import dev.panelkit.simulation.SimulationDesign;
import java.util.List;
import java.util.function.Consumer;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;

/**
 * y − c = ρ₁(y₋₁ − c) + ρ₂·exp(−(y₋₁ − c)²) + u, with c ~ U(−0.5, 0.5). The pseudo-true value is
 * the first autocorrelation, which has no closed form.
 */
final class ExponentialAutoregression extends Named implements SimulationDesign {
  private static final Option<Double> RHO1 = Option.number("rho1", "The linear coefficient", 0.8);
  private static final Option<Double> RHO2 = Option.number("rho2", "The height of the bump", 1);

  /** The truth has a stream of its own, so that it does not depend on the user's seed. */
  private static final long TRUTH_SEED_LOW = 0x5e41ab087439611eL;

  private static final long TRUTH_SEED_HIGH = 0xf18d6ce93d6cf1eeL;

  private static final int BATCHES = 40;
  private static final int BATCH_LENGTH = 500_000;

  ExponentialAutoregression() {
    super("expar", "The paper's exponential autoregression, fitted as linear");
  }

  @Override
  public List<Option<?>> options() {
    return ErrorLaw.with(ErrorLaw.NORMAL_FIRST, RHO1, RHO2);
  }

  @Override
  public Population population(Options options) {
    AutoregressiveDesign.requireStationary(options.get(RHO1), options);
    return new Equation(
        options.get(RHO1), options.get(RHO2), ErrorLaw.of(ErrorLaw.NORMAL_FIRST, options));
  }

  private record Equation(double rho1, double rho2, ErrorLaw law) implements Population {
    @Override
    public String formula() {
      return "y ~ l(y)";
    }

    @Override
    public List<String> columns() {
      return List.of("y");
    }

    @Override
    public Consumer<double[][]> sampler(UniformRandomProvider random) {
      ContinuousSampler errors = law.sampler(random);
      return columns -> {
        double effect = random.nextDouble() - 0.5;
        double gap = -effect;
        for (int t = 1 - DesignsPlugin.BURN_IN; t < columns[0].length; t++) {
          gap = expected(gap) + errors.sample();
          columns[0][Math.max(0, t)] = effect + gap;
        }
      };
    }

    private double expected(double gap) {
      return rho1 * gap + rho2 * Math.exp(-gap * gap);
    }

    /**
     * Regresses the conditional mean on the lag in long series, which leaves the errors' noise out.
     */
    @Override
    public Truth truth() {
      ContinuousSampler errors =
          law.sampler(new XoRoShiRo128PlusPlus(TRUTH_SEED_LOW, TRUTH_SEED_HIGH));
      double[] slopes = new double[BATCHES];
      double gap = 0;
      for (int batch = -1; batch < BATCHES; batch++) {
        var regression = new org.apache.commons.math3.stat.regression.SimpleRegression();
        for (int t = 0; t < (batch < 0 ? DesignsPlugin.BURN_IN : BATCH_LENGTH); t++) {
          double mean = expected(gap);
          regression.addData(gap, mean);
          gap = mean + errors.sample();
        }
        slopes[Math.max(0, batch)] = regression.getSlope();
      }
      return new Truth(StatUtils.mean(slopes), Math.sqrt(StatUtils.variance(slopes) / BATCHES));
    }
  }
}
