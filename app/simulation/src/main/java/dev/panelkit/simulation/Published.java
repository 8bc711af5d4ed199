package dev.panelkit.simulation;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Figures from the tables of Galvao and Kato (2014), one row of a table to a line. */
final class Published {
  private final Map<String, double[]> rows = new HashMap<>();

  /** Each line of the resource is a key, a colon and numbers. */
  Published(String resource) {
    try (InputStream in = requireNonNull(Published.class.getResourceAsStream(resource))) {
      for (String line : new String(in.readAllBytes(), UTF_8).lines().toList()) {
        if (!line.startsWith("#")) {
          String[] parts = line.split(": ", 2);
          Stream<String> figures = Arrays.stream(parts[1].split(" ", -1));
          rows.put(parts[0], figures.mapToDouble(Double::parseDouble).toArray());
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A figure, or NaN if the paper has no such row. */
  double figure(int column, Object... key) {
    double[] row =
        rows.get(Arrays.stream(key).map(String::valueOf).collect(Collectors.joining(" ")));
    return row == null ? Double.NaN : row[column];
  }

  /** Our figure, with the published one in brackets. */
  static String beside(double ours, double published, int decimals) {
    DoubleFunction<String> text =
        value ->
            Double.isNaN(value) ? "n/a" : String.format(Locale.ROOT, "%." + decimals + "f", value);
    return text.apply(ours) + (Double.isNaN(published) ? "" : " (" + text.apply(published) + ")");
  }
}
