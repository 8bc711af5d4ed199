package dev.panelkit.cli;

import dev.panelkit.cli.bridge.Caller;
import dev.panelkit.core.Execution;
import dev.panelkit.core.InputException;
import dev.panelkit.core.data.Csv;
import dev.panelkit.core.design.Model;
import dev.panelkit.core.result.FitReport;
import dev.panelkit.core.result.FittedRow;
import dev.panelkit.core.result.MethodResult;
import dev.panelkit.core.result.ModelsReport;
import dev.panelkit.core.result.Remarks;
import dev.panelkit.core.result.UnitSlopes;
import dev.panelkit.engine.Data;
import dev.panelkit.engine.FitRequest;
import dev.panelkit.engine.ModelsRequest;
import dev.panelkit.engine.Panelkit;
import dev.panelkit.engine.internal.OutputFile;
import dev.panelkit.engine.internal.Plan;
import dev.panelkit.options.ModelOptions;
import dev.panelkit.options.PlanOptions;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "Fit a model by several methods, or several models, side by side.",
    sortOptions = false,
    footer = {
      "",
      "Example:",
      "  panelkit fit produc.csv 'unemp ~ l(unemp) + l(d(log(gsp)))' --unit state --time year"
    })
final class FitCommand implements Callable<Integer> {
  /** The periods of a path that is drawn without --after. */
  private static final int DRAWN_PERIODS = 20;

  private final Console console;

  @Mixin private DataOptions data;
  @Mixin private ModelOptions model;

  @Parameters(
      index = "2..*",
      paramLabel = "FORMULA",
      description = "Further models, each in a column of its own. The default method is then auto.")
  private List<String> further = new ArrayList<>();

  @Option(names = "--common-sample", description = "Use only the rows that all the models can use.")
  private boolean commonSample;

  @Mixin private PlanOptions plan;

  @Option(
      names = "--fitted",
      paramLabel = "FILE",
      description = "Write fitted values, residuals and effects as CSV.")
  private @Nullable Path fitted;

  @Option(
      names = "--unit-slopes",
      paramLabel = "FILE",
      description = "Write each unit's own slopes as CSV, for the methods that are means of them.")
  private @Nullable Path unitSlopes;

  @Mixin private Presentation presentation;
  @Mixin private RunOptions run;

  FitCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    if (further.isEmpty() ? commonSample : fitted != null || unitSlopes != null) {
      throw new InputException(
          further.isEmpty()
              ? "--common-sample is for several formulas, and there is one. Leave it out."
              : (fitted == null ? "--unit-slopes" : "--fitted")
                  + " is for one formula, and there are several. Fit them one at a time.");
    }
    // The plugins are still being wired, so what needs none of them comes first.
    Data source = data.data(console);
    Model first = model.model();
    Plan asked = plan.plan();
    Execution execution = run.execution(console);
    Panelkit panelkit = run.panelkit();
    FitRequest request = panelkit.fit(source, first).with(asked).execution(execution);

    Optional<Caller> inquirer = console.caller().filter(Caller::inquires);
    if (inquirer.isPresent()) {
      inquirer
          .get()
          .answerInquiry(
              request, further.isEmpty() ? Optional.empty() : Optional.of(several(request)));
      return 0;
    }
    try (var outlets =
        presentation.open(panelkit, console, data.inputs(), !plan.plan().checks().isEmpty())) {
      if (outlets.draws() && request.plan().after().isEmpty()) {
        request = request.path(DRAWN_PERIODS);
      }
      if (further.isEmpty()) {
        fitOne(request, outlets);
      } else {
        fitSeveral(several(request), outlets);
      }
    }
    return 0;
  }

  private void fitOne(FitRequest request, Presentation.Outlets outlets) throws IOException {
    try (OutputFile rows =
            fitted == null
                ? null
                : outlets.destination().beside("--fitted", fitted, data.inputs());
        OutputFile slopes =
            unitSlopes == null
                ? null
                : outlets.destination().beside("--unit-slopes", unitSlopes, data.inputs())) {
      if (rows != null && slopes != null && rows.target().equals(slopes.target())) {
        throw new InputException(
            "--fitted and --unit-slopes name the same file. Choose another name for one.");
      }
      FitReport report = rows == null ? request.run() : runWithRows(request, rows);
      if (slopes != null) {
        slopes.append(out -> writeSlopes(report, out));
      }
      outlets.write(
          report,
          report.notes(),
          Presentation.dropping(Remarks.dropped(report)),
          Remarks.advice(report),
          Remarks.warnings(report));
      Stream.of(rows, slopes).filter(Objects::nonNull).forEach(OutputFile::commit);
    }
  }

  private ModelsRequest several(FitRequest first) {
    ModelsRequest all = first.beside(further.stream().map(model::model).toArray(Model[]::new));
    return commonSample ? all.commonSample() : all;
  }

  private void fitSeveral(ModelsRequest request, Presentation.Outlets outlets) throws IOException {
    ModelsReport report = request.run();
    Function<Function<FitReport, List<String>>, List<String>> numbered =
        statements ->
            outlets.table().isAsked()
                ? Remarks.byColumn(report, statements)
                : Remarks.byModel(report, statements);
    outlets.write(
        report,
        numbered.apply(FitReport::notes),
        numbered.apply(fit -> Presentation.dropping(Remarks.dropped(fit))),
        numbered.apply(Remarks::advice),
        numbered.apply(Remarks::warnings));
  }

  private static FitReport runWithRows(FitRequest request, OutputFile rows) {
    rows.append(
        out -> out.write("method,unit,time,outcome,fitted,residual,unit_effect,time_effect\n"));
    return request.run((method, row) -> rows.append(out -> out.write(line(method, row))));
  }

  private static String line(String method, FittedRow row) {
    return Csv.line(
        method,
        row.unit(),
        row.time(),
        row.outcome(),
        row.fitted(),
        row.residual(),
        row.unitEffect(),
        row.timeEffect());
  }

  private static void writeSlopes(FitReport report, Writer out) throws IOException {
    List<MethodResult> means =
        report.results().stream()
            .filter(result -> result.meaning().unitSlopes().isPresent())
            .toList();
    if (means.isEmpty()) {
      throw new InputException(
          "--unit-slopes needs a method that gives each unit its own slopes. Add --method 'mg', or"
              + " --method 'auto(target=mean)'.");
    }
    out.write(Csv.line("method", "unit", "term", "estimate", "std_error", "observations"));
    for (MethodResult result : means) {
      for (UnitSlopes.Unit unit : result.meaning().unitSlopes().orElseThrow().units()) {
        for (int j = 0; j < unit.estimates().length; j++) {
          out.write(
              Csv.line(
                  result.method(),
                  unit.label(),
                  result.coefficients().get(j).term(),
                  unit.estimates()[j],
                  unit.stdErrors()[j],
                  unit.observations()));
        }
      }
    }
  }
}
