/**
 * The contract between estimators and inference. An estimator yields a {@link
 * dev.panelkit.core.method.Fit}; an inference sees only that, so any two work together.
 */
@NullMarked
package dev.panelkit.core.method;

import org.jspecify.annotations.NullMarked;
