/** What panelkit reports: immutable values in which NaN stands for a number that does not exist. */
@NullMarked
package dev.panelkit.core.result;

import org.jspecify.annotations.NullMarked;
