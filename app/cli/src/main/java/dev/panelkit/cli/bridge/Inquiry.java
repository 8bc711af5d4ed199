package dev.panelkit.cli.bridge;

import dev.panelkit.core.InputException;
import dev.panelkit.core.data.ColumnRequest;
import dev.panelkit.core.data.Table;
import dev.panelkit.core.design.Design;
import dev.panelkit.core.design.ModelRows;
import dev.panelkit.core.design.internal.panel.Panel;
import dev.panelkit.core.method.Randomness;
import dev.panelkit.core.result.Coefficient;
import dev.panelkit.core.result.FittedRow;
import dev.panelkit.core.result.HypothesisTest;
import dev.panelkit.core.result.Interval;
import dev.panelkit.core.toolkit.Matrices;
import dev.panelkit.core.toolkit.Words;
import dev.panelkit.engine.internal.FittedModel;
import dev.panelkit.engine.internal.Predictor;
import dev.panelkit.engine.internal.Prepared;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * What a package wants to know of one method's fit in place of a report.
 *
 * @param words its kind and then its arguments; none if a report is wanted
 */
record Inquiry(List<String> words) {
  /**
   * @param ofFrame whether rows are known by their places in a data frame
   * @param newData reads some columns of the data to predict
   */
  Map<String, Object> answer(
      Prepared prepared,
      String method,
      Randomness randomness,
      boolean ofFrame,
      Function<ColumnRequest, Table> newData) {
    String kind = words.get(0);
    if (kind.equals("test")) {
      return tested(
          prepared.test(method, randomness, words.get(1), Double.parseDouble(words.get(2))));
    }
    if (kind.equals("frame")) {
      return frame(prepared.design(), ofFrame);
    }
    FittedModel model = prepared.fitted(method, randomness);
    return switch (kind) {
      case "effects" -> effects(new Predictor(model));
      case "predict" -> predicted(model, newData.apply(ModelRows.columns(model.design())));
      default -> fitted(model, ofFrame);
    };
  }

  private static Map<String, Object> fitted(FittedModel model, boolean ofFrame) {
    List<FittedRow> rows = model.rows().toList();
    Map<String, Object> answer = usableRows(model.design(), ofFrame);
    answer.put("fitted", rows.stream().mapToDouble(FittedRow::fitted).toArray());
    answer.put("residuals", rows.stream().mapToDouble(FittedRow::residual).toArray());
    return answer;
  }

  /** The outcome and the terms, beside the index. */
  private static Map<String, Object> frame(Design design, boolean ofFrame) {
    IntFunction<double[]> values =
        column -> Matrices.vector(design.rows(), row -> design.value(column, row));
    Map<String, Object> columns = new LinkedHashMap<>();
    columns.put(design.outcomeName(), values.apply(design.outcome()));
    IntStream.range(0, design.outcome())
        .forEach(j -> columns.put(design.terms().get(j).name(), values.apply(j)));
    Map<String, Object> answer = usableRows(design, ofFrame);
    answer.putAll(usableRows(design, false));
    answer.put("columns", columns);
    return answer;
  }

  private static Map<String, Object> effects(Predictor predictor) {
    Map<String, Object> effects = new LinkedHashMap<>();
    for (var effect : predictor.effects().entrySet()) {
      String[] levels = effect.getValue().keySet().toArray(String[]::new);
      double[] values = effect.getValue().values().stream().mapToDouble(value -> value).toArray();
      effects.put(effect.getKey(), Map.of("levels", levels, "values", values));
    }
    return Map.of("effects", effects);
  }

  private static Map<String, Object> predicted(FittedModel model, Table table) {
    ModelRows rows = ModelRows.of(model.design(), table);
    var predictor = new Predictor(model);
    double[] linear = predictor.linear(rows);
    double[] effects = predictor.effectsIn(rows);
    Map<String, Object> answer =
        rows(rows.panel(), IntStream.range(0, linear.length).toArray(), true);
    answer.put("predicted", Matrices.plus(linear, effects));
    long unknown =
        IntStream.range(0, linear.length)
            .filter(
                row ->
                    rows.hasNewLevel(row)
                        || (Double.isNaN(effects[row]) && !Double.isNaN(linear[row])))
            .count();
    if (unknown > 0) {
      answer.put(
          "unknown",
          "There is no prediction for "
              + Words.count(unknown, "row")
              + " with a unit, period or level that the fit did not estimate.");
    }
    return answer;
  }

  private static Map<String, Object> tested(Prepared.Tested tested) {
    HypothesisTest joint = tested.joint();
    if (Double.isNaN(joint.pValue())) {
      throw new InputException("The hypothesis cannot be tested: %s.", joint.note());
    }
    Map<String, Object> test =
        Map.of(
            "distribution",
            joint.distribution(),
            "statistic",
            joint.statistic(),
            "df",
            joint.df(),
            "denominatorDf",
            joint.denominatorDf(),
            "pValue",
            joint.pValue());
    return Map.of("joint", test, "each", tested.each().stream().map(Inquiry::figures).toList());
  }

  private static double[] figures(Coefficient own) {
    Interval ends = own.intervals().get(0);
    return new double[] {
      own.estimate(), own.stdError(), own.statistic(), own.pValue(), ends.lower(), ends.upper()
    };
  }

  private static Map<String, Object> usableRows(Design design, boolean ofFrame) {
    return rows(
        design.panel(), IntStream.range(0, design.rows()).map(design::panelRow).toArray(), ofFrame);
  }

  /** Each row is known by its place in the frame or, if it has none, by its index. */
  private static Map<String, Object> rows(Panel panel, int[] rows, boolean ofFrame) {
    Map<String, Object> answer = new LinkedHashMap<>();
    if (ofFrame && panel.origin(rows[0]) >= 0) {
      answer.put("places", IntStream.of(rows).mapToDouble(panel::origin).toArray());
    } else {
      answer.put("units", IntStream.of(rows).mapToObj(panel::unitLabel).toArray(String[]::new));
      answer.put(
          "periods",
          IntStream.of(rows)
              .mapToObj(row -> panel.axis().name(panel.period(row)))
              .toArray(String[]::new));
    }
    return answer;
  }
}
