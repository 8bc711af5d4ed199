package dev.panelkit.io.report;

import dev.panelkit.core.design.Sample;
import dev.panelkit.core.result.Coefficient;
import dev.panelkit.core.result.FitReport;
import dev.panelkit.core.result.Interval;
import dev.panelkit.core.result.Journal;
import dev.panelkit.core.result.MethodResult;
import dev.panelkit.core.toolkit.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The plots of a fit: intervals by method, bootstrap distributions and the panel over time. */
final class FitCharts {
  static final int MOST_TERMS = 24;
  private static final int BINS = 36;
  private static final int LEFT = 16;
  private static final int ROW = 34;

  private FitCharts() {}

  static List<Chart.Gallery> of(FitReport report) {
    List<String> all = ResultRows.terms(report.results());
    List<String> terms = all.stream().limit(MOST_TERMS).toList();
    String cut = all.size() > MOST_TERMS ? " The first " + MOST_TERMS + " terms are shown." : "";
    List<MethodResult> results = report.results();
    List<Chart> draws = new ArrayList<>();
    for (int m = 0; m < report.results().size(); m++) {
      MethodResult result = report.results().get(m);
      for (int j = 0; j < result.draws().size(); j++) {
        if (terms.contains(result.coefficients().get(j).term())) {
          draws.add(histogram(result, j, Chart.colour(m)));
        }
      }
    }
    List<Chart> intervals =
        terms.stream()
            .map(term -> intervals(results, m -> results.get(m).method(), term, term))
            .toList();
    String ofIntervals = "Estimates with their " + level(results) + " intervals." + cut;
    String ofDraws =
        "The values whose quantiles give each interval (dashed), around the estimate (solid). The"
            + " end bars hold what lies beyond.";
    return Stream.of(
            new Chart.Gallery("Intervals by method", ofIntervals, intervals),
            new Chart.Gallery("Bootstrap distributions", ofDraws + cut, draws),
            coverage(report.sample()))
        .filter(gallery -> !gallery.charts().isEmpty())
        .toList();
  }

  private static String level(List<MethodResult> results) {
    return Digits.percent(results.get(0).coefficients().get(0).intervals().get(0).level());
  }

  /** For each of the journal's terms, its interval in each column. */
  static List<Chart> intervals(Journal journal) {
    List<FitReport> models = journal.fits();
    List<Column> columns = Column.of(models);
    List<MethodResult> results = columns.stream().map(Column::result).toList();
    List<String> outcomes = columns.stream().map(column -> column.outcome(journal)).toList();
    boolean oneOutcome = Set.copyOf(outcomes).size() == 1;
    IntFunction<String> names =
        c ->
            (models.size() > 1 ? columns.get(c).mark() + " " : "")
                + (oneOutcome ? columns.get(c).method() : outcomes.get(c));
    String level = ", " + level(results) + " intervals";
    List<String> chosen = journal.style().terms();
    List<String> terms = chosen.isEmpty() ? ResultRows.terms(results) : chosen;
    return terms.stream()
        .map(term -> intervals(results, names, term, journal.labelOf(term) + level))
        .toList();
  }

  private static Chart intervals(
      List<MethodResult> results, IntFunction<String> names, String term, String title) {
    int[] having =
        IntStream.range(0, results.size())
            .filter(
                m -> results.get(m).coefficients().stream().anyMatch(c -> c.term().equals(term)))
            .toArray();
    List<Coefficient> found =
        Arrays.stream(having).mapToObj(m -> results.get(m).coefficient(term)).toList();
    int bottom = Chart.TOP + ROW * having.length;
    var chart = new Chart(title, bottom + 24);
    var axis = Axis.spanning(found.stream().flatMapToDouble(FitCharts::extent), LEFT, Chart.RIGHT);
    chart.horizontalTicks(axis, axis.ticks(), Chart.TOP, bottom);
    if (axis.holds(0)) {
      chart.guide(axis.place(0), Chart.TOP, axis.place(0), bottom);
    }
    for (int i = 0; i < having.length; i++) {
      Interval interval = found.get(i).intervals().get(0);
      double y = Chart.TOP + ROW * i + 22;
      double estimate = found.get(i).estimate();
      chart.range(
          Chart.colour(having[i]), 2.5, axis, y, interval.lower(), estimate, interval.upper());
      double x = axis.place(estimate);
      String anchor = x < 100 ? "start" : x > Chart.WIDTH - 100 ? "end" : "middle";
      chart.label(Chart.shorten(names.apply(having[i]), 32), x, y - 9, anchor);
    }
    return chart;
  }

