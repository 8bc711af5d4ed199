package dev.panelkit.simulation;

import dev.panelkit.core.design.Model;
import dev.panelkit.core.result.Coefficient;
import dev.panelkit.core.result.FitReport;
import dev.panelkit.core.result.Tables;
import dev.panelkit.engine.Data;
import dev.panelkit.engine.Panelkit;
import dev.panelkit.engine.internal.CommandText;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** The paper's application: state unemployment on its lag and on lagged income growth. */
record UnemploymentTable(Panelkit panelkit, Path file, Simulation settings) {
  private static final List<String> LABELS =
      List.of("FE-CCM", "HPJ-CCM", "HPJ-HPJPB", "GMM", "TSLS");

  /**
   * The paper does not say how it halves an odd T; rounding the first half down gives its figures.
   */
  private static final List<String> METHODS =
      List.of(
          "fe:ccm", "hpj(split=floor):ccm", "hpj(split=floor):bootstrap-t", "gmm:ccm", "ah:ccm");

  private static final List<String> TERMS = List.of("l(unemp)", "l(growth)");
  private static final List<String> FIGURES =
      List.of("estimate", "95% lower", "95% upper", "90% lower", "90% upper");

  Tables tables() {
    var published = new Published("unemployment.txt");
    List<List<List<String>>> parts = new ArrayList<>();
    for (int last : new int[] {2010, 2001, 1991}) {
      FitReport report = fit(last);
      for (String term : TERMS) {
        List<List<String>> lines = new ArrayList<>();
        for (int f = 0; f < FIGURES.size(); f++) {
          List<String> line = new ArrayList<>(List.of("1976-" + last, term, FIGURES.get(f)));
          for (int m = 0; m < LABELS.size(); m++) {
            double ours = figures(report.results().get(m).coefficient(term))[f];
            line.add(Published.beside(ours, published.figure(f, last, term, LABELS.get(m)), 3));
          }
          lines.add(line);
        }
        parts.add(lines);
      }
    }
    String command =
        new CommandText("replicate")
            .option("data", file)
            .option("reps", settings.plan.randomness().draws())
            .option("seed", settings.plan.randomness().seed())
            .option("output", "results")
            .toString();
    var header = Stream.concat(Stream.of("period", "term", "figure"), LABELS.stream()).toList();
    var sheet = new Tables.Sheet("Unemployment and growth: ours (published)", header, 3, parts);
    return new Tables(
        settings.plan.provenance(String.valueOf(file.getFileName()), command),
        "The application of Galvao and Kato (2014)",
        List.of(
            "unemp ~ l(unemp) + l(growth), with the outcome from 1978 and growth predetermined."),
        List.of(sheet),
        List.of(
            "The paper's FE-CCM intervals for growth are narrower than its own formula gives, and"
                + " its TSLS column does not follow from its stated instruments."));
  }

  private FitReport fit(int lastYear) {
    Model model =
        Model.of("unemp ~ " + String.join(" + ", TERMS))
            .unit("state")
            .time("year")
            .predetermined("growth")
            .where("year >= 1978 & year <= " + lastYear);
    return panelkit
        .fit(Data.file(file), model)
        .methods(METHODS.toArray(new String[0]))
        .levels(0.95, 0.9)
        .reps(settings.plan.randomness().draws())
        .seed(settings.plan.randomness().seed())
        .execution(settings.execution)
        .run();
  }

  private static double[] figures(Coefficient coefficient) {
    var figures = DoubleStream.builder().add(coefficient.estimate());
    coefficient.intervals().forEach(own -> figures.add(own.lower()).add(own.upper()));
    return figures.build().toArray();
  }
}
