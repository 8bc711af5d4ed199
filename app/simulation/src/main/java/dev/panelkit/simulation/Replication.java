package dev.panelkit.simulation;

import dev.panelkit.core.InputException;
import dev.panelkit.core.Internal;
import dev.panelkit.core.result.Report;
import dev.panelkit.core.result.SimulationReport;
import dev.panelkit.core.result.Tables;
import dev.panelkit.core.toolkit.Words;
import dev.panelkit.engine.Panelkit;
import dev.panelkit.engine.internal.OutputFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Reproduces the tables and the figure of Galvao and Kato (2014), with their conventions. */
@Internal
public final class Replication {
  private static final List<String> DESIGNS =
      List.of("ar1", "ar2-pos", "ar2-neg", "ar2x", "rc-ar1", "expar");
  static final List<String> METHODS =
      List.of("FE-CCM", "HK", "GMM", "HPJ-CCM", "HPJ-FEB", "HPJ-HPJB", "HPJ-HPJPB");

  private static final Conventions PAPER =
      new Conventions(
          Map.of(
              "ar1", 0.8, "ar2-pos", 0.67, "ar2-neg", -0.29, "ar2x", 0.73, "rc-ar1", 0.56, "expar",
              0.63),
          Set.of("GMM"));
  private static final int[] FIGURE_PERIODS = {4, 6, 8, 10, 12, 16, 20, 24, 30, 40, 50};

  private final Panelkit panelkit;
  private final Simulation grid;
  private final Path folder;
  private final List<Path> inputs;
  private final List<String> written = new ArrayList<>();

  /**
   * Takes a grid made by {@link #grid}, narrowed at will; no output may replace one of the inputs.
   */
  public Replication(Panelkit panelkit, Simulation grid, Path folder, List<Path> inputs) {
    this.panelkit = panelkit;
    this.grid = grid;
    this.folder = folder;
    this.inputs = inputs;
  }

  /** The paper's grid, for some of its designs; none means all. */
  public static Simulation grid(Panelkit panelkit, List<String> designs) {
    for (String design : designs) {
      if (!DESIGNS.contains(design)) {
        throw new InputException(
            "The paper has no design %s. Its designs are %s; for others, use simulate.",
            Words.quote(design), Words.list(DESIGNS));
      }
    }
    return Simulation.of(panelkit, (designs.isEmpty() ? DESIGNS : designs).toArray(new String[0]))
        .units(50, 100, 200)
        .periods(12, 16, 20, 24)
        .methods(METHODS.toArray(new String[0]))
        .runs(2000)
        .reps(1000);
  }

  /** Writes the files, and gives a summary. The unemployment table needs its data. */
  public Tables run(Optional<Path> unemployment) {
    Optional<Tables> application =
        unemployment.map(file -> new UnemploymentTable(panelkit, file, grid).tables());
    var cells = new CellFolder(folder.resolve("cells"));
    application.ifPresent(
        tables -> write(tables, "unemployment.md", "markdown", "unemployment.html", "html"));
    SimulationReport report =
        new Study(grid, PAPER, Optional.of(cells))
            .run(grid.command("replicate", false) + " --output results");
    var comparison = new Comparison(report);
    write(report, "monte-carlo.csv", "csv", "monte-carlo.html", "html");
    write(comparison.tables(), "tables.md", "markdown", "tables.html", "html");
    Simulation figure =
        grid.designs(List.of("ar2-pos"))
            .units(50)
            .periods(FIGURE_PERIODS)
            .methods("FE-CCM", "HPJ-CCM");
    var ofFigure = new CellFolder(folder.resolve("cells").resolve("figure"));
    Report drawn =
        new Study(figure, PAPER, Optional.of(ofFigure)).run(figure.command("simulate", true));
    write(drawn, "figure.svg", "svg", "figure.csv", "csv");
    List<String> lead =
        new ArrayList<>(List.of("Written to " + folder + ": " + String.join(", ", written)));
    if (cells.reused() > 0) {
      String finished = Words.count(cells.reused(), "finished cell");
      lead.add("Resumed with " + finished + " from " + folder.resolve("cells"));
    }
    List<Tables.Sheet> sheets = new ArrayList<>(List.of(comparison.agreement()));
    application.ifPresent(tables -> sheets.addAll(tables.sheets()));
    var notes = Stream.concat(Comparison.CAVEATS.stream(), report.warnings().stream()).toList();
    String title = "Replication of Galvao and Kato (2014)";
    return new Tables(report.provenance(), title, lead, sheets, notes);
  }

  private void write(
      Report report, String name, String format, String otherName, String otherFormat) {
    OutputFile.write(folder.resolve(name), inputs, out -> panelkit.write(report, format, out));
    OutputFile.write(
        folder.resolve(otherName), inputs, out -> panelkit.write(report, otherFormat, out));
    written.addAll(List.of(name, otherName));
  }
}
