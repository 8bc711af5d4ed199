package dev.panelkit.core.method;

/**
 * An ability: the estimator is after the slopes of the model with unit effects.
 *
 * @param fit the within estimator on the same design
 * @param corrected whether the estimator is that one plus a correction, so that to first order they
 *     vary alike
 */
public record Within(Fit fit, boolean corrected) {}
