/** Estimators that solve one linear equation for each coefficient, on transformed rows. */
@NullMarked
package dev.panelkit.estimators.linear;

import org.jspecify.annotations.NullMarked;
