/** Inference that holds up with few or unequal clusters. */
@NullMarked
package dev.panelkit.inference.fewclusters;

import org.jspecify.annotations.NullMarked;
