package dev.panelkit.simulation.designs;

import dev.panelkit.core.InputException;
import dev.panelkit.core.plugin.Named;
import dev.panelkit.core.plugin.Option;
import dev.panelkit.core.plugin.Options;
import dev.panelkit.simulation.Population;
import dev.panelkit.simulation.SimulationDesign;
import java.util.List;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;

/** y = c·y₋₁ + u with c uniform. The pseudo-true value is E[c/(1 − c²)]/E[1/(1 − c²)]. */
final class RandomCoefficient extends Named implements SimulationDesign {
  private static final Option<Double> LOW =
      Option.number("low", "The least persistence of a unit", 0);
  private static final Option<Double> HIGH = Option.number("high", "The greatest", 0.9);

  /** Enough nodes to integrate to rounding error next to a pole at distance 0.01. */
  private static final int NODES = 160;

  RandomCoefficient() {
    super("rc-ar1", "The paper's AR(1) with a coefficient for each unit");
  }

  @Override
  public List<Option<?>> options() {
    return ErrorLaw.with(ErrorLaw.NORMAL_FIRST, LOW, HIGH);
  }

  @Override
  public Population population(Options options) {
    double low = options.get(LOW);
    double high = options.get(HIGH);
    AutoregressiveDesign.requireStationary(Math.max(Math.abs(low), Math.abs(high)), options);
    if (low > high) {
      throw new InputException("In %s, low is above high. Swap them.", options);
    }
    ErrorLaw law = ErrorLaw.of(ErrorLaw.NORMAL_FIRST, options);
    GaussIntegrator uniform = new GaussIntegratorFactory().legendre(NODES, 0, 1);
    var theory =
        new LinearTheory(
            1,
            (i, j, lag) ->
                uniform.integrate(
                    share -> {
                      double c = low + share * (high - low);
                      return Math.pow(c, Math.abs(lag + j)) / (1 - c * c);
                    }));
    return new LinearPopulation(
        "y ~ l(y)",
        List.of("y"),
        theory,
        random -> {
          ContinuousSampler errors = law.sampler(random);
          return columns -> {
            double c = low + (high - low) * random.nextDouble();
            double y = 0;
            for (int t = 1 - DesignsPlugin.BURN_IN; t < columns[0].length; t++) {
              y = c * y + errors.sample();
              columns[0][Math.max(0, t)] = y;
            }
          };
        });
  }
}
