/** Bias corrections that estimate the 1/T term directly. */
@NullMarked
package dev.panelkit.estimators.analytic;

import org.jspecify.annotations.NullMarked;
