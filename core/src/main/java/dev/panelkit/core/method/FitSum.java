package dev.panelkit.core.method;

import dev.panelkit.core.InputException;
import dev.panelkit.core.NotIdentifiedException;
import dev.panelkit.core.design.Design;
import dev.panelkit.core.design.Feature;
import dev.panelkit.core.toolkit.GroupSums;
import dev.panelkit.core.toolkit.Matrices;
import dev.panelkit.core.toolkit.Words;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A weighted sum of fits on parts of one design, such as its blocks. Clusters are matched by their
 * labels, so the sum has an influence, and can be resampled, like any fit.
 *
 * <pre>{@code
 * new FitSum(design, terms).plus(whole).plus(firstHalf).plus(secondHalf).fit(2, -0.5, -0.5)
 * }</pre>
 */
public final class FitSum {
  private final Design design;
  private final List<String> terms;
  private final Map<String, Integer> clusters = new HashMap<>();
  private final List<Summand> summands = new ArrayList<>();

  /** A fit, with the places of the sum's terms in it, and of its clusters in the sum. */
  private record Summand(Fit fit, int[] terms, int[] clusters) {
    double[] select(double[] values) {
      return Matrices.select(values, terms);
    }

    Optional<Estimate> at(double[] weights) {
      double[] own = Matrices.select(weights, clusters);
      return Matrices.areOnes(own)
          ? Optional.of(Estimate.of(fit.coefficients(), fit::influence))
          : fit.at(own);
    }
  }

  /** Starts a sum for some terms, which every fit must have. */
  public FitSum(Design design, List<String> terms) {
    this.design = design;
    this.terms = List.copyOf(terms);
    IntStream.range(0, design.clusters()).forEach(g -> clusters.put(design.clusterLabel(g), g));
  }

  /** Adds a fit of the sum's design, or of one that {@code restrict} made from it. */
  public FitSum plus(Fit fit) {
    Design own = fit.design().orElseThrow();
    List<String> lost = terms.stream().filter(term -> !fit.terms().contains(term)).toList();
    if (!lost.isEmpty()) {
      throw new NotIdentifiedException(
          "Those rows do not identify %s. Leave that out of the formula.", Words.list(lost));
    }
    int[] places = own.clusterLabels().stream().mapToInt(clusters::get).toArray();
    summands.add(new Summand(fit, terms.stream().mapToInt(fit.terms()::indexOf).toArray(), places));
    return this;
  }

  /** Starts the sum's fit, given a factor for each summand in the order added. */
  public Fit.Builder fit(double... factors) {
    return fit(weights -> factors);
  }

  /**
   * The same where the factors depend on the clusters' weights; the influence holds them fixed. The
   * fit has {@link RowScores} and {@link Recentred} if all summands have.
   */
  public Fit.Builder fit(UnaryOperator<double[]> factors) {
    if (design.features().contains(Feature.CROSSED_CLUSTERS)) {
      throw new InputException(
          "A sum of fits needs one way of clustering, in which the units nest. Give another"
              + " --cluster.");
    }
    List<Summand> all = List.copyOf(summands);
    Fit.Builder fit = Fit.builder(design, terms, weights -> at(all, factors, weights));
    if (all.stream().allMatch(own -> own.fit.has(RowScores.class))) {
      fit.ability(RowScores.class, () -> rowScores(all, factors));
    }
    if (all.stream().allMatch(own -> own.fit.has(Recentred.class))) {
      fit.ability(Recentred.class, () -> recentred(all, factors));
    }
    return fit;
  }

  private Recentred recentred(List<Summand> all, UnaryOperator<double[]> factors) {
    List<Summand> centred =
        all.stream()
            .map(own -> new Summand(Recentred.of(own.fit), own.terms, own.clusters))
            .toList();
    return new Recentred(
        Fit.builder(design, terms, weights -> at(centred, factors, weights)).build());
  }

  private Optional<Estimate> at(
      List<Summand> all, UnaryOperator<double[]> factorsAt, double[] weights) {
    List<Estimate> estimates = all.stream().flatMap(own -> own.at(weights).stream()).toList();
    if (estimates.size() < all.size()) {
      return Optional.empty();
    }
    double[] factors = factorsAt.apply(weights);
    if (factors.length != all.size()) {
      throw new IllegalArgumentException(factors.length + " factors for " + all.size() + " fits");
    }
    double[] sum = new double[terms.size()];
    for (int s = 0; s < factors.length; s++) {
      Matrices.add(sum, factors[s], all.get(s).select(estimates.get(s).coefficients()));
    }
    return Optional.of(Estimate.of(sum, () -> influence(all, factors, estimates)));
  }

  private double[][] influence(List<Summand> all, double[] factors, List<Estimate> estimates) {
    double[][] influence = Matrices.zeros(design.clusters(), terms.size());
    for (int s = 0; s < factors.length; s++) {
      double[][] own = estimates.get(s).influence();
      for (int g = 0; g < own.length; g++) {
        Matrices.add(influence[all.get(s).clusters[g]], factors[s], all.get(s).select(own[g]));
      }
    }
    return influence;
  }

  /** The rows of one cluster in one period count as one. */
  private RowScores rowScores(List<Summand> all, UnaryOperator<double[]> factorsAt) {
    double[] factors = factorsAt.apply(Matrices.ones(design.clusters()));
    List<GroupSums> byTime =
        Stream.generate(() -> new GroupSums(terms.size())).limit(design.clusters()).toList();
    for (int s = 0; s < factors.length; s++) {
      Summand own = all.get(s);
      double factor = factors[s];
      RowScores scores = own.fit.ability(RowScores.class);
      scores.forEach(
          (g, time, share) ->
              Matrices.add(byTime.get(own.clusters[g]).of(time), factor, own.select(share)));
    }
    return visitor -> {
      for (int g = 0; g < byTime.size(); g++) {
        for (long time : byTime.get(g).keys()) {
          visitor.row(g, time, byTime.get(g).of(time).clone());
        }
      }
    };
  }
}
