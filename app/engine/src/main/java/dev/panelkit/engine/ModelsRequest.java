package dev.panelkit.engine;

import dev.panelkit.core.InputException;
import dev.panelkit.core.Internal;
import dev.panelkit.core.data.ColumnRequest;
import dev.panelkit.core.data.Table;
import dev.panelkit.core.design.Design;
import dev.panelkit.core.design.Model;
import dev.panelkit.core.result.FitReport;
import dev.panelkit.core.result.ModelsReport;
import dev.panelkit.core.toolkit.Words;
import dev.panelkit.engine.internal.Analysis;
import dev.panelkit.engine.internal.CommonSample;
import dev.panelkit.engine.internal.Prepared;
import dev.panelkit.engine.internal.Questions;
import dev.panelkit.engine.internal.Settled;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Several models that are ready to be fitted to data that are read once. */
public final class ModelsRequest {
  private final FitJob job;
  private final List<Model> models;
  private final boolean commonSample;

  ModelsRequest(FitJob job, List<Model> models, boolean commonSample) {
    this.job = job.plan().methods().isEmpty() ? job.with(job.plan().withMethods("auto")) : job;
    this.models = models;
    this.commonSample = commonSample;
  }

  /** A copy in which each model uses only the rows that all can use. */
  public ModelsRequest commonSample() {
    return new ModelsRequest(job, models, true);
  }

  public ModelsReport run() {
    var questions = new Questions(job.plan());
    List<FitReport> reports =
        read(questions, prepared -> forEach(m -> prepared.apply(m).fit().get()));
    questions.requireAnswered();
    return new ModelsReport(reports.get(0).provenance(), reports, commonSample);
  }

  /** Reads the data for one of the models, for panelkit's own front ends. */
  @Internal
  public Prepared prepare(int model) {
    return read(new Questions(job.plan()), prepared -> prepared.apply(model));
  }

  /** Reads the data for some work, which has each model prepared when it asks for it. */
  private <T> T read(Questions questions, Function<IntFunction<Prepared>, T> work) {
    Stream.of("unit", "time", "time-step", "date-order").forEach(this::requireSame);
    List<Analysis> analyses = forEach(m -> new Analysis(job.catalog(), job.plan(), fitted(m)));
    ColumnRequest columns =
        forEach(m -> analyses.get(m).columns(models.get(m))).stream()
            .reduce(ColumnRequest::and)
            .orElseThrow();
    return job.read(columns, table -> work.apply(preparing(analyses, table, questions)));
  }

  private IntFunction<Prepared> preparing(
      List<Analysis> analyses, Table table, Questions questions) {
    List<Settled> settled =
        forEach(m -> Settled.of(fitted(m), table, job.execution(), job.catalog()));
    IntFunction<Function<@Nullable BitSet, Design>> designs =
        m -> rows -> blaming(m, () -> settled.get(m).model().design(table, job.execution(), rows));
    BitSet allowed = commonSample ? CommonSample.of(forEach(designs)) : null;
    return m -> {
      Design design = settled.get(m).model().design(table, job.execution(), allowed);
      return job.prepare(
          analyses.get(m), settled.get(m), design, any -> command(design.model()), questions);
    };
  }

  private Model fitted(int model) {
    return models.get(model).beside(models);
  }

  private void requireSame(String option) {
    if (models.stream().map(model -> model.settings().getOrDefault(option, "")).distinct().count()
        > 1) {
      throw new InputException(
          "Models side by side share the panel's index, but these differ in --%s. Give all the"
              + " same.",
          option);
    }
  }

  /** The command line gives all formulas the same options, so other models take a command each. */
  private String command(Model withIndex) {
    Map<String, String> index = withIndex.settings();
    List<Model> indexed =
        models.stream().map(own -> own.unit(index.get("unit")).time(index.get("time"))).toList();
    boolean alike = indexed.stream().map(Model::settings).distinct().count() == 1;
    return (alike ? Stream.of(indexed) : indexed.stream().map(List::of))
        .map(group -> job.plan().command("fit", job.data().name, group, job.data().options()))
        .map(line -> line.flag("common-sample", commonSample && alike).toString())
        .collect(Collectors.joining("; "));
  }

  private <T> List<T> forEach(IntFunction<T> work) {
    return IntStream.range(0, models.size())
        .mapToObj(m -> blaming(m, () -> work.apply(m)))
        .toList();
  }

  private <T> T blaming(int model, Supplier<T> work) {
    try {
      return work.get();
    } catch (InputException e) {
      String which = "In model " + (model + 1) + ", " + Words.quote(models.get(model).formula());
      throw new InputException(which + ": " + e.commandLineMessage(), e);
    }
  }
}
