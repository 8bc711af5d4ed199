package dev.panelkit.core.method;

/**
 * An ability: the covariance that holds if the estimator's model is right.
 *
 * @param df for t and F; infinite for the normal
 */
public record ModelVariance(double[][] covariance, double df) {}
