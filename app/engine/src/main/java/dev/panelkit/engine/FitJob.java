package dev.panelkit.engine;

import dev.panelkit.core.Execution;
import dev.panelkit.core.data.ColumnRequest;
import dev.panelkit.core.data.Table;
import dev.panelkit.core.design.Design;
import dev.panelkit.core.design.Model;
import dev.panelkit.core.method.Fit;
import dev.panelkit.core.method.Method;
import dev.panelkit.core.plugin.Catalog;
import dev.panelkit.core.result.FitReport;
import dev.panelkit.core.result.FittedRow;
import dev.panelkit.core.result.MethodResult;
import dev.panelkit.engine.internal.Analysis;
import dev.panelkit.engine.internal.ModelCures;
import dev.panelkit.engine.internal.Plan;
import dev.panelkit.engine.internal.Prepared;
import dev.panelkit.engine.internal.Questions;
import dev.panelkit.engine.internal.Settled;
import dev.panelkit.engine.internal.Subject;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Takes data through a model to a report. */
record FitJob(Catalog catalog, Data data, Model model, Plan plan, Execution execution) {
  private static final Logger LOG = LoggerFactory.getLogger(FitJob.class);

  FitJob(Catalog catalog, Data data, Model model) {
    this(catalog, data, model, Plan.DEFAULT, Execution.allCores());
  }

  FitJob with(Plan changed) {
    return new FitJob(catalog, data, model, changed, execution);
  }

  FitJob with(Execution changed) {
    return new FitJob(catalog, data, model, plan, changed);
  }

  Prepared prepare() {
    var analysis = new Analysis(catalog, plan, model);
    return read(analysis.columns(model), table -> prepare(analysis, table));
  }

  /** Reads the data for some work. */
  <T> T read(ColumnRequest columns, Function<Table, T> work) {
    return data.use(catalog, columns, model.settings().get("date-order"), execution, work);
  }

  private Prepared prepare(Analysis analysis, Table table) {
    LOG.debug("Read {} rows", table.rows());
    Settled settled = Settled.of(model, table, execution, catalog);
    Design design = settled.model().design(table, execution);
    LOG.debug("Chose {} usable rows", design.rows());
    return prepare(
        analysis,
        settled,
        design,
        name -> plan.command(name, data.name, design.model(), data.options()),
        null);
  }

  /** Beside other models, it shares their questions. */
  Prepared prepare(
      Analysis analysis,
      Settled settled,
      Design design,
      UnaryOperator<String> command,
      @Nullable Questions shared) {
    Table table = design.panel().table();
    Function<Method, Fit> fitter =
        method -> {
          LOG.debug("Fitting {}", method);
          return method.fit(design, plan.randomness());
        };
    Subject subject =
        Subject.of(design, table)
            .with(settled, ModelCures.of(design, table, this::command, catalog, plan.randomness()));
    return new Prepared(
        analysis.catalog(),
        design,
        table.source(),
        subject.notes(),
        command,
        () -> analysis.run(subject, command.apply("fit"), fitter, shared));
  }

  /** Reads further data in the same layout, and with all its rows. */
  Table read(Data other, ColumnRequest columns) {
    return new FitJob(catalog, other.with(data.shape()).subset(null), model, plan, execution)
        .read(columns, table -> table);
  }

  /** The command line that fits another model in the same way. */
  String command(Model other) {
    return plan.command("fit", data.name, other, data.options());
  }

  FitReport run(@Nullable BiConsumer<String, FittedRow> rows) {
    Prepared prepared = prepare();
    FitReport report = prepared.fit().get();
    if (rows != null) {
      for (MethodResult result : report.results()) {
        prepared
            .fitted(result.method(), plan.randomness())
            .rows()
            .forEach(row -> rows.accept(result.method(), row));
      }
    }
    return report;
  }
}
