package dev.panelkit.simulation.designs;

import dev.panelkit.simulation.Population;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.commons.rng.UniformRandomProvider;

/** A population whose theory follows from its autocovariances. */
record LinearPopulation(
    String formula,
    List<String> columns,
    LinearTheory theory,
    Function<UniformRandomProvider, Consumer<double[][]>> samplers)
    implements Population {
  @Override
  public Consumer<double[][]> sampler(UniformRandomProvider random) {
    return samplers.apply(random);
  }

  @Override
  public Truth truth() {
    return theory.truth();
  }

  @Override
  public OptionalDouble predictedBias(int periods) {
    return theory.bias(periods);
  }
}
