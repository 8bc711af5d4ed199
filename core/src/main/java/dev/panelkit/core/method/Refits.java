package dev.panelkit.core.method;

import dev.panelkit.core.NotIdentifiedException;
import dev.panelkit.core.design.Design;
import dev.panelkit.core.toolkit.Matrices;
import dev.panelkit.core.toolkit.Words;
import java.util.Optional;
import java.util.function.IntConsumer;

/** The variation of any estimator, found by calling it with other weights. */
final class Refits implements Variation {
  private final Design design;
  private final Reweighting reweighting;
  private final double[] ones;
  private final Estimate estimate;

  Refits(Design design, Reweighting reweighting) {
    this.design = design;
    this.reweighting = reweighting;
    ones = Matrices.ones(design.clusters());
    Optional<Estimate> found = reweighting.at(ones);
    if (found.isEmpty()) {
      throw new NotIdentifiedException(
          "The data do not identify the coefficients of %s with this estimator. Use fewer terms or"
              + " another method.",
          Words.quote(design.model().formula()));
    }
    estimate = found.get();
  }

  @Override
  public Optional<Design> design() {
    return Optional.of(design);
  }

  @Override
  public double[] coefficients() {
    return estimate.coefficients().clone();
  }

  @Override
  public double[][] influence() {
    return estimate.influence();
  }

  @Override
  public double[][] influenceCovariance() {
    return Matrices.crossProduct(estimate.influence());
  }

  @Override
  public double[][] sandwich() {
    return sandwichOf(estimate, ones);
  }

  @Override
  public Optional<Estimate> at(double[] weights) {
    try {
      return reweighting.at(weights);
    } catch (NotIdentifiedException e) {
      return Optional.empty();
    }
  }

  @Override
  public Draws resample(Resampling resampling, boolean studentised) {

    double[][] sandwich = studentised ? sandwich() : null;
    var collector =
        new Draws.Collector(
            resampling.draws(), resampling.variance(), coefficients().length, sandwich);
    IntConsumer maker =
        draw -> {
          double[] weights = resampling.weights(design, draw);
          Estimate own = reweighting.at(weights).orElse(null);
          if (own != null) {
            collector.put(draw, own.coefficients(), studentised ? sandwichOf(own, weights) : null);
          }
        };
    return collector.gather(design.execution(), maker);
  }

  private static double[][] sandwichOf(Estimate estimate, double[] weights) {
    return estimate
        .sandwich()
        .orElseGet(() -> Matrices.crossProduct(estimate.influence(), weights));
  }
}
