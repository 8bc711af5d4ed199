package dev.panelkit.spark;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.sql.SparkSession;

/** A session with two executor processes, which all the tests share. */
final class LocalCluster {
  static final String MASTER = "local-cluster[2,1,1024]";
  static final AtomicInteger FAILED = new AtomicInteger();
  static final AtomicLong LARGEST_RESULT = new AtomicLong();
  static final SparkSession SPARK = start();

  private LocalCluster() {}

  private static SparkSession start() {
    try {
      Files.writeString(Path.of(System.getenv("SPARK_HOME"), "RELEASE"), "");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    SparkSession spark =
        SparkSession.builder()
            .master(MASTER)
            .config("spark.ui.enabled", false)
            .config("spark.sql.shuffle.partitions", 2)
            .config("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
            .config("spark.log.level", "OFF")
            .config(
                "spark.sql.warehouse.dir",
                Path.of("target", "warehouse").toAbsolutePath().toString())
            .config(
                "spark.executor.extraClassPath",
                Path.of("target", "panelkit-spark-job.jar").toAbsolutePath()
                    + File.pathSeparator
                    + Path.of("target", "test-classes").toAbsolutePath())
            .getOrCreate();
    spark
        .sparkContext()
        .addSparkListener(
            new SparkListener() {
              @Override
              public void onTaskEnd(SparkListenerTaskEnd end) {
                FAILED.addAndGet(end.taskInfo().failed() ? 1 : 0);
                if (end.taskMetrics() != null) {
                  LARGEST_RESULT.accumulateAndGet(end.taskMetrics().resultSize(), Math::max);
                }
              }
            });
    return spark;
  }
}
