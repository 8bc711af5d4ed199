/** The entrance of the bundled estimators. Users reach them by name, through the catalog. */
@NullMarked
package dev.panelkit.estimators;

import org.jspecify.annotations.NullMarked;
