package dev.panelkit.io.report;

import dev.panelkit.core.result.Decision;
import dev.panelkit.core.result.FitReport;
import dev.panelkit.core.result.Interval;
import dev.panelkit.core.result.Journal;
import dev.panelkit.core.result.MethodResult;
import dev.panelkit.core.result.ProjectionReport;
import dev.panelkit.core.result.Response;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** The plots of responses over time: those of a projection, and those that a model implies. */
final class PathCharts {
  private static final int LEFT = 52;
  private static final int PLOT_HEIGHT = 180;
  private static final int LETTERS_IN_A_LINE = 54;

  /** How much of a method's colour its interval and its band have. */
  private static final double INTERVAL = 0.55;

  private static final double BAND = 0.25;

  private final Journal journal;
  private final boolean projected;

  /**
   * One plot.
   *
   * @param others drawn as bare lines, for comparison
   * @param doubted the horizons at which the main path is in doubt
   * @param methods the report's, whose order gives their colours
   */
  private record Panel(
      String outcome,
      String caption,
      String method,
      Response main,
      List<Response> others,
      List<Integer> doubted,
      List<String> methods) {
    Stream<Response.Point> points() {
      return Stream.concat(Stream.of(main), others.stream())
          .flatMap(path -> path.points().stream());
    }

    String colour(Response path) {
      return Chart.colour(methods.indexOf(path.method()));
    }

    String tint(double share) {
      return Chart.tint(colour(main), share);
    }
  }

  private PathCharts(Journal journal) {
    this.journal = journal;
    projected = journal.report() instanceof ProjectionReport;
  }

  /** Empty if the report has no paths. The journal gives the labels and the choice of terms. */
  static Optional<Chart.Gallery> gallery(Journal journal) {
    var charts = new PathCharts(journal);
    List<Panel> panels = charts.panels();
    String heading = charts.projected ? "Responses" : "The path that the model implies";
    String about =
        charts.projected
            ? "The response at each horizon."
            : "The change in the outcome in each period of a lasting unit change, with the other"
                + " terms held fixed.";
    about += " An interval holds its own period's response, and the band holds all at once.";
    List<Chart> drawn = panels.stream().map(panel -> charts.chart(panel, panels)).toList();
    return Optional.of(new Chart.Gallery(heading, about, drawn)).filter(any -> !drawn.isEmpty());
  }

  /** The paths of the journal's terms, in their order. */
  static List<Response> chosen(List<Response> paths, Journal journal) {
    List<String> terms = journal.style().terms();
    return terms.isEmpty()
        ? paths
        : terms.stream()
            .flatMap(term -> paths.stream().filter(path -> path.regressor().equals(term)))
            .toList();
  }

  /** A method's label; for a rule without one, its name and the estimators that it chose. */
  static String nameOf(String method, List<FitReport> fits, Journal journal) {
    String chosen =
        fits.stream()
            .flatMap(fit -> fit.results().stream())
            .filter(result -> result.method().equals(method))
            .flatMap(result -> result.decision().stream())
            .map(Decision::estimator)
            .distinct()
            .collect(Collectors.joining(", "));
    String name = chosen.isEmpty() ? method : method + " (" + chosen + ")";
    return journal.style().labels().getOrDefault(method, name);
  }

  private List<Panel> panels() {
    if (journal.report() instanceof ProjectionReport report) {
      List<Response> paths =
          report.responses().stream().map(path -> withBase(path, report)).toList();
      Function<Response, List<Integer>> doubted =
          path -> ProjectionPage.doubted(report, path.method());
      return panels(report.formula(), report.fits(), "", paths, report.recommended(), doubted);
    }
    List<FitReport> models = journal.fits();
    List<Panel> panels = new ArrayList<>();
    for (int m = 0; m < models.size(); m++) {
      FitReport model = models.get(m);
      String caption = models.size() > 1 ? "(" + (m + 1) + ") " : "";
      List<Response> paths = model.results().stream().flatMap(own -> own.paths().stream()).toList();
      Optional<String> recommended = model.recommended().map(MethodResult::method);
      Function<Response, List<Integer>> doubted =
          path ->
              FitPage.isInDoubt(model.result(path.method()))
                  ? path.points().stream().map(Response.Point::horizon).toList()
                  : List.of();
      panels.addAll(panels(model.formula(), List.of(model), caption, paths, recommended, doubted));
    }
    return panels;
  }

