/** The formula language: syntax, and evaluation over a panel. Not API. */
@NullMarked
package dev.panelkit.core.internal.formula;

import org.jspecify.annotations.NullMarked;
