/** The within estimator. */
@NullMarked
package dev.panelkit.estimators.within;

import org.jspecify.annotations.NullMarked;
