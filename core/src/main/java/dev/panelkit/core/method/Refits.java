package dev.panelkit.core.method;

import dev.panelkit.core.NotIdentifiedException;
import dev.panelkit.core.design.Design;
import dev.panelkit.core.toolkit.Matrices;
import dev.panelkit.core.toolkit.Words;
import java.util.Optional;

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
    estimate =
        reweighting
            .at(ones)
            .orElseThrow(
                () ->
                    new NotIdentifiedException(
                        "The data do not identify the coefficients of %s with this estimator. Use"
                            + " fewer terms or another method.",
                        Words.quote(design.model().formula())));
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

    var collector =
        new Draws.Collector(resampling, coefficients().length, studentised ? sandwich() : null);
    return collector.gather(
        design.execution(),
        draw -> {
          double[] weights = resampling.weights(design, draw);
          Optional<Estimate> refit = reweighting.at(weights);
          if (refit.isPresent()) {
            collector.put(
                draw,
                refit.get().coefficients(),
                studentised ? sandwichOf(refit.get(), weights) : null);
          }
        });
  }

  private static double[][] sandwichOf(Estimate estimate, double[] weights) {
    return estimate
        .sandwich()
        .orElseGet(() -> Matrices.crossProduct(estimate.influence(), weights));
  }
}
