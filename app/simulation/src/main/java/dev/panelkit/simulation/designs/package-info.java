/** The bundled designs. Each starts at zero and discards 500 periods. Users reach them by name. */
@NullMarked
package dev.panelkit.simulation.designs;

import org.jspecify.annotations.NullMarked;
