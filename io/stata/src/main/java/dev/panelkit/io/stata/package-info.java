/** Reads Stata's .dta files, releases 113 to 119 (Stata 8 and later). */
@NullMarked
package dev.panelkit.io.stata;

import org.jspecify.annotations.NullMarked;
