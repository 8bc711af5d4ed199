/** How extensions are declared, found, named and given options. */
@NullMarked
package dev.panelkit.core.plugin;

import org.jspecify.annotations.NullMarked;
