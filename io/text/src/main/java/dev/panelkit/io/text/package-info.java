/** Reads delimited text as people save it, in parallel and without an object for each cell. */
@NullMarked
package dev.panelkit.io.text;

import org.jspecify.annotations.NullMarked;
