/** Covariances in closed form. */
@NullMarked
package dev.panelkit.inference.sandwich;

import org.jspecify.annotations.NullMarked;
