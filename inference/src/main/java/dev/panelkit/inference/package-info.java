/** The entrance of the bundled inference. Users reach it by name, through the catalog. */
@NullMarked
package dev.panelkit.inference;

import org.jspecify.annotations.NullMarked;
