/** Reads Excel workbooks (.xlsx). */
@NullMarked
package dev.panelkit.io.excel;

import org.jspecify.annotations.NullMarked;
