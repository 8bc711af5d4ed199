/**
 * Monte Carlo studies of any method on any design. Start at {@link
 * dev.panelkit.simulation.Simulation}.
 */
@NullMarked
package dev.panelkit.simulation;

import org.jspecify.annotations.NullMarked;
