/** Helpers shared by panelkit's own modules. Not API. */
@NullMarked
package dev.panelkit.core.internal;

import org.jspecify.annotations.NullMarked;
