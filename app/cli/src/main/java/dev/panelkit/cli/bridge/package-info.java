/**
 * The Java side of the R and Python packages. It does all that the two would otherwise each do, so
 * that they only send arguments and columns and wrap the answer.
 *
 * <p>A package starts one process, and they talk over its standard streams. In each call:
 *
 * <ol>
 *   <li>The package sends the {@link dev.panelkit.cli.bridge.Request}, with the columns' names.
 *   <li>Any number of times, Java says {@code send} with positions, and gets those columns.
 *   <li>Java gives the answer, or an {@code error}. If that is its {@code last}, the package ends
 *       it.
 * </ol>
 *
 * <p>The first process has only the quick compiler. It may decline a call as {@code heavy}, and the
 * package then goes on with one that has both. Java keeps nothing from one call to the next.
 * Closing its input ends it at any stage, so it never outlives an interrupted or killed caller.
 *
 * <p>Each package holds its own jar, so this exchange may change in any release.
 */
@NullMarked
package dev.panelkit.cli.bridge;

import org.jspecify.annotations.NullMarked;
