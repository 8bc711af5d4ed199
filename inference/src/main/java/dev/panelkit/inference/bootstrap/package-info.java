/** The cross-section bootstrap. */
@NullMarked
package dev.panelkit.inference.bootstrap;

import org.jspecify.annotations.NullMarked;
