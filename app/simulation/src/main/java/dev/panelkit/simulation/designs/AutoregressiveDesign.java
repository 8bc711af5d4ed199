package dev.panelkit.simulation.designs;

import dev.panelkit.core.InputException;
import dev.panelkit.core.plugin.Named;
import dev.panelkit.core.plugin.Option;
import dev.panelkit.core.plugin.Options;
import dev.panelkit.core.toolkit.Matrices;
import dev.panelkit.core.toolkit.Words;
import dev.panelkit.simulation.Population;
import dev.panelkit.simulation.SimulationDesign;
import java.util.List;
import java.util.function.Consumer;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * y = c + φ₁y₋₁ + φ₂y₋₂ + ρ₁x + ρ₂x₋₁ + u, with c ~ U(−0.5, 0.5) and x standard normal. It is
 * fitted on y₋₁, and on x₋₁ too if x matters.
 */
abstract class AutoregressiveDesign extends Named implements SimulationDesign {
  /** Beyond this root, 500 periods do not forget the start, and the truth would be wrong. */
  static final double LARGEST_ROOT = 0.99;

  /** At that root, the moving average's weights fall below rounding error within this many lags. */
  private static final int MEMORY = 4000;

  private final Option<Double> phi1;
  private final Option<Double> phi2;
  private final Option<Double> rho1;
  private final Option<Double> rho2;

  AutoregressiveDesign(String name, String summary, double first, double second, double slope) {
    super(name, summary);
    phi1 = Option.number("phi1", "The coefficient of the first lag", first);
    phi2 = Option.number("phi2", "The coefficient of the second lag, which the fit omits", second);
    rho1 = Option.number("rho1", "The coefficient of x, which the fit omits", slope);
    rho2 = Option.number("rho2", "The coefficient of lagged x", slope);
  }

  static final class Any extends AutoregressiveDesign {
    Any() {
      super("ar", "An AR(2) with a regressor, fitted with one lag", 0.5, 0, 0);
    }
  }

  static final class First extends AutoregressiveDesign {
    First() {
      super("ar1", "The paper's AR(1), correctly specified", 0.8, 0, 0);
    }
  }

  static final class Positive extends AutoregressiveDesign {
    Positive() {
      super("ar2-pos", "The paper's persistent AR(2)", 0.4, 0.4, 0);
    }
  }

  static final class Negative extends AutoregressiveDesign {
    Negative() {
      super("ar2-neg", "The paper's oscillating AR(2)", -0.4, -0.4, 0);
    }
  }

  static final class WithRegressor extends AutoregressiveDesign {
    WithRegressor() {
      super("ar2x", "The paper's AR(2) with a regressor", 0.4, 0.4, 0.5);
    }
  }

  @Override
  public List<Option<?>> options() {
    return ErrorLaw.with(ErrorLaw.T_FIRST, phi1, phi2, rho1, rho2);
  }

  @Override
  public Population population(Options options) {
    ErrorLaw law = ErrorLaw.of(ErrorLaw.T_FIRST, options);
    var process =
        new Equation(
            options.get(phi1), options.get(phi2), options.get(rho1), options.get(rho2), law);
    double discriminant = process.phi1 * process.phi1 + 4 * process.phi2;
    requireStationary(
        discriminant < 0
            ? Math.sqrt(-process.phi2)
            : (Math.abs(process.phi1) + Math.sqrt(discriminant)) / 2,
        options);
    return process.hasRegressor()
        ? new LinearPopulation(
            "y ~ l(y) + l(x)", List.of("y", "x"), process.theory(), process::sampler)
        : new LinearPopulation("y ~ l(y)", List.of("y"), process.theory(), process::sampler);
  }

  static void requireStationary(double root, Options options) {
    if (!(Math.abs(root) <= LARGEST_ROOT + 1e-12)) {
      throw new InputException(
          "The design %s has a root of %s. A pseudo-true value needs a stationary process: keep"
              + " roots within %s of zero.",
          options, Words.rounded(root, 4), LARGEST_ROOT);
    }
  }

  private record Equation(double phi1, double phi2, double rho1, double rho2, ErrorLaw law) {
    boolean hasRegressor() {
      return rho1 != 0 || rho2 != 0;
    }

    Consumer<double[][]> sampler(UniformRandomProvider random) {
      ContinuousSampler errors = law.sampler(random);
      ContinuousSampler normal = ZigguratSampler.NormalizedGaussian.of(random);
      return columns -> {
        double effect = random.nextDouble() - 0.5;
        double last = 0;
        double beforeLast = 0;
        double lastX = 0;
        for (int t = 1 - DesignsPlugin.BURN_IN; t < columns[0].length; t++) {
          double x = columns.length > 1 ? normal.sample() : 0;
          double y =
              effect + errors.sample() + rho1 * x + rho2 * lastX + phi2 * beforeLast + phi1 * last;
          beforeLast = last;
          last = y;
          lastX = x;
          if (t >= 0) {
            columns[0][t] = y;
            if (columns.length > 1) {
              columns[1][t] = x;
            }
          }
        }
      };
    }

    /** Writes each variable as moving averages of u and of x. */
    LinearTheory theory() {
      double[][] outcome = {response(Math.sqrt(law.variance()), 0), response(rho1, rho2)};
      double[][] regressor = {new double[MEMORY], Matrices.unitVector(MEMORY, 0)};
      List<double[][]> variables =
          hasRegressor() ? List.of(outcome, regressor, outcome) : List.of(outcome, outcome);
      int terms = variables.size() - 1;
      // Every regressor is dated one period before the outcome.
      return new LinearTheory(
          terms,
          (i, j, lag) ->
              covariance(variables.get(i), variables.get(j), j == terms ? lag + 1 : lag));
    }

    private static double covariance(double[][] earlier, double[][] later, int lag) {
      double sum = 0;
      for (int shock = 0; shock < 2; shock++) {
        for (int m = Math.max(0, -lag); m < Math.min(MEMORY, MEMORY - lag); m++) {
          sum += earlier[shock][m] * later[shock][m + lag];
        }
      }
      return sum;
    }

    private double[] response(double now, double next) {
      double[] weights = new double[MEMORY];
      weights[0] = now;
      weights[1] = next + phi1 * now;
      for (int m = 2; m < MEMORY; m++) {
        weights[m] = phi1 * weights[m - 1] + phi2 * weights[m - 2];
      }
      return weights;
    }
  }
}
