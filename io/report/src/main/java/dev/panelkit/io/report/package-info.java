/** Writes reports. The formats for people share one layout, the {@code Page}. */
@NullMarked
package dev.panelkit.io.report;

import org.jspecify.annotations.NullMarked;
