/** Difference and system GMM. */
@NullMarked
package dev.panelkit.estimators.gmm;

import org.jspecify.annotations.NullMarked;
