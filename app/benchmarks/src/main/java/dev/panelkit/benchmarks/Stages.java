package dev.panelkit.benchmarks;

import dev.panelkit.core.Execution;
import dev.panelkit.core.Internal;
import dev.panelkit.core.data.Table;
import dev.panelkit.core.design.Design;
import dev.panelkit.core.design.Model;
import dev.panelkit.core.method.Draws;
import dev.panelkit.core.method.Estimator;
import dev.panelkit.core.method.Fit;
import dev.panelkit.core.method.Randomness;
import dev.panelkit.core.method.Resampling;
import dev.panelkit.core.plugin.Catalog;
import dev.panelkit.core.plugin.Choice;
import dev.panelkit.core.plugin.TableReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Each stage on one warm thread, for a panel with the columns id, t, y and x1 to x4. */
@Internal
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(
    value = 1,
    jvmArgs = {"-XX:+UseSerialGC", "-Xms2g"})
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
public class Stages {
  private static final Model MODEL = Model.of("y ~ l(y) + x1 + x2 + x3 + x4").unit("id").time("t");

  @Param("panel.csv")
  public String file;

  private Choice<TableReader> reader;
  private Choice<Estimator> jackknife;
  private Table table;
  private Fit fit;
  private long seed;

  @Setup
  public void prepare() throws IOException {
    Catalog catalog = Catalog.load();
    reader = catalog.choose(TableReader.class, "reader", "text");
    jackknife = catalog.choose(Estimator.class, "estimator", "hpj");
    table = parsing();
    fit = jackknife.extension().fit(choosingRows(), jackknife.options());
  }

  @Benchmark
  public Table parsing() throws IOException {
    return reader
        .extension()
        .read(Path.of(file), file, MODEL.columns(), reader.options(), Execution.sequential());
  }

  @Benchmark
  public Design choosingRows() {
    return MODEL.design(table, Execution.sequential());
  }

  /** A design remembers its fits, so each call needs a new one. */
  @State(Scope.Thread)
  public static class Unfitted {
    private Design design;

    @Setup(Level.Invocation)
    public void prepare(Stages stages) {
      design = stages.choosingRows();
    }
  }

  /** The moments of the whole panel and of both halves. */
  @Benchmark
  public Fit moments(Unfitted unfitted) {
    return jackknife.extension().fit(unfitted.design, jackknife.options());
  }

  /** 999 pivotal draws of the jackknife, weights included. */
  @Benchmark
  public Draws draws() {
    return fit.resampleStudentised(Resampling.multinomial(new Randomness(++seed, 999)));
  }
}
