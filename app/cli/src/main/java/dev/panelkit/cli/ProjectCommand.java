package dev.panelkit.cli;

import dev.panelkit.core.InputException;
import dev.panelkit.core.result.ProjectionRemarks;
import dev.panelkit.core.result.ProjectionReport;
import dev.panelkit.core.toolkit.Words;
import dev.panelkit.engine.Panelkit;
import dev.panelkit.engine.ProjectionRequest;
import dev.panelkit.options.ModelOptions;
import dev.panelkit.options.PlanOptions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = "Trace the response to a shock over time, by local projections.",
    sortOptions = false,
    footer = {
      "",
      "At horizon h the outcome y becomes f(y, h). Example:",
      "  panelkit project produc.csv 'unemp ~ d(log(gsp)) + l(unemp) | state + year' \\",
      "    --unit state --time year --horizons 0:4 --plot response.svg"
    })
final class ProjectCommand implements Callable<Integer> {
  private static final Pattern RANGE =
      Pattern.compile("\\s*(?:(-?\\d{1,9})\\s*:\\s*)?(-?\\d{1,9})\\s*");

  private final Console console;

  @Mixin private DataOptions data;
  @Mixin private ModelOptions model;

  @Option(
      names = "--horizons",
      paramLabel = "A:B",
      required = true,
      description = "The first and the last horizon, which may be negative. B alone means 0:B.")
  private String horizons;

  @Option(
      names = "--cumulative",
      description = "Take f(y, h) - l(y), the change since the period before the shock.")
  private boolean cumulative;

  @Option(
      names = "--shock",
      paramLabel = "TERM",
      description = "The term whose response is wanted (default: the first). Repeatable.")
  private String[] shocks = {};

  @Option(names = "--common-sample", description = "Use the same rows at every horizon.")
  private boolean commonSample;

  @Mixin private PlanOptions plan;
  @Mixin private Presentation presentation;
  @Mixin private RunOptions run;

  ProjectCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    Matcher range = RANGE.matcher(horizons);
    if (!range.matches()) {
      throw new InputException(
          "--horizons %s is no range. Give the first and the last, as in 0:10.",
          Words.quote(horizons));
    }
    Panelkit panelkit = run.panelkit();
    int first = range.group(1) == null ? 0 : Integer.parseInt(range.group(1));
    var fit = panelkit.fit(data.data(console), model.model()).with(plan.plan());
    ProjectionRequest request =
        fit.execution(run.execution(console))
            .project(first, Integer.parseInt(range.group(2)))
            .shocks(shocks);
    request = cumulative ? request.cumulative() : request;
    request = commonSample ? request.commonSample() : request;
    try (var outlets =
        presentation.open(
            panelkit,
            console,
            data.inputs(),
            !plan.plan().checks().isEmpty() || !plan.plan().tests().isEmpty())) {
      ProjectionReport report = request.run();
      List<String> advice = new ArrayList<>(ProjectionRemarks.advice(report));
      advice.addAll(ProjectionRemarks.refusals(report));
      outlets.write(
          report,
          ProjectionRemarks.notes(report),
          Presentation.dropping(ProjectionRemarks.dropped(report)),
          advice,
          ProjectionRemarks.warnings(report));
    }
    return 0;
  }
}
