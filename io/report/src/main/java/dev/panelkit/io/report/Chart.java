package dev.panelkit.io.report;

import dev.panelkit.core.result.FitReport;
import dev.panelkit.core.result.MethodResult;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A small SVG drawing, as the marks that the chart template draws. Its width suits a phone. */
final class Chart {
  static final int WIDTH = 360;
  static final int RIGHT = WIDTH - 14;
  static final int TOP = 30;
  static final int LINE = 16;

  /** Okabe and Ito's colours, which people with colour blindness can tell apart. */
  private static final List<String> COLOURS =
      List.of("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#333333");

  private static final String GRID = "#e3e6ea";
  private static final String GUIDE = "#6b7480";

  private final String title;
  private final int height;
  private final List<Object> paths = new ArrayList<>();
  private final List<Object> dots = new ArrayList<>();
  private final List<Object> labels = new ArrayList<>();

  /** Charts under one heading. */
  record Gallery(String heading, String about, List<Chart> charts) {
    Map<String, Object> view() {
      List<?> views = charts.stream().map(Chart::view).toList();
      return Map.of("heading", heading, "about", about, "charts", views);
    }
  }

  Chart(String title, int height) {
    this.title = title;
    this.height = height;
  }

  static String colour(int index) {
    return COLOURS.get(index % COLOURS.size());
  }

  /** That of one of a report's methods. */
  static String colour(FitReport report, MethodResult result) {
    return colour(
        report.results().stream().map(MethodResult::method).toList().indexOf(result.method()));
  }

  /** A share of a colour, mixed with white. */
  static String tint(String colour, double share) {
    return IntStream.of(1, 3, 5)
        .map(at -> (int) (255 - share * (255 - Integer.parseInt(colour, at, at + 2, 16))))
        .mapToObj(channel -> String.format("%02x", channel))
        .collect(Collectors.joining("", "#", ""));
  }

  static String shorten(String text, int letters) {
    return text.codePointCount(0, text.length()) <= letters
        ? text
        : text.substring(0, text.offsetByCodePoints(0, letters - 1)) + "…";
  }

  int height() {
    return height;
  }

  /** A line through points given as x, y, x, y and so on. */
  void line(String colour, double width, double... points) {
    path(colour, "none", width, "none", points);
  }

  /** A line along an axis from one value to another, and a dot at a third. */
  void range(
      String colour, double width, Axis axis, double y, double low, double centre, double high) {
    if (!Double.isNaN(high - low)) {
      line(colour, width, axis.place(low), y, axis.place(high), y);
    }
    dot(colour, axis.place(centre), y);
  }

  /** The points of a line through some items. */
  static <T> double[] trace(List<T> items, ToDoubleFunction<T> x, ToDoubleFunction<T> y) {
    return items.stream()
        .flatMapToDouble(item -> DoubleStream.of(x.applyAsDouble(item), y.applyAsDouble(item)))
        .toArray();
  }

  void guide(double... points) {
    path(GUIDE, "none", 1, "4 3", points);
  }

  void dashed(String colour, double... points) {
    path(colour, "none", 1.4, "5 3", points);
  }

  void area(String colour, double... points) {
    path("none", colour, 0, "none", points);
  }

  /** A dot that is not filled. */
  void ring(String colour, double x, double y) {
    dots.add(Map.of("x", number(x), "y", number(y), "colour", "#fff", "edge", colour));
  }

  void dot(String colour, double x, double y) {
    dots.add(Map.of("x", number(x), "y", number(y), "colour", colour, "edge", "none"));
  }

  /** Text whose start, middle or end lies at a point. */
  void label(String text, double x, double y, String anchor) {
    labels.add(Map.of("text", text, "x", number(x), "y", number(y), "anchor", anchor));
  }

  void horizontalTicks(Axis axis, double[] ticks, double top, double bottom) {
    for (double tick : ticks) {
      line(GRID, 1, axis.place(tick), top, axis.place(tick), bottom);
      label(Axis.label(tick), axis.place(tick), bottom + 14, "middle");
    }
  }

  void verticalTicks(Axis axis, double left) {
    for (double tick : axis.ticks()) {
      line(GRID, 1, left, axis.place(tick), RIGHT, axis.place(tick));
      label(Axis.label(tick), left - 6, axis.place(tick) + 4, "end");
    }
  }

  private void path(String stroke, String fill, double width, String dashes, double... points) {
    String list = Arrays.stream(points).mapToObj(Chart::number).collect(Collectors.joining(" "));
    paths.add(
        Map.of(
            "points",
            list,
            "stroke",
            stroke,
            "fill",
            fill,
            "thickness",
            number(width),
            "dashes",
            dashes));
  }

  private static String number(double value) {
    return Digits.fixed(value, 1);
  }

  Map<String, Object> view() {
    Map<String, Object> view =
        new HashMap<>(Map.of("paths", paths, "dots", dots, "labels", labels));
    view.putAll(
        Map.of("name", title, "heading", shorten(title, 48), "width", WIDTH, "height", height));
    return view;
  }
}
