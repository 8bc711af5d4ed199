/**
 * Fixed effects and the jackknives on Apache Spark. Start at {@link dev.panelkit.spark.SparkFit}.
 */
@NullMarked
package dev.panelkit.spark;

import org.jspecify.annotations.NullMarked;
