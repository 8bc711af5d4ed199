package dev.panelkit.core.result;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Local projections: a regression for each horizon, and the paths that they trace.
 *
 * @param formula as typed
 * @param cumulative whether each outcome is the change since the period before the shock
 * @param commonSample whether all horizons use the same rows
 * @param horizons all that were asked for, in order
 * @param responses by shock, and then by method
 */
public record ProjectionReport(
    String formula,
    Provenance provenance,
    boolean cumulative,
    boolean commonSample,
    List<Step> horizons,
    List<Response> responses)
    implements Report {

  /**
   * One horizon.
   *
   * @param fit empty if no method has a result
   * @param refusals for each method without a result, why
   */
  public record Step(int horizon, Optional<FitReport> fit, Map<String, String> refusals) {

    /** Empty if the method has no result here. */
    public Optional<MethodResult> result(String method) {
      return fit.stream()
          .flatMap(report -> report.results().stream())
          .filter(result -> result.method().equals(method))
          .findFirst();
    }
  }

  /** The response to the first shock by a method, named as in {@link FitReport#result}. */
  public Response response(String method) {
    return MethodNames.find(
        responses.stream().filter(r -> r.term().equals(responses.get(0).term())).toList(),
        Response::method,
        method);
  }

  /** Whether a horizon is the period from which changes are measured, so that its response is 0. */
  public boolean isBase(int horizon) {
    return cumulative && horizon == -1;
  }

  /** The method to report: the first rule, such as auto. Empty if there is none. */
  public Optional<String> recommended() {
    return fits().stream()
        .flatMap(fit -> fit.recommended().stream())
        .map(MethodResult::method)
        .findFirst();
  }

  /** The regressions of the horizons that have any. */
  public List<FitReport> fits() {
    return horizons.stream().flatMap(step -> step.fit.stream()).toList();
  }
}
