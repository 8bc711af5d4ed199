package dev.panelkit.core.method;

import static java.util.Objects.requireNonNull;

import dev.panelkit.core.Execution;
import dev.panelkit.core.InputException;
import dev.panelkit.core.Internal;
import dev.panelkit.core.design.Design;
import dev.panelkit.core.design.DistributedDesign;
import dev.panelkit.core.design.Sample;
import dev.panelkit.core.result.DroppedTerm;
import dev.panelkit.core.toolkit.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** An estimate, and all that inference may ask about it. Each answer is computed when asked for. */
public final class Fit {
  /** The name of a constant term, which joint tests leave out. */
  public static final String INTERCEPT = "(Intercept)";

  private static final int TRIAL_DRAWS = 17;

  /** A copy that nothing writes to. */
  private final Builder held;

  private Fit(Builder builder) {
    held = builder.copy();
  }

  /** Starts a fit from an estimator written as a function of the design's cluster weights. */
  public static Builder builder(Design design, List<String> terms, Reweighting reweighting) {
    var counts = new Counts(design.rows(), design.units(), design.clusters(), terms.size());
    return builder(terms, new Refits(design, reweighting), counts, design.execution());
  }

  /**
   * Starts a fit whose clusters lie elsewhere, and which therefore cannot be resampled. Its
   * sandwich is Σψψ′ too. Where the whole panel is at hand, the other builder allows every
   * inference.
   *
   * @param influenceCovariance gives Σψψ′ over the clusters
   */
  public static Builder builder(
      DistributedDesign design,
      List<String> terms,
      double[] coefficients,
      Supplier<double[][]> influenceCovariance) {
    Sample sample = design.sample();
    var counts = new Counts(sample.observations(), sample.units(), design.clusters(), terms.size());
    return builder(
        terms, new Summed(coefficients, influenceCovariance), counts, design.execution());
  }

  private record Summed(double[] estimates, Supplier<double[][]> covariance) implements Variation {
    @Override
    public double[] coefficients() {
      return estimates.clone();
    }

    @Override
    public double[][] influenceCovariance() {
      return covariance.get();
    }
  }

  @Internal
  public static Builder builder(
      List<String> terms, Variation variation, Counts counts, Execution execution) {
    return new Builder(terms, variation, counts, execution);
  }

  public List<String> terms() {
    return held.terms;
  }

  public double[] coefficients() {
    return held.variation.coefficients();
  }

  public Counts counts() {
    return held.counts;
  }

  /** That by whose clusters its weights and influences go; empty on Spark. */
  public Optional<Design> design() {
    return held.variation.design();
  }

  public Execution execution() {
    return held.execution;
  }

  public List<DroppedTerm> dropped() {
    return List.copyOf(held.dropped);
  }

  /** The estimate, with its influence, if each cluster counted as often as its weight says. */
  public Optional<Estimate> at(double[] weights) {
    return held.variation.at(weights);
  }

  /** Each cluster's influence ψ. This grows with n, so it is not available on Spark. */
  public double[][] influence() {
    return held.variation.influence();
  }

  /** Σψψ′ over the clusters. */
  public double[][] influenceCovariance() {
    return held.variation.influenceCovariance();
  }

  /** The paper's clustered covariance for estimators built on FE; for others, their sandwich. */
  public double[][] sandwich() {
    return held.variation.sandwich();
  }

  /**
   * Refuses at once a bootstrap in which nearly every draw would be singular, by trying its first
   * few. Were even half of all draws sound, it would refuse less than once in 7,000 times.
   */
  public void requireSoundDraws(Resampling resampling) {
    // A short series, or one for a small model, is over too soon for a trial to pay.
    boolean costly = resampling.draws() >= 8 * TRIAL_DRAWS && held.terms.size() > 2;
    if (costly && held.variation.mayLoseTerms()) {
      Draws trial = resample(resampling.first(TRIAL_DRAWS));
      if (trial.count() <= 1) {
        throw trial.tooManySingular("trial draw");
      }
    }
  }

  /** Re-estimates under each set of weights. */
  public Draws resample(Resampling resampling) {
    return held.variation.resample(resampling, false);
  }

  /** Re-estimates under each set of weights, and recomputes {@link #sandwich} in each draw. */
  public Draws resampleStudentised(Resampling resampling) {
    return held.variation.resample(resampling, true);
  }

  /** One of the abilities that the estimator declares, such as {@link ModelVariance}. */
  public <A> A ability(Class<A> type) {
    return type.cast(
        requireNonNull(held.abilities.get(type), () -> "The fit has no " + type.getSimpleName())
            .get());
  }

  /** An ability, if the fit has it. */
  public <A> Optional<A> findAbility(Class<A> type) {
    return Optional.ofNullable(held.abilities.get(type)).map(Supplier::get).map(type::cast);
  }

  /** The same fit with one more ability. */
  <A> Fit with(Class<A> type, A ability) {
    return new Fit(held.copy().ability(type, () -> ability));
  }

  boolean has(Class<?> ability) {
    return held.abilities.containsKey(ability);
  }

  /** Computes the estimator's own tests, figures and remarks. */
  public void report(Findings sink) {
    held.findings.forEach(finding -> finding.accept(sink));
  }

  /** Collects the parts of a fit. */
  public static final class Builder {
    private final List<String> terms;
    private Variation variation;

    private final Execution execution;
    private final List<DroppedTerm> dropped = new ArrayList<>();
    private final Map<Class<?>, Supplier<?>> abilities = new HashMap<>();
    private final List<Consumer<Findings>> findings = new ArrayList<>();
    private Counts counts;

    private Builder(List<String> terms, Variation variation, Counts counts, Execution execution) {
      this.terms = List.copyOf(terms);
      this.variation = variation;
      this.counts = counts;
      this.execution = execution;
    }

    private Builder copy() {
      var copy = new Builder(terms, variation, counts, execution).dropped(dropped);
      copy.abilities.putAll(abilities);
      copy.findings.addAll(findings);
      return copy;
    }

    /** Replaces the design's counts, for an estimator that uses fewer rows or more parameters. */
    public Builder counts(Counts used) {
      counts = used;
      return this;
    }

    /** Replaces the estimate and its response to the clusters' weights, and keeps all else. */
    public Builder reweighting(Design design, Reweighting reweighting) {
      variation = new Refits(design, reweighting);
      return this;
    }

    public Builder dropped(List<DroppedTerm> more) {
      dropped.addAll(more);
      return this;
    }

    public <A> Builder ability(Class<A> type, Supplier<A> supplier) {
      abilities.put(type, supplier);
      return this;
    }

    /** Adds work that runs only when a report is wanted, and so never in a simulation. */
    public Builder findings(Consumer<Findings> report) {
      findings.add(report);
      return this;
    }

    public Fit build() {
      double[] coefficients = variation.coefficients();
      if (coefficients.length != terms.size()) {
        throw new IllegalStateException(
            coefficients.length + " coefficients for " + terms.size() + " terms");
      }
      if (!Arrays.stream(coefficients).allMatch(Double::isFinite)) {
        throw new InputException(
            "The estimates of %s are not all finite. Rescale columns with huge or tiny values.",
            Words.list(terms));
      }
      if (counts.clusters() < 2) {
        throw new InputException(
            "This estimator can use only one unit or cluster, and inference needs at least two."
                + " Choose another method.");
      }
      return new Fit(this);
    }
  }
}
