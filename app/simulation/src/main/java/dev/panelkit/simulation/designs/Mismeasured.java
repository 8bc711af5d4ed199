package dev.panelkit.simulation.designs;

import dev.panelkit.core.InputException;
import dev.panelkit.core.plugin.Named;
import dev.panelkit.core.plugin.Option;
import dev.panelkit.core.plugin.Options;
import dev.panelkit.simulation.Population;
import dev.panelkit.simulation.SimulationDesign;
import java.util.List;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * The paper's example 2: y = c + φx* + u, fitted on x = x* + v. Here x* is c plus a Gaussian AR(1)
 * of variance 1, so the pseudo-true value is φ/(1 + Var v).
 */
final class Mismeasured extends Named implements SimulationDesign {
  private static final Option<Double> PHI =
      Option.number("phi", "The slope on the true regressor", 1);
  private static final Option<Double> RHO =
      Option.number("rho", "The persistence of the true regressor", 0.5);
  private static final Option<Double> NOISE =
      Option.number("noise", "The standard deviation of the measurement error", 0.5);

  Mismeasured() {
    super("mismeasured", "A static model whose regressor is measured with error");
  }

  @Override
  public List<Option<?>> options() {
    return ErrorLaw.with(ErrorLaw.NORMAL_FIRST, PHI, RHO, NOISE);
  }

  @Override
  public Population population(Options options) {
    double phi = options.get(PHI);
    double rho = options.get(RHO);
    double noise = options.get(NOISE);
    AutoregressiveDesign.requireStationary(rho, options);
    if (noise < 0) {
      throw new InputException("In %s, noise is negative. Give a standard deviation.", options);
    }
    ErrorLaw law = ErrorLaw.of(ErrorLaw.NORMAL_FIRST, options);
    var theory =
        new LinearTheory(
            1,
            (i, j, lag) ->
                Math.pow(rho, Math.abs(lag)) * (j == 1 ? phi : 1)
                    + (j == 0 && lag == 0 ? noise * noise : 0));
    return new LinearPopulation(
        "y ~ x",
        List.of("y", "x"),
        theory,
        random -> {
          ContinuousSampler errors = law.sampler(random);
          ContinuousSampler normal = ZigguratSampler.NormalizedGaussian.of(random);
          return columns -> {
            double effect = random.nextDouble() - 0.5;
            // The stationary law is known, so no burn-in is needed. Period 0 has no outcome.
            double swing = normal.sample();
            columns[0][0] = Double.NaN;
            for (int t = 1; t < columns[0].length; t++) {
              swing = rho * swing + Math.sqrt(1 - rho * rho) * normal.sample();
              columns[0][t] = effect + phi * (effect + swing) + errors.sample();
              columns[1][t] = effect + swing + noise * normal.sample();
            }
          };
        });
  }
}
