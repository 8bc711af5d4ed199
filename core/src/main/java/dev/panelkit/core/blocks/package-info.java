/**
 * The easy way to write a bias correction: name blocks of each unit's rows, and combine their
 * within fits. Influence, the fast bootstrap, weights, time effects and Spark come with it.
 */
@NullMarked
package dev.panelkit.core.blocks;

import org.jspecify.annotations.NullMarked;
