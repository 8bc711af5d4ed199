/** Runs methods and assembles their results, wherever the rows lie. Not API. */
@NullMarked
package dev.panelkit.engine.internal;

import org.jspecify.annotations.NullMarked;
