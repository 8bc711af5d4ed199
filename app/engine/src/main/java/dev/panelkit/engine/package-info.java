/** The API for embedding panelkit. Start at {@link dev.panelkit.engine.Panelkit}. */
@NullMarked
package dev.panelkit.engine;

import org.jspecify.annotations.NullMarked;
