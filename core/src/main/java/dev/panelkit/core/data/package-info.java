/** Columnar tables, and what a reader needs to fill one. */
@NullMarked
package dev.panelkit.core.data;

import org.jspecify.annotations.NullMarked;
