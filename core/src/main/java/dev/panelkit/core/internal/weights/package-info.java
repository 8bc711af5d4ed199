/** Cluster weights for many draws at a time. Not API. */
@NullMarked
package dev.panelkit.core.internal.weights;

import org.jspecify.annotations.NullMarked;
