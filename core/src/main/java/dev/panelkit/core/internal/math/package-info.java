/** Small dense linear algebra and distributions. Not API. */
@NullMarked
package dev.panelkit.core.internal.math;

import org.jspecify.annotations.NullMarked;
