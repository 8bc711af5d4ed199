/** Reads Parquet files, with no Hadoop and no native code. */
@NullMarked
package dev.panelkit.io.parquet;

import org.jspecify.annotations.NullMarked;