  /** The period from which changes are measured is drawn at zero. */
  private static Response withBase(Response path, ProjectionReport report) {
    Response.Point first = path.points().get(0);
    UnaryOperator<List<Interval>> closed =
        own -> own.stream().map(interval -> new Interval(interval.level(), 0, 0)).toList();
    List<Interval> intervals = closed.apply(first.intervals());
    List<Interval> bands = closed.apply(first.bands());
    List<Response.Point> points = new ArrayList<>(path.points());
    for (ProjectionReport.Step step : report.horizons()) {
      if (report.isBase(step.horizon())) {
        points.add(new Response.Point(step.horizon(), 0, 0, Double.NaN, intervals, bands));
      }
    }
    points.sort(Comparator.comparingInt(Response.Point::horizon));
    return new Response(
        path.method(),
        path.term(),
        points,
        path.covariance(),
        path.test(),
        path.note(),
        path.ofLevel(),
        path.regressor());
  }

  /** A plot for each path; or, where a method is recommended, one for each term. */
  private List<Panel> panels(
      String formula,
      List<FitReport> fits,
      String caption,
      List<Response> all,
      Optional<String> recommended,
      Function<Response, List<Integer>> doubted) {
    List<Response> paths = chosen(all, journal);
    List<String> methods =
        fits.stream()
            .flatMap(fit -> fit.results().stream())
            .map(MethodResult::method)
            .distinct()
            .toList();
    List<Panel> panels = new ArrayList<>();
    for (Response path : paths) {
      if (recommended.map(path.method()::equals).orElse(true)) {
        List<Response> others =
            paths.stream()
                .filter(other -> recommended.isPresent() && other.term().equals(path.term()))
                .filter(other -> !other.method().equals(path.method()))
                .toList();
        String outcome = path.ofLevel() ? Journal.level(formula) : Journal.outcome(formula);
        String name = nameOf(path.method(), fits, journal);
        panels.add(new Panel(outcome, caption, name, path, others, doubted.apply(path), methods));
      }
    }
    return panels;
  }

  private Chart chart(Panel panel, List<Panel> all) {
    boolean cumulative = journal.report() instanceof ProjectionReport report && report.cumulative();
    List<String> lines = wrap(cumulative ? "Cumulative response" : "Response", panel);
    int top = Chart.TOP + 13 * (lines.size() - 1) + 14;
    int bottom = top + PLOT_HEIGHT;
    List<Key> keys = keys(panel);
    int height = bottom + 46 + Chart.LINE * ((keys.size() + 1) / 2);
    var chart = new Chart(panel.caption + journal.labelOf(panel.main.regressor()), height);
    for (int line = 0; line < lines.size(); line++) {
      chart.label(lines.get(line), 16, Chart.TOP + 2 + 13 * line, "start");
    }
    // Plots of one term and outcome share a scale, so that they can be compared.
    List<Panel> alike =
        all.stream()
            .filter(other -> other.outcome.equals(panel.outcome))
            .filter(other -> other.main.regressor().equals(panel.main.regressor()))
            .toList();
    var values = Axis.spanning(0, alike.stream().flatMapToDouble(PathCharts::extent), bottom, top);
    var horizons =
        alike.stream().flatMap(Panel::points).mapToInt(Response.Point::horizon).summaryStatistics();
    double margin =
        horizons.getMax() > horizons.getMin() ? 0.02 * (horizons.getMax() - horizons.getMin()) : 1;
    var time = new Axis(horizons.getMin() - margin, horizons.getMax() + margin, LEFT, Chart.RIGHT);
    chart.verticalTicks(values, LEFT);
    chart.line("#39424d", 1, LEFT, bottom, Chart.RIGHT, bottom);
    for (double tick : time.ticks()) {
      if (Math.abs(tick - Math.rint(tick)) < 1e-9) {
        chart.line("#39424d", 1, time.place(tick), bottom, time.place(tick), bottom + 4);
        chart.label(Axis.label(tick), time.place(tick), bottom + 16, "middle");
      }
    }
    String across = projected ? "Horizon" : "Periods, counting that of the change";
    chart.label(across, (LEFT + Chart.RIGHT) / 2.0, bottom + 31, "middle");
    draw(chart, panel, time, values);
    for (int k = 0; k < keys.size(); k++) {
      int row = k / 2;
      double x = 16 + (k % 2) * 166;
      double y = bottom + 46 + Chart.LINE * row;
      keys.get(k).mark.draw(chart, x, y);
      chart.label(Chart.shorten(keys.get(k).text, 25), x + 24, y + 4, "start");
    }
    return chart;
  }

  private List<String> wrap(String kind, Panel panel) {
    List<String> lines = new ArrayList<>(List.of(kind));
    String of =
        (panel.main.ofLevel() ? "of the level of " : "of ") + journal.labelOf(panel.outcome);
    for (String word : (of + (projected ? "" : " to a lasting unit change")).split(" ", -1)) {
      int last = lines.size() - 1;
      if (lines.get(last).length() + word.length() < LETTERS_IN_A_LINE) {
        lines.set(last, lines.get(last) + " " + word);
      } else {
        lines.add(Chart.shorten(word, LETTERS_IN_A_LINE));
      }
    }
    return lines;
  }

