package dev.panelkit.estimators.gmm;

import dev.panelkit.core.NotIdentifiedException;
import dev.panelkit.core.design.Term;
import dev.panelkit.core.linear.Orthonormal;
import dev.panelkit.core.method.Fit;
import dev.panelkit.core.result.DroppedTerm;
import dev.panelkit.core.toolkit.Matrices;
import dev.panelkit.core.toolkit.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The identified terms in the stacked equations, in an orthonormal basis, since terms such as a
 * year beside the intercept are nearly collinear.
 */
final class TermColumns {
  /** With a system's intercept first. */
  final List<String> names = new ArrayList<>();

  /** The design's columns of the others. */
  final int[] kept;

  final List<DroppedTerm> dropped = new ArrayList<>();
  final Orthonormal basis;

  private final boolean intercept;

  TermColumns(Stack stack, PeriodDummies dummies) {
    List<String> all = stack.design.terms().stream().map(Term::name).toList();
    intercept = stack.form.system();
    double[][] columns = Matrices.rows(all.size(), stack::column);
    UnaryOperator<double[]> withoutEffects =
        dummies.rows(false, true).residualMaker(dummies.withConstant());
    kept =
        Orthonormal.of(
                Matrices.map(columns, withoutEffects), Matrices.vector(all.size(), stack::size))
            .kept();
    String reason = "collinear with the effects and earlier terms";
    if (kept.length == 0) {
      throw new NotIdentifiedException(
          "No term is left to estimate: each of %s is %s. Add a term that varies.",
          Words.list(all), reason);
    }
    IntStream.range(0, all.size())
        .filter(j -> Arrays.binarySearch(kept, j) < 0)
        .forEach(j -> dropped.add(new DroppedTerm(all.get(j), reason)));
    if (intercept) {
      names.add(Fit.INTERCEPT);
    }
    Arrays.stream(kept).mapToObj(all::get).forEach(names::add);
    basis = Orthonormal.ofIndependent(select(stack, j -> columns[j]));
  }

  /** The same terms in other equations, in the units of the data. */
  double[][] in(Stack other) {
    return select(other, other::column);
  }

  private double[][] select(Stack stack, IntFunction<double[]> column) {
    return Stream.concat(
            intercept ? Stream.of(constant(stack)) : Stream.empty(),
            Arrays.stream(kept).mapToObj(column))
        .toArray(double[][]::new);
  }

  private static double[] constant(Stack stack) {
    return Matrices.vector(stack.size(), e -> stack.inLevels.get(e) ? stack.root(e) : 0);
  }
}
