package dev.panelkit.estimators.moment;

import dev.panelkit.core.InputException;
import dev.panelkit.core.design.Autoregression;
import dev.panelkit.core.design.DistributedDesign;
import dev.panelkit.core.design.Term;
import dev.panelkit.core.toolkit.Matrices;
import dev.panelkit.core.toolkit.Words;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The identified terms, sorted into lags of the outcome, regressors that respond to past shocks,
 * and the rest.
 */
final class Terms implements Serializable {
  private static final long serialVersionUID = 1L;

  /** The places of the outcome's lags. */
  final int[] lags;

  /** The places of the regressors that may respond to past shocks. */
  final int[] responsive;

  /** For each term, its weights on the outcome's lags. */
  final double[][] weights;

  /** How the correction estimates the variances of the shocks. */
  final Variances variances;

  /** Each term's column in the design. */
  final int[] columns;

  private final Term[] terms;
  private final @Nullable Autoregression past;

  Terms(DistributedDesign design, List<Term> terms, boolean feedback, Variances variances) {
    this.variances = variances;
    this.terms = terms.toArray(Term[]::new);
    List<String> names = terms.stream().map(Term::name).toList();
    columns = terms.stream().mapToInt(design.terms()::indexOf).toArray();
    past = Autoregression.of(terms, names).orElse(null);
    List<String> unclear =
        terms.stream()
            .filter(term -> term.holdsPastOutcome() && past == null)
            .map(Term::name)
            .toList();
    if (!unclear.isEmpty()) {
      throw new InputException(
          "bc must know how a shock passes through %s, so it takes the outcome's past only as plain"
              + " lags or differences, such as l(y, 1:2). Write them so, or use mwj.",
          Words.list(unclear));
    }
    weights = Matrices.rows(size(), j -> past().map(own -> own.weights(j)).orElse(new double[0]));
    lags = IntStream.range(0, size()).filter(j -> weights[j].length > 0).toArray();
    responsive =
        IntStream.range(0, size())
            .filter(j -> weights[j].length == 0 && responds(terms.get(j), feedback))
            .toArray();
  }

  private Optional<Autoregression> past() {
    return Optional.ofNullable(past);
  }

  private static boolean responds(Term term, boolean feedback) {
    return term.isPredetermined()
        || term.readsPartOfPastOutcome()
        || (feedback && !term.isNuisance());
  }

  int size() {
    return terms.length;
  }

  List<Term> all() {
    return List.of(terms);
  }

  String name(int term) {
    return terms[term].name();
  }

  boolean isDynamic() {
    return lags.length > 0;
  }

  boolean hasFeedback() {
    return responsive.length > 0;
  }

  List<String> responsiveNames() {
    return Arrays.stream(responsive).mapToObj(this::name).toList();
  }

  /** The autoregression's coefficients φ. */
  double[] phi(double[] coefficients) {
    return past().map(own -> own.lags(coefficients)).orElse(new double[0]);
  }

  /** The gradient of the persistence or, where no coefficient moves that, the first lag or term. */
  double[] direction() {
    return persistenceGradient()
        .orElseGet(() -> Matrices.unitVector(size(), isDynamic() ? lags[0] : 0));
  }

  /** The value of that combination at which the persistence, or else the coefficient, is one. */
  double unitRoot() {
    return persistenceGradient().isPresent() ? 1 - Arrays.stream(phi(new double[size()])).sum() : 1;
  }

  private Optional<double[]> persistenceGradient() {
    return past()
        .map(Autoregression::persistenceGradient)
        .filter(sum -> Matrices.dot(sum, sum) > 0);
  }
}
