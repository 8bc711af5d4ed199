package dev.panelkit.engine.internal;

import dev.panelkit.core.Internal;
import dev.panelkit.core.Setters;
import java.util.Optional;
import java.util.Set;

/** The setters of requests and of data. */
@Internal
public final class EngineSetters implements Setters {
  @Override
  public Optional<String> call(String option, String value) {
    if (Set.of("member", "sheet", "separator", "decimal", "encoding").contains(option)) {
      String text = value.isEmpty() ? "..." : value.startsWith("\"") ? value : '"' + value + '"';
      return Optional.of("Data.option(\"" + option + "\", " + text + ")");
    }
    String call =
        switch (option) {
          case "method" -> "methods(";
          case "level" -> "levels(";
          case "test" -> "tests(";
          case "check" -> "checks(";
          case "subset" -> "Data.subset(";
          case "drop-aggregates" -> "Data.dropAggregates(";
          case "missing" -> "Data.missing(";
          case "series" -> "Data.series(";
          case "values" -> "Data.values(";
          case "after" -> "after(";
          case "horizons" -> "project(";
          case "shock" -> "shocks(";
          case "cumulative" -> "cumulative(";
          case "common-sample" -> "commonSample(";
          case "reps" -> "reps(";
          case "seed" -> "seed(";
          case "plugins" -> "Panelkit.withPlugins(";
          case "fitted" -> "run(rowsByMethod";
          case "format" -> "write(report, format, out";
          default -> null;
        };
    return Optional.ofNullable(call).map(start -> start + value + ")");
  }
}
