package dev.panelkit.estimators.moment;

import dev.panelkit.core.design.Sample;
import dev.panelkit.core.toolkit.Matrices;
import dev.panelkit.core.toolkit.Parts;
import dev.panelkit.estimators.factor.Cohort;
import dev.panelkit.estimators.factor.Cohorts;
import dev.panelkit.estimators.factor.Counting;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * The sums of the {@link UnitConditions} over a whole panel. Each takes a pass over the rows,
 * unless a few stand-ins have taken the place of many like units.
 */
final class MomentSums {
  /** On one machine, stand-ins repay their making if they are this many times fewer. */
  private static final int FEWER = 4;

  /** Nor may a unit have more values than this, since the work grows with their square. */
  private static final int MOST_VALUES = 600;

  final Terms terms;
  final Sample sample;

  /** Whether stand-ins make every sum nearly free. */
  final boolean areCondensed;

  private final Parts<Units> parts;

  /** Adds a unit's part, some number of times, to a sum. */
  interface Adder {
    void add(UnitConditions unit, double[][] sum, double count);
  }

  /** Gives an adder for one thread. */
  private interface Adders extends Supplier<Adder>, Serializable {}

  /** Some units, each of which counts some number of times. */
  private interface Units {
    void addTo(double[][] sum, Adders adders);
  }

  private MomentSums(Terms terms, Sample sample, boolean areCondensed, Parts<Units> parts) {
    this.terms = terms;
    this.sample = sample;
    this.areCondensed = areCondensed;
    this.parts = parts;
  }

  /** Those that go through the rows. */
  static MomentSums of(Parts<Conditions> conditions, Terms terms, Sample sample, Counting counts) {
    return new MomentSums(
        terms, sample, false, conditions.map(part -> counted(part, counts.of(part.design))));
  }

  private static Units counted(Conditions part, double[] counts) {
    Conditions.Visit<Chunk> visit =
        (chunk, unit, cluster) -> {
          if (counts[cluster] != 0) {
            chunk.adder.add(unit, chunk.sum, counts[cluster]);
          }
        };
    return (total, adders) ->
        part.inChunks(
                () -> new Chunk(adders.get(), Matrices.zeros(total.length, total[0].length)), visit)
            .forEach(chunk -> Matrices.add(total, 1, chunk.sum));
  }

  private record Chunk(Adder adder, double[][] sum) {}

  /**
   * Those of stand-ins where they pay, and otherwise of the rows. On Spark they pay whenever they
   * can be sent, since every pass is a job.
   *
   * @param factors gives any in a cohort's rows
   */
  static MomentSums quickest(
      Parts<Conditions> conditions,
      Terms terms,
      Sample sample,
      Counting counts,
      Function<Cohort, List<double[]>> factors) {
    long fewest = (long) sample.shortest() * (terms.size() + 1);
    long most = (long) sample.longest() * (terms.size() + 1);
    if (conditions.whole().isPresent() && (most > MOST_VALUES || FEWER * fewest > sample.units())) {
      return of(conditions, terms, sample, counts);
    }
    Parts<Cohorts> parts = conditions.map(part -> new Cohorts(part.design, part.columns, counts));
    boolean tooMany =
        parts.whole().filter(whole -> FEWER * whole.members() > sample.units()).isPresent();
    Optional<List<Cohort>> cohorts = tooMany ? Optional.empty() : Cohorts.gather(parts);
    return cohorts.isEmpty()
        ? of(conditions, terms, sample, counts)
        : new MomentSums(terms, sample, true, Parts.of(standIns(cohorts.get(), terms, factors)));
  }

  private static Units standIns(
      List<Cohort> cohorts, Terms terms, Function<Cohort, List<double[]>> factors) {
    List<UnitConditions> units =
        cohorts.stream()
            .flatMap(own -> UnitConditions.of(own, factors.apply(own), terms).stream())
            .toList();
    return (sum, adders) -> {
      Adder adder = adders.get();
      units.forEach(unit -> adder.add(unit, sum, 1));
    };
  }

  private double[][] sum(int rows, int columns, Adders adders) {
    return parts.sum(
        part -> {
          double[][] sum = Matrices.zeros(rows, columns);
          part.addTo(sum, adders);
          return sum;
        });
  }

  /** X′[X y]. */
  double[][] squares() {
    return sum(terms.size(), terms.size() + 1, () -> UnitConditions::addSquares);
  }

  /** Z′[X y]. */
  double[][] linear() {
    return sum(terms.size(), terms.size() + 1, () -> UnitConditions::addLinear);
  }

  /** Each period's Z′X, row after row. */
  double[][] linearByPeriod() {
    int rows = sample.periods().size() * terms.size();
    return sum(rows, terms.size(), () -> UnitConditions::addLinearByPeriod);
  }

  /** Their weighted sum. */
  double squaredResiduals(double[] coefficients) {
    return sum(1, 1, () -> (own, sum, count) -> sum[0][0] += count * own.squares(coefficients))[0][
        0];
  }

  /** What the lags add: for each term, its derivatives and then its value. */
  double[][] corrections(double[] coefficients) {
    Terms own = terms;
    Adders adders =
        () -> {
          var responses = new Responses(own, coefficients);
          return (unit, sum, count) -> unit.addCorrections(sum, count, responses);
        };
    return sum(terms.size(), terms.size() + 1, adders);
  }

  /** The moments, by period and term. */
  double[][] byPeriod(double[] coefficients) {
    Terms own = terms;
    Adders adders =
        () -> {
          var responses = new Responses(own, coefficients);
          return (unit, sum, count) -> unit.addByPeriod(sum, count, responses);
        };
    return sum(sample.periods().size(), terms.size(), adders);
  }
}
