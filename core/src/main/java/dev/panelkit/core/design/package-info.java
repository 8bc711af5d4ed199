/** From a model and a table to the rows and terms that estimators see. */
@NullMarked
package dev.panelkit.core.design;

import org.jspecify.annotations.NullMarked;
