/**
 * Contract tests for plugins. Extend {@link dev.panelkit.testkit.EstimatorContract} or {@link
 * dev.panelkit.testkit.InferenceContract} in a JUnit 5 test.
 */
@NullMarked
package dev.panelkit.testkit;

import org.jspecify.annotations.NullMarked;
