/** What every stage shares: the user's errors, and how work is run, watched and cancelled. */
@NullMarked
package dev.panelkit.core;

import org.jspecify.annotations.NullMarked;
