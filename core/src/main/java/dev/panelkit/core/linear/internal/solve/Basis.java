package dev.panelkit.core.linear.internal.solve;

import dev.panelkit.core.toolkit.Matrices;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The working columns, by place: exogenous terms, endogenous terms, excluded instruments and the
 * outcome. Each is less some combination of earlier ones where the normal equations need that. An
 * instrument is only ever mixed with instruments, and a term or the outcome with terms.
 *
 * @param ids of the column in each place
 * @param mix row j makes working column j from the first j + 1 columns; its diagonal is 1. Null if
 *     plain.
 * @param reported the place of each term, in the order reported
 */
public record Basis(int[] ids, int exogenous, int terms, double @Nullable [][] mix, int[] reported)
    implements Serializable {
  Basis(int[] ids, int exogenous, int terms, double @Nullable [][] mix) {
    this(ids, exogenous, terms, mix, inOrder(ids, terms));
  }

  private static int[] inOrder(int[] ids, int terms) {
    Stream<Integer> places = IntStream.range(0, terms).boxed();
    return places.sorted(Comparator.comparingInt(place -> ids[place])).mapToInt(j -> j).toArray();
  }

  /** Some terms, any instruments and an outcome, as they are. */
  public static Basis plain(int[] ids, int terms) {
    return new Basis(ids, terms, terms, null);
  }

  public int id(int place) {
    return ids[place];
  }

  public int width() {
    return ids.length;
  }

  /** The outcome's place, and so the number of columns that have a score. */
  public int outcome() {
    return ids.length - 1;
  }

  /** The places of the exogenous terms and the excluded instruments. */
  public int[] instruments() {
    return IntStream.concat(IntStream.range(0, exogenous), IntStream.range(terms, outcome()))
        .toArray();
  }

  public boolean sameAs(Basis other) {
    return Arrays.equals(ids, other.ids)
        && terms == other.terms
        && Arrays.deepEquals(mix, other.mix);
  }

  /** The matrix that takes a change in the working slopes to one in the reported coefficients. */
  public double[][] toCoefficients() {
    double[][] mixed = Matrices.transposed(mix == null ? Matrices.identity(width()) : mix);
    return Matrices.rows(terms, i -> Arrays.copyOf(mixed[reported[i]], terms));
  }

  /** The reported coefficients that go with working slopes. */
  public double[] toCoefficients(double[] slopes) {
    double[] coefficients = new double[terms];
    for (int i = 0; i < terms; i++) {
      int place = reported[i];
      coefficients[i] = slopes[place];
      if (mix != null) {
        for (int j = place + 1; j < terms; j++) {
          coefficients[i] += mix[j][place] * slopes[j];
        }
        coefficients[i] -= mix[outcome()][place];
      }
    }
    return coefficients;
  }

  /** The multipliers of the working columns that give the residual at some coefficients. */
  public double[] residual(double[] coefficients) {
    double[] multipliers = Matrices.unitVector(width(), outcome());
    for (int i = 0; i < terms; i++) {
      multipliers[reported[i]] = -coefficients[i];
    }
    return express(multipliers);
  }

  /** Turns multipliers of the columns as they were into those of the working columns, in place. */
  public double[] express(double[] multipliers) {
    for (int l = width() - 2; mix != null && l >= 0; l--) {
      for (int j = l + 1; j < width(); j++) {
        multipliers[l] -= mix[j][l] * multipliers[j];
      }
    }
    return multipliers;
  }

  /** The sum of squares that sets a working column's rounding error, given each column's own. */
  public double size(int place, IntToDoubleFunction sizeByPlace) {
    double sum = sizeByPlace.applyAsDouble(place);
    for (int l = 0; mix != null && l < place; l++) {
      sum += mix[place][l] * mix[place][l] * sizeByPlace.applyAsDouble(l);
    }
    return sum;
  }

  Basis withMix(double[][] other) {
    return new Basis(ids, exogenous, terms, other);
  }

  /** Leaves columns out. None was a pivot, so no other column is made from it. */
  Basis without(Set<Integer> dropped) {
    int[] kept =
        IntStream.range(0, width()).filter(place -> !dropped.contains(ids[place])).toArray();
    IntUnaryOperator keptBefore =
        end -> (int) Arrays.stream(kept).filter(place -> place < end).count();
    return new Basis(
        Arrays.stream(kept).map(this::id).toArray(),
        keptBefore.applyAsInt(exogenous),
        keptBefore.applyAsInt(terms),
        mix == null ? null : Matrices.select(mix, kept, kept));
  }
}
