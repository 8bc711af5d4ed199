package dev.panelkit.spark;

import dev.panelkit.core.InputException;

/** The releases of Spark that the job supports. On others it would fail with a missing method. */
final class SparkVersion {
  private SparkVersion() {}

  static void require() {
    require(org.apache.spark.package$.MODULE$.SPARK_VERSION());
  }

  static void require(String version) {
    if (!version.startsWith("4.")) {
      throw new InputException(
          "This is Spark %s, and panelkit supports Spark 4.x on Java 17 or later. Use the"
              + " spark-submit of such a release.",
          version);
    }
  }
}
