package dev.panelkit.core.result;

import dev.panelkit.core.InputException;
import dev.panelkit.core.toolkit.Words;
import java.util.List;
import java.util.function.Function;

/** Finds a method's result by its name, or by its estimator alone if only one result has that. */
final class MethodNames {
  private MethodNames() {}

  static <T> T find(List<T> results, Function<T, String> name, String method) {
    List<String> names = results.stream().map(name).toList();
    if (names.contains(method)) {
      return results.get(names.indexOf(method));
    }
    List<String> ofEstimator =
        names.stream()
            .filter(full -> full.startsWith(method + ":") || full.startsWith(method + "("))
            .toList();
    if (ofEstimator.size() > 1) {
      throw new InputException(
          "%s fits several results. Name one of: %s.",
          Words.quote(method), Words.list(ofEstimator));
    }
    if (ofEstimator.isEmpty()) {
      throw new InputException(
          "There is no result for %s. %s",
          Words.quote(method), Words.suggest(method, names, "methods"));
    }
    return results.get(names.indexOf(ofEstimator.get(0)));
  }
}
