package dev.panelkit.core.result;

import dev.panelkit.core.Internal;
import dev.panelkit.core.design.Sample;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The results of several methods on one model.
 *
 * @param formula as typed
 * @param settings the model's options by name, among them unit and time, and under absorbed its
 *     effects
 * @param sample the rows used and dropped
 * @param results one for each method, in the order asked for
 * @param diagnostics findings that bear on the choice of method
 * @param notes what was detected and decided
 * @param warnings reasons for care that concern every method
 * @param labels what the source calls its columns, such as the variable labels of a Stata file
 */
public record FitReport(
    String formula,
    Provenance provenance,
    Map<String, String> settings,
    Sample sample,
    List<MethodResult> results,
    List<Diagnostic> diagnostics,
    List<String> notes,
    List<String> warnings,
    Map<String, String> labels)
    implements Report {

  /** A report on a source without labels. */
  public FitReport(
      String formula,
      Provenance provenance,
      Map<String, String> settings,
      Sample sample,
      List<MethodResult> results,
      List<Diagnostic> diagnostics,
      List<String> notes,
      List<String> warnings) {
    this(formula, provenance, settings, sample, results, diagnostics, notes, warnings, Map.of());
  }

  /** The same with other results and diagnostics. */
  @Internal
  public FitReport with(List<MethodResult> others, List<Diagnostic> found) {
    return new FitReport(
        formula, provenance, settings, sample, others, found, notes, warnings, labels);
  }

  /** The result of a method, named as in the output, or by its estimator if no other shares it. */
  public MethodResult result(String method) {
    return MethodNames.find(results, MethodResult::method, method);
  }

  /** The result to report: that of the first rule, such as auto. Empty if no method is a rule. */
  public Optional<MethodResult> recommended() {
    return results.stream().filter(result -> result.decision().isPresent()).findFirst();
  }
}
