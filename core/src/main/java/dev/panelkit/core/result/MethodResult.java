package dev.panelkit.core.result;

import dev.panelkit.core.InputException;
import dev.panelkit.core.toolkit.Words;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * What one method found.
 *
 * @param method as {@code estimator:inference}, with any options
 * @param observations the rows, or equations, that the estimator used
 * @param coefficients in formula order
 * @param inference how errors and intervals were made, with the degrees of freedom
 * @param dropped the terms that were left out
 * @param tests those asked for, then the joint test of the slopes, then the estimator's own
 * @param statistics further figures by name, such as the within R²
 * @param dynamics persistence and long-run effects, for a model with lagged outcomes
 * @param notes facts about how the method was applied
 * @param draws for each coefficient, the bootstrap values behind its interval; empty without draws
 * @param decision what was chosen and why, if the method is a rule
 * @param absorbed the effects that the method allows for, as the formula spells them
 * @param paths what the model implies for each regressor's lasting change, if that was asked for
 * @param meaning what writers need to know of all this beyond its words
 */
public record MethodResult(
    String method,
    long observations,
    long units,
    long clusters,
    List<Coefficient> coefficients,
    double[][] covariance,
    String inference,
    List<DroppedTerm> dropped,
    List<HypothesisTest> tests,
    Map<String, Double> statistics,
    List<Quantity> dynamics,
    List<String> notes,
    List<String> warnings,
    List<double[]> draws,
    Optional<Decision> decision,
    List<String> absorbed,
    List<Response> paths,
    Meaning meaning) {
  /**
   * The typed forms of what the result says.
   *
   * @param sources the estimator (for a rule, the one that it chose), the inference, and then any
   *     rule and checks
   * @param df the fewest degrees of freedom of a coefficient's test: infinite for the normal, and
   *     NaN for a bootstrap
   * @param otherPValues the terms whose p-value does not follow from the estimate over its error
   * @param remarks those of its notes and warnings that have a topic
   * @param factors the common factors that it took out
   * @param unitSlopes those of which it is the mean
   */
  public record Meaning(
      Traits traits,
      Phrase inference,
      List<Description> sources,
      double df,
      Set<String> otherPValues,
      List<Remark> remarks,
      Optional<Factors> factors,
      Optional<UnitSlopes> unitSlopes) {
    public Description estimator() {
      return sources.get(0);
    }
  }

  /** A result of which only the words are known. */
  public MethodResult(
      String method,
      long observations,
      long units,
      long clusters,
      List<Coefficient> coefficients,
      double[][] covariance,
      String inference,
      List<DroppedTerm> dropped,
      List<HypothesisTest> tests,
      Map<String, Double> statistics,
      List<Quantity> dynamics,
      List<String> notes,
      List<String> warnings,
      List<double[]> draws,
      Optional<Decision> decision,
      List<String> absorbed,
      List<Response> paths) {
    this(
        method,
        observations,
        units,
        clusters,
        coefficients,
        covariance,
        inference,
        dropped,
        tests,
        statistics,
        dynamics,
        notes,
        warnings,
        draws,
        decision,
        absorbed,
        paths,
        new Meaning(
            Traits.linear(Traits.UnitEffects.UNDECLARED),
            Phrase.of(inference),
            List.of(Description.of(method), Description.of(inference)),
            Double.NaN,
            Set.of(),
            List.of(),
            Optional.empty(),
            Optional.empty()));
  }

  /** A result with no decision, effects or paths. */
  public MethodResult(
      String method,
      long observations,
      long units,
      long clusters,
      List<Coefficient> coefficients,
      double[][] covariance,
      String inference,
      List<DroppedTerm> dropped,
      List<HypothesisTest> tests,
      Map<String, Double> statistics,
      List<Quantity> dynamics,
      List<String> notes,
      List<String> warnings,
      List<double[]> draws) {
    this(
        method,
        observations,
        units,
        clusters,
        coefficients,
        covariance,
        inference,
        dropped,
        tests,
        statistics,
        dynamics,
        notes,
        warnings,
        draws,
        Optional.empty(),
        List.of(),
        List.of());
  }

  /** The coefficient of a term, named as in the output. */
  public Coefficient coefficient(String term) {
    List<String> terms = coefficients.stream().map(Coefficient::term).toList();
    if (!terms.contains(term)) {
      throw new InputException(
          "%s has no coefficient %s. %s",
          method, Words.quote(term), Words.suggest(term, terms, "terms"));
    }
    return coefficients.get(terms.indexOf(term));
  }
}