  private static DoubleStream extent(Coefficient coefficient) {
    Interval interval = coefficient.intervals().get(0);
    return DoubleStream.of(coefficient.estimate(), interval.lower(), interval.upper());
  }

  private static Chart histogram(MethodResult result, int term, String colour) {
    Coefficient coefficient = result.coefficients().get(term);
    Interval interval = coefficient.intervals().get(0);
    double[] values = Arrays.stream(result.draws().get(term)).sorted().toArray();
    int trim = values.length / 400;
    DoubleStream most = DoubleStream.of(values[trim], values[values.length - 1 - trim]);
    var axis = Axis.spanning(DoubleStream.concat(most, extent(coefficient)), LEFT, Chart.RIGHT);
    double width = (double) (Chart.RIGHT - LEFT) / BINS;
    double[] counts = new double[BINS];
    Arrays.stream(values)
        .forEach(value -> counts[Math.min(BINS - 1, (int) ((axis.place(value) - LEFT) / width))]++);
    int bottom = Chart.TOP + 100;
    var chart =
        new Chart(Chart.shorten(coefficient.term(), 24) + ", " + result.method(), bottom + 24);
    chart.horizontalTicks(axis, axis.ticks(), Chart.TOP, bottom);
    var height = new Axis(0, Arrays.stream(counts).max().orElseThrow(), bottom, Chart.TOP + 4);
    bars(chart, colour, counts, height, LEFT);
    double centre = axis.place(coefficient.estimate());
    chart.line("#1c232b", 1.5, centre, Chart.TOP, centre, bottom);
    DoubleStream.of(interval.lower(), interval.upper())
        .filter(Double::isFinite)
        .forEach(end -> chart.guide(axis.place(end), Chart.TOP, axis.place(end), bottom));
    return chart;
  }

  static Chart.Gallery coverage(Sample sample) {
    List<Sample.Period> periods = sample.periods();
    int left = 56;
    int bottom = Chart.TOP + 100;
    var chart = new Chart("Units in each period", bottom + 24);
    var axis = new Axis(0, (double) sample.units(), bottom, Chart.TOP);
    chart.verticalTicks(axis, left);
    double[] units = periods.stream().mapToDouble(period -> (double) period.units()).toArray();
    bars(chart, Chart.colour(0), units, axis, left);
    chart.label(Chart.shorten(periods.get(0).label(), 20), left, bottom + 14, "start");
    String last = periods.get(periods.size() - 1).label();
    chart.label(Chart.shorten(last, 20), Chart.RIGHT, bottom + 14, "end");
    String about =
        "One bar for each period that has rows in use, out of "
            + Words.count(sample.units(), "unit");
    return new Chart.Gallery("The panel over time", about + ".", List.of(chart));
  }

  /** Bars that fill the width, drawn as one outline. */
  private static void bars(Chart chart, String colour, double[] heights, Axis axis, double left) {
    double width = (Chart.RIGHT - left) / heights.length;
    double gap = width > 4 ? 1 : 0;
    var outline = DoubleStream.builder();
    for (int i = 0; i < heights.length; i++) {
      double x = left + i * width;
      double end = x + width - gap;
      double top = axis.place(heights[i]);
      DoubleStream.of(x, axis.from(), x, top, end, top, end, axis.from()).forEach(outline);
    }
    chart.area(colour, outline.build().toArray());
  }
}
