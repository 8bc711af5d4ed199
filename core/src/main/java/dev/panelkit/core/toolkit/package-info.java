/**
 * What every plugin needs: a rank-safe solve, small matrices, tails, limits, the wording of
 * messages, and sums over the parts of a panel.
 */
@NullMarked
package dev.panelkit.core.toolkit;

import org.jspecify.annotations.NullMarked;
