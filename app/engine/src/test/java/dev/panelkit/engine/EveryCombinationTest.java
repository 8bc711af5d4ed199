package dev.panelkit.engine;

import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.panelkit.core.InputException;
import dev.panelkit.core.design.Feature;
import dev.panelkit.core.method.Estimator;
import dev.panelkit.core.method.Inference;
import dev.panelkit.core.plugin.Catalog;
import dev.panelkit.core.result.Coefficient;
import dev.panelkit.core.result.FitReport;
import dev.panelkit.testkit.SamplePanel;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Every estimator with every inference, with and without weights, time effects and clusters. */
class EveryCombinationTest {
  private static final Panelkit PANELKIT = Panelkit.create();
  private static final Data DATA = Data.table(SamplePanel.unbalanced(1, 40, 11).table());
  private static final Data UNREADABLE = Data.file(Path.of("no such file"));
  private static final List<Feature> FEATURES =
      List.of(Feature.WEIGHTS, Feature.TIME_EFFECTS, Feature.CLUSTERS);

  @TestFactory
  Stream<DynamicTest> eitherRespondsToEachOptionOrIsRefusedByName() {
    Catalog catalog = PANELKIT.catalog();
    return catalog.all(Estimator.class).stream()
        .flatMap(
            e ->
                catalog.all(Inference.class).stream()
                    .map(
                        i ->
                            DynamicTest.dynamicTest(
                                e.name() + ":" + i.name(), () -> check(e.name(), i.name()))));
  }

  private static void check(String estimator, String inference) {
    Map<Set<Feature>, Coefficient> results = new HashMap<>();
    for (int bits = 0; bits < 8; bits++) {
      int chosen = bits;
      Set<Feature> features =
          FEATURES.stream()
              .filter(f -> (chosen >> FEATURES.indexOf(f) & 1) == 1)
              .collect(Collectors.toSet());
      Function<Data, FitReport> fit =
          data ->
              PANELKIT
                  .fit(
                      data,
                      SamplePanel.model(
                          estimator.equals("hk") ? "y ~ l(y)" : "y ~ l(y) + x", features))
                  .methods(estimator + ":" + inference)
                  .reps(39)
                  .run();
      // Only a refusal that comes before any computing can come before the missing file is noticed.
      String refusal = assertThrows(InputException.class, () -> fit.apply(UNREADABLE)).getMessage();
      if (!refusal.startsWith("There is no file")) {
        assertTrue(
            refusal.contains("estimator " + estimator)
                || refusal.contains("inference " + inference),
            refusal);
        continue;
      }
      Coefficient c = fit.apply(DATA).results().get(0).coefficient("l(y)");
      assertTrue(
          DoubleStream.of(c.estimate(), c.stdError(), c.pValue(), c.intervals().get(0).length())
                  .allMatch(Double::isFinite)
              && c.stdError() > 0,
          features + " " + c);
      results.forEach(
          (others, earlier) ->
              assertNotEquals(
                  earlier.stdError(), c.stdError(), 1e-9, others + " against " + features));
      results.put(features, c);
    }
  }
}
