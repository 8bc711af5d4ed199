package dev.panelkit.core.result;

import dev.panelkit.core.InputException;
import dev.panelkit.core.toolkit.Words;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;

/** Finds a method's result by its name, or by its estimator alone if only one result has that. */
final class MethodNames {
  private MethodNames() {}

  static <T> T find(List<T> results, Function<T, String> name, String method) {
    List<String> names = results.stream().map(name).toList();
    Predicate<String> isOf = full -> full.startsWith(method + ":") || full.startsWith(method + "(");
    List<String> found =
        names.contains(method) ? List.of(method) : names.stream().filter(isOf).toList();
    if (found.size() > 1) {
      throw new InputException(
          "%s fits several results. Name one of: %s.", Words.quote(method), Words.list(found));
    }
    if (found.isEmpty()) {
      throw new InputException(
          "There is no result for %s. %s",
          Words.quote(method), Words.suggest(method, names, "methods"));
    }
    return results.get(names.indexOf(found.get(0)));
  }
}
