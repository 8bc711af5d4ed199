package dev.panelkit.core.linear.internal.solve;

import static java.util.Objects.requireNonNull;

import dev.panelkit.core.InputException;
import dev.panelkit.core.result.DroppedTerm;
import dev.panelkit.core.toolkit.Ldl;
import dev.panelkit.core.toolkit.Matrices;
import dev.panelkit.core.toolkit.Packed;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Finds the columns that are identified, and a basis in which their normal equations are safe.
 *
 * <p>A Gram matrix cannot show what is left of a column once that falls below about 1e-12 of it. So
 * where the earlier columns explain nearly all of one, their part is taken out of the rows
 * themselves and the moments are formed again (Cholesky QR, repeated). Rank is then judged on the
 * residual column. Well-conditioned data take one pass.
 */
public final class Conditioning {
  /** With less than these shares left, a term or the outcome is worth another pass. */
  private static final double POOR = 1e-4;

  private static final double POOR_OUTCOME = 1e-6;
  private static final double UNRELIABLE = 1e-12;
  private static final int MOST_PASSES = 8;

  private final ColumnRoles columns;
  private final Basis basis;

  /** By id: the first place of each column, and why any was dropped. */
  private final Map<Integer, Integer> firstPlace = new HashMap<>();

  private final Map<Integer, DroppedTerm> dropped = new TreeMap<>();
  private final List<ColumnRoles.Column> all;
  private final Totals first;

  /** Takes the means to sum the rows in any basis. */
  public Conditioning(ColumnRoles columns, Function<Basis, Totals> sum) {
    this.columns = columns;
    all = columns.all();
    all.forEach(column -> firstPlace.put(column.id(), firstPlace.size()));
    Basis current = start();
    first = sum.apply(current);
    checkRange();
    Totals totals = first;
    for (int pass = 0; ; pass++) {
      Basis next = improve(current, Packed.unpack(totals.moments(), current.width()));
      if (next.sameAs(current)) {
        break;
      }
      if (pass == MOST_PASSES) {
        throw new InputException(
            "The terms are too nearly collinear to tell apart. Centre them, or remove some.");
      }
      current = next;
      totals = sum.apply(current);
    }
    basis = current;
  }

  public Basis basis() {
    return basis;
  }

  public String name(int place) {
    return all.get(firstPlace(basis, place)).name();
  }

  public List<String> names(int from, int to) {
    return IntStream.range(from, to).mapToObj(this::name).toList();
  }

  /** The terms and instruments that are left out. */
  public List<DroppedTerm> dropped() {
    return List.copyOf(dropped.values());
  }

  /** Why the outcome has no variation to explain, if it has none. */
  public Optional<String> emptyOutcome() {
    int last = all.size() - 1;
    return first.moments()[Packed.index(last, last)] <= floor(start(), last)
        ? Optional.of(absorbed(last))
        : Optional.empty();
  }

  /** For each working column, the variation below which a block or a draw has none. */
  public double[] noise() {
    return Matrices.vector(basis.outcome(), place -> floor(basis, place, RankRule.ABSENT));
  }

  /** The sum of squares below which a residual is rounding. */
  public double outcomeNoise() {
    return floor(basis, basis.outcome(), 1e-24);
  }

  private Basis start() {
    int exogenous = columns.exogenous().size();
    int[] ids = all.stream().mapToInt(ColumnRoles.Column::id).toArray();
    var plain = new Basis(ids, exogenous, exogenous + columns.endogenous().size(), null);
    if (all.stream().allMatch(column -> column.origin() == 0)) {
      return plain;
    }
    double[][] mix = Matrices.identity(all.size());
    for (int place = 1; place < mix.length; place++) {
      mix[place][0] = -all.get(place).origin();
    }
    return plain.withMix(mix);
  }

  private void checkRange() {
    for (int place = 0; place < all.size(); place++) {
      double size = first.size()[place];
      if (!(size < 1e140) || (size > 0 && size < 1e-140)) {
        throw new InputException(
            "The values of %s are too %s to multiply safely. Rescale them, as in I(x/1e50).",
            all.get(place).name(), size < 1 ? "small" : "large");
      }
    }
  }

  /** One pass. The terms with the outcome, and the instruments, are each taken in their order. */
  private Basis improve(Basis current, double[][] gram) {
    int[] regression = IntStream.rangeClosed(0, current.terms()).toArray();
    regression[current.terms()] = current.outcome();
    List<int[]> chains =
        current.terms() == current.outcome()
            ? List.of(regression)
            : List.of(regression, current.instruments());
    double[][] before = current.mix() == null ? Matrices.identity(current.width()) : current.mix();
    double[][] after = before.clone();
    boolean poor = false;
    for (int[] chain : chains) {
      Ldl factors = factor(current, gram, chain);
      for (int link = 0; link < chain.length; link++) {
        poor |= judge(current, chain[link], gram[chain[link]][chain[link]], factors, link);
      }
      eliminate(factors, chain, before, after);
    }
    return (poor ? current.withMix(after) : current).without(dropped.keySet());
  }

  private Ldl factor(Basis current, double[][] gram, int[] chain) {
    double[] floors =
        Arrays.stream(chain)
            .mapToDouble(place -> Math.max(floor(current, place), UNRELIABLE * gram[place][place]))
            .toArray();
    return Ldl.of(Matrices.select(gram, chain, chain), floors);
  }

  /** Drops a column with nothing left, and says whether one that stays needs another pass. */
  private boolean judge(Basis current, int place, double squares, Ldl factors, int link) {
    boolean empty = squares <= floor(current, place);
    if (place == current.outcome()) {
      return !empty && factors.pivot(link) < POOR_OUTCOME * squares;
    }
    if (empty) {
      int original = firstPlace(current, place);
      ColumnRoles.Column column = all.get(original);
      String role = columns.excluded().contains(column) ? "an instrument, and " : "";
      String reason = current.mix() == null ? absorbed(original) : "collinear with earlier terms";
      dropped.put(column.id(), new DroppedTerm(column.name(), role + reason));
    }
    return !empty && (factors.isDependent(link) || factors.pivot(link) < POOR * squares);
  }

  /** Sets the chain's rows of the new mix to L⁻¹ times those of the old. */
  private static void eliminate(Ldl factors, int[] chain, double[][] before, double[][] after) {
    double[][] columns = Matrices.transposed(Matrices.select(before, chain));
    Arrays.stream(columns).forEach(factors::forward);
    double[][] rows = Matrices.transposed(columns);
    for (int link = 0; link < chain.length; link++) {
      after[chain[link]] = rows[link];
    }
  }

  private double floor(Basis current, int place) {
    return floor(current, place, RankRule.COLLINEAR);
  }

  private double floor(Basis current, int place, double shareOfVariation) {
    return Math.max(
        shareOfVariation * first.variation()[firstPlace(current, place)],
        RankRule.ROUNDING * current.size(place, other -> first.size()[firstPlace(current, other)]));
  }

  private int firstPlace(Basis current, int place) {
    return requireNonNull(firstPlace.get(current.id(place)));
  }

  private String absorbed(int place) {
    if (first.size()[place] == 0) {
      return "zero in every usable row";
    }
    return first.variation()[place] <= RankRule.ROUNDING * first.size()[place]
        ? columns.whenConstant()
        : columns.whenAbsorbed();
  }
}
