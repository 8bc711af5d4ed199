package dev.panelkit.engine.internal.layout;

import dev.panelkit.core.toolkit.Words;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What the user has said about a source, whatever its format.
 *
 * @param series the column that says which variable a row holds
 * @param values the column of those variables' values, where periods are in rows
 * @param subset the condition that rows must meet to count as being in the source
 * @param missing further codes for a missing value
 * @param dropsAggregates whether units that are made of others are left out
 */
public record Shape(
    @Nullable String series,
    @Nullable String values,
    @Nullable String subset,
    List<String> missing,
    boolean dropsAggregates) {
  public static final Shape PLAIN = new Shape(null, null, null, List.of(), false);

  public Shape {
    if (subset != null) {
      Subset.parse(subset);
    }
    missing = missing.stream().map(Words::strip).distinct().toList();
  }

  public Shape withLayout(@Nullable String ofSeries, @Nullable String ofValues) {
    return new Shape(ofSeries, ofValues, subset, missing, dropsAggregates);
  }

  public Shape withRows(@Nullable String condition, List<String> codes) {
    return new Shape(series, values, condition, codes, dropsAggregates);
  }

  /** By the names of the command line's options. */
  public Map<String, String> options() {
    Map<String, String> options = new TreeMap<>();
    options.compute("series", (name, none) -> series);
    options.compute("values", (name, none) -> values);
    options.compute("subset", (name, none) -> subset);
    options.compute(
        "missing", (name, none) -> missing.isEmpty() ? null : String.join(",", missing));
    options.compute("drop-aggregates", (name, none) -> dropsAggregates ? "true" : null);
    return options;
  }
}
