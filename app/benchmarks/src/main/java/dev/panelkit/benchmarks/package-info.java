/** JMH benchmarks of the three costly stages. Not API. */
@NullMarked
package dev.panelkit.benchmarks;

import org.jspecify.annotations.NullMarked;
