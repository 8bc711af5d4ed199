/** Bias corrections that combine within fits on parts of each unit's time. */
@NullMarked
package dev.panelkit.estimators.jackknife;

import org.jspecify.annotations.NullMarked;
