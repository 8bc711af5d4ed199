package dev.panelkit.spark;

import dev.panelkit.core.InputException;
import java.util.function.Supplier;

/** Lets a fault in the input come through as itself, not as a failed job. */
final class Faults {
  private Faults() {}

  static <T> T unwrapped(Supplier<T> job) {
    try {
      return job.get();
    } catch (Exception e) {
      for (Throwable cause = e; cause != null; cause = cause.getCause()) {
        if (cause instanceof InputException fault) {
          throw fault;
        }
        if (cause instanceof org.apache.spark.SparkThrowable spark
            && String.valueOf(spark.getCondition()).startsWith("MALFORMED")) {
          throw new InputException(
              "A row has the wrong number of fields. Correct it. "
                  + String.valueOf(cause.getMessage()).lines().findFirst().orElse(""),
              e);
        }
      }
      throw e;
    }
  }
}
