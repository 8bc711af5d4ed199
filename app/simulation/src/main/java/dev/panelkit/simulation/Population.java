package dev.panelkit.simulation;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * One process, with the model to fit to it and the pseudo-true value of that model's first term.
 */
public interface Population {
  /**
   * The model. It must leave T usable rows of the T + 1 that a unit has, so it takes one lag at
   * most.
   */
  String formula();

  /** The columns that a unit has, besides {@code id} and {@code t}. */
  List<String> columns();

  /** Gives a function that fills one unit's columns after another, for one thread. */
  Consumer<double[][]> sampler(UniformRandomProvider random);

  /** The probability limit of fixed effects as n and T grow. It is asked for once. */
  Truth truth();

  /** The bias of fixed effects at a given T and large n, by Galvao and Kato's proposition 1. */
  default OptionalDouble predictedBias(int periods) {
    return OptionalDouble.empty();
  }

  /**
   * A pseudo-true value.
   *
   * @param value of the first term's coefficient
   * @param error its standard error if it was simulated, and 0 if it is exact
   */
  record Truth(double value, double error) {}
}