  private static DoubleStream extent(Panel panel) {
    var values = DoubleStream.builder();
    panel.points().forEach(point -> values.add(point.estimate()));
    for (Response.Point point : panel.main.points()) {
      Stream.concat(point.intervals().stream().limit(1), point.bands().stream().limit(1))
          .forEach(interval -> values.add(interval.lower()).add(interval.upper()));
    }
    return values.build();
  }

  private static void draw(Chart chart, Panel panel, Axis time, Axis values) {
    String main = panel.colour(panel.main);
    for (List<Response.Point> run : runs(panel.main)) {
      shade(chart, panel.tint(BAND), run, Response.Point::bands, time, values);
      shade(chart, panel.tint(INTERVAL), run, Response.Point::intervals, time, values);
    }
    chart.line("#39424d", 0.8, LEFT, values.place(0), Chart.RIGHT, values.place(0));
    Function<List<Response.Point>, double[]> trace =
        run -> Chart.trace(run, p -> time.place(p.horizon()), p -> values.place(p.estimate()));
    for (Response other : panel.others) {
      for (List<Response.Point> run : runs(other)) {
        double[] points = trace.apply(run);
        double[] stub = {points[0] - 6, points[1], points[0] + 6, points[1]};
        chart.dashed(panel.colour(other), run.size() > 1 ? points : stub);
      }
    }
    for (List<Response.Point> run : runs(panel.main)) {
      chart.line(main, 2, trace.apply(run));
      for (Response.Point point : run) {
        if (panel.doubted.contains(point.horizon()) && !isAllInDoubt(panel)) {
          chart.ring(main, time.place(point.horizon()), values.place(point.estimate()));
        } else if (run.size() == 1) {
          chart.dot(main, time.place(point.horizon()), values.place(point.estimate()));
        }
      }
    }
  }

  private static boolean isAllInDoubt(Panel panel) {
    return panel.doubted.size() == panel.main.points().size();
  }

  /** The stretches of successive horizons. No line crosses a horizon without an estimate. */
  private static List<List<Response.Point>> runs(Response path) {
    List<List<Response.Point>> runs = new ArrayList<>();
    for (Response.Point point : path.points()) {
      if (path.at(point.horizon() - 1).isEmpty()) {
        runs.add(new ArrayList<>());
      }
      runs.get(runs.size() - 1).add(point);
    }
    return runs;
  }

  private static void shade(
      Chart chart,
      String colour,
      List<Response.Point> run,
      Function<Response.Point, List<Interval>> of,
      Axis time,
      Axis values) {
    Deque<double[]> outline = new ArrayDeque<>();
    for (Response.Point point : run) {
      for (double nudge : run.size() == 1 ? new double[] {-4, 4} : new double[] {0}) {
        List<Interval> own = of.apply(point);
        if (!own.isEmpty() && !Double.isNaN(own.get(0).length())) {
          double x = time.place(point.horizon()) + nudge;
          outline.addFirst(new double[] {x, values.place(own.get(0).lower())});
          outline.addLast(new double[] {x, values.place(own.get(0).upper())});
        }
      }
    }
    chart.area(colour, outline.stream().flatMapToDouble(Arrays::stream).toArray());
  }

  /** An entry of the legend. */
  private record Key(String text, Mark mark) {}

  private interface Mark {
    void draw(Chart chart, double x, double y);
  }

  private List<Key> keys(Panel panel) {
    Response.Point first = panel.main.points().get(0);
    String level = Digits.percent(first.intervals().get(0).level());
    String main = panel.colour(panel.main);
    List<Key> keys = new ArrayList<>();
    String name = panel.method + (isAllInDoubt(panel) ? ", in doubt" : "");
    keys.add(new Key(name, (chart, x, y) -> chart.line(main, 2, x, y, x + 18, y)));
    for (Response other : panel.others) {
      Mark dashes = (chart, x, y) -> chart.dashed(panel.colour(other), x, y, x + 18, y);
      keys.add(new Key(nameOf(other.method(), List.of(), journal), dashes));
    }
    keys.add(new Key(level + " interval", swatch(panel.tint(INTERVAL))));
    if (!first.bands().isEmpty()) {
      keys.add(new Key(level + " simultaneous band", swatch(panel.tint(BAND))));
    }
    if (!panel.doubted.isEmpty() && !isAllInDoubt(panel)) {
      keys.add(new Key("in doubt", (chart, x, y) -> chart.ring(main, x + 9, y)));
    }
    return keys;
  }

  private static Mark swatch(String colour) {
    return (chart, x, y) -> chart.area(colour, x, y - 5, x + 18, y - 5, x + 18, y + 5, x, y + 5);
  }
}
