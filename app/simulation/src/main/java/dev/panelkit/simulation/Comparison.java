package dev.panelkit.simulation;

import dev.panelkit.core.result.SimulationReport;
import dev.panelkit.core.result.SimulationRow;
import dev.panelkit.core.result.Tables;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Sets a replication's figures beside the published ones. */
final class Comparison {
  static final List<String> CAVEATS =
      List.of(
          "A figure agrees if it lies within four standard errors of the difference between two"
              + " independent simulations.",
          "Open figures are those that the paper's text does not pin down: GMM's sd/se and"
              + " coverage, and HK and GMM in ar2x.");

  private static final int PAPER_RUNS = 2000;

  /** The paper gives bias, sd and their ratio for these, which are the first of its methods. */
  private static final List<String> ESTIMATORS = List.of("FE", "HK", "GMM", "HPJ");

  private final Published published = new Published("monte-carlo.txt");
  private final SimulationReport report;
  private final Map<String, List<SimulationRow>> byDesign;

  private enum Statistic {
    BIAS("bias", SimulationRow::bias),
    SD("sd", SimulationRow::sd),
    RATIO("sd/se", SimulationRow::sdOverSe),
    COVERAGE("coverage", SimulationRow::coverage);

    final String label;

    @SuppressWarnings("ImmutableEnumChecker") // A method reference holds no state.
    final ToDoubleFunction<SimulationRow> of;

    Statistic(String label, ToDoubleFunction<SimulationRow> of) {
      this.label = label;
      this.of = of;
    }
  }

  Comparison(SimulationReport report) {
    this.report = report;
    byDesign =
        report.rows().stream()
            .collect(
                Collectors.groupingBy(
                    SimulationRow::design, LinkedHashMap::new, Collectors.toList()));
  }

  Tables tables() {
    List<Tables.Sheet> sheets = new ArrayList<>(List.of(agreement()));
    List<Statistic> moments = List.of(Statistic.BIAS, Statistic.SD, Statistic.RATIO);
    for (var own : byDesign.entrySet()) {
      sheets.add(sheet(own.getKey() + ": estimates", ESTIMATORS, own.getValue(), moments));
      String caption = own.getKey() + ": coverage of 95% intervals";
      sheets.add(sheet(caption, Replication.METHODS, own.getValue(), List.of(Statistic.COVERAGE)));
    }
    return new Tables(
        report.provenance(),
        "The Monte Carlo tables of Galvao and Kato (2014)",
        List.of("Our figures, with the published ones in brackets."),
        sheets,
        Stream.of(CAVEATS, report.notes(), report.warnings()).flatMap(List::stream).toList());
  }

  private Tables.Sheet sheet(
      String caption, List<String> columns, List<SimulationRow> rows, List<Statistic> statistics) {
    Map<Integer, List<List<String>>> parts = new LinkedHashMap<>();
    for (int first = 0; first < rows.size(); first += Replication.METHODS.size()) {
      SimulationRow cell = rows.get(first);
      for (Statistic statistic : statistics) {
        List<String> line =
            new ArrayList<>(
                List.of(
                    String.valueOf(cell.units()), String.valueOf(cell.periods()), statistic.label));
        int decimals = statistic == Statistic.COVERAGE ? 3 : 4;
        for (SimulationRow row : rows.subList(first, first + columns.size())) {
          line.add(
              Published.beside(statistic.of.applyAsDouble(row), figure(row, statistic), decimals));
        }
        parts.computeIfAbsent(cell.units(), n -> new ArrayList<>()).add(line);
      }
    }
    List<String> header = Stream.concat(Stream.of("n", "T", ""), columns.stream()).toList();
    return new Tables.Sheet(caption, header, 3, List.copyOf(parts.values()));
  }

  Tables.Sheet agreement() {
    List<List<String>> lines = new ArrayList<>();
    for (var design : byDesign.entrySet()) {
      int[] counts = new int[3];
      for (SimulationRow row : design.getValue()) {
        Stream.of(Statistic.values())
            .filter(s -> !Double.isNaN(figure(row, s)))
            .forEach(s -> counts[isOpen(row, s) ? 2 : agrees(row, s) ? 0 : 1]++);
      }
      lines.add(
          Stream.of(design.getKey(), counts[0], counts[1], counts[2])
              .map(String::valueOf)
              .toList());
    }
    return new Tables.Sheet(
        "Published Monte Carlo figures",
        List.of("design", "agree", "differ", "open"),
        1,
        List.of(lines));
  }

  private double figure(SimulationRow row, Statistic statistic) {
    int column = Replication.METHODS.indexOf(row.method());
    return statistic != Statistic.COVERAGE && column >= ESTIMATORS.size()
        ? Double.NaN
        : published.figure(column, row.design(), row.units(), row.periods(), statistic.label);
  }

  private boolean agrees(SimulationRow row, Statistic statistic) {
    double ours = statistic.of.applyAsDouble(row);
    double theirs = figure(row, statistic);
    double share = Math.max(0.002, Math.min(0.998, (ours + theirs) / 2));
    double spread =
        switch (statistic) {
          case BIAS -> figure(row, Statistic.SD);
          case COVERAGE -> Math.sqrt(share * (1 - share));
          case SD, RATIO -> theirs / Math.sqrt(2);
        };
    return Math.abs(ours - theirs) <= 4 * spread * Math.sqrt(1.0 / PAPER_RUNS + 1.0 / row.runs());
  }

  private static boolean isOpen(SimulationRow row, Statistic statistic) {
    if (row.method().equals("GMM")
        && (statistic == Statistic.RATIO || statistic == Statistic.COVERAGE)) {
      return true;
    }
    return row.design().equals("ar2x") && List.of("HK", "GMM").contains(row.method());
  }
}
