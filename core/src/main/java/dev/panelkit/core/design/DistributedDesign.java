package dev.panelkit.core.design;

import dev.panelkit.core.Execution;
import dev.panelkit.core.Internal;
import dev.panelkit.core.toolkit.Matrices;
import dev.panelkit.core.toolkit.Parts;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * A design whose rows may lie on several machines. It describes the whole, and its rows are reached
 * through {@link #parts}. Each part is a design of some whole clusters. All parts have the same
 * columns, and number the periods alike. A part's sample, and its numbers of rows, units and
 * clusters, are its own.
 */
public final class DistributedDesign {
  /** What a model may have where its panel is in several parts. */
  @Internal
  public static final Set<Feature> FEATURES =
      Set.of(
          Feature.TIME_EFFECTS,
          Feature.INSTRUMENTS,
          Feature.WEIGHTS,
          Feature.CLUSTERS,
          Feature.PREDETERMINED);

  private final Model model;
  private final List<Term> terms;
  private final Sample sample;
  private final long clusters;
  private final long[] times;
  private final Parts<Design> parts;

  /** What the methods on this design have computed for each other, by its type. */
  private final Map<Class<?>, Object> shared;

  @Internal
  public DistributedDesign(
      Model model,
      List<Term> terms,
      Sample sample,
      long clusters,
      long[] times,
      Parts<Design> parts) {
    this.model = model;
    this.terms = terms;
    this.sample = sample;
    this.clusters = clusters;
    this.times = times;
    this.parts = parts;
    shared = parts.whole().map(whole -> whole.shared).orElseGet(HashMap::new);
  }

  /** A design that is all at hand, as one part. */
  public static DistributedDesign of(Design design) {
    Parts<Design> parts = Parts.of(design);
    return new DistributedDesign(
        design.model(), design.terms(), design.sample(), design.clusters(), design.times(), parts);
  }

  /** See {@link Design#absorbingPeriodDummies}. */
  public DistributedDesign absorbingPeriodDummies() {
    boolean absorbs = PeriodMark.standForTimeEffects(terms, periods(), features());
    return absorbs ? shared(DistributedDesign.class, this::absorb) : this;
  }

  private DistributedDesign absorb() {
    Parts<Design> absorbing = parts.map(Design::absorbingPeriodDummies);
    List<Term> rest = absorbing.reduce(Design::terms, (one, other) -> one);
    return new DistributedDesign(model.withTimeEffects(), rest, sample, clusters, times, absorbing);
  }

  public Model model() {
    return model;
  }

  public Set<Feature> features() {
    return parts.whole().map(Design::features).orElseGet(model::features);
  }

  public List<Term> terms() {
    return terms;
  }

  public Sample sample() {
    return sample;
  }

  public long clusters() {
    return clusters;
  }

  /** The number of periods with usable rows. */
  public int periods() {
    return times.length;
  }

  /** The time of each of those periods, in steps. */
  public long[] times() {
    return times.clone();
  }

  /** Whether a column is the same for all units in each period. */
  public boolean isCommon(int column) {
    return parts.reduce(part -> CommonValues.of(part, column), CommonValues::plus).areCommon();
  }

  public Parts<Design> parts() {
    return parts;
  }

  /** For the work that is done here, between the tasks. */
  public Execution execution() {
    return parts.whole().map(Design::execution).orElse(Execution.sequential());
  }

  /** Computes something once for all the methods that use this design. */
  @Internal
  public <T> T shared(Class<T> type, Supplier<T> compute) {
    synchronized (shared) {
      // What is being computed may itself ask for something, which computeIfAbsent forbids.
      if (!shared.containsKey(type)) {
        shared.put(type, compute.get());
      }
      return type.cast(shared.get(type));
    }
  }

  /**
   * Whether some units agree on a column in every period.
   *
   * @param byPeriod the values on which they agree; NaN for a period without a row
   */
  private record CommonValues(boolean areCommon, double[] byPeriod) implements Serializable {
    static CommonValues of(Design design, int column) {
      double[] byPeriod = Matrices.vector(design.periods(), period -> Double.NaN);
      IntPredicate agrees = row -> agree(byPeriod, design.period(row), design.value(column, row));
      return new CommonValues(IntStream.range(0, design.rows()).allMatch(agrees), byPeriod);
    }

    CommonValues plus(CommonValues other) {
      double[] both = byPeriod.clone();
      boolean agree =
          IntStream.range(0, both.length).allMatch(t -> agree(both, t, other.byPeriod[t]));
      return new CommonValues(areCommon && other.areCommon && agree, both);
    }

    private static boolean agree(double[] byPeriod, int period, double value) {
      if (Double.isNaN(byPeriod[period])) {
        byPeriod[period] = value;
      }
      return Double.isNaN(value) || byPeriod[period] == value;
    }
  }
}
