package dev.panelkit.estimators.factor;

import dev.panelkit.core.Internal;
import dev.panelkit.core.design.DistributedDesign;
import dev.panelkit.core.design.Feature;
import dev.panelkit.core.design.Term;
import dev.panelkit.core.linear.Rows;
import dev.panelkit.core.toolkit.Limits;
import dev.panelkit.core.toolkit.Matrices;
import dev.panelkit.core.toolkit.Parts;
import dev.panelkit.core.toolkit.Words;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** A model's columns, net of the formula's effects, grouped for the least squares of factors. */
@Internal
public final class FactorPanel {
  public final DistributedDesign design;
  final Parts<Part> parts;
  final List<Term> terms;
  final int factors;

  /** 1 if there are time effects, which count as a factor with known loadings, and otherwise 0. */
  final int known;

  /** How many periods have a unit that counts. */
  final int periods;

  final List<Cohort> cohorts;

  /** The rows, each counted as often as its cluster. */
  final double rows;

  record Part(Rows rows, Cohorts cohorts) {
    static Part of(Rows rows, int[] terms, Counting counts) {
      Limits.requireMemory(
          24.0 * rows.size() * (terms.length + 1),
          "The factors of " + Words.count(rows.size(), "row"),
          "Use fewer terms.");
      return new Part(rows, new Cohorts(rows.design(), Cohorts.columns(rows, terms), counts));
    }
  }

  public FactorPanel(FactorSample sample, Parts<Rows> rows, List<Term> terms, Counting counts) {
    design = sample.design();
    factors = sample.factors();
    this.terms = terms;
    known = design.features().contains(Feature.TIME_EFFECTS) ? 1 : 0;
    int[] columns = terms.stream().mapToInt(design.terms()::indexOf).toArray();
    parts = rows.map(part -> Part.of(part, columns, counts));
    cohorts =
        Cohorts.gather(parts.map(Part::cohorts)).orElseThrow(FactorRefusals::tooVariedForSpark);
    Optional<Double> counted = parts.whole().map(whole -> whole.cohorts.countedRows());
    this.rows = counted.orElse((double) design.sample().observations());
    periods =
        (int) cohorts.stream().flatMapToInt(own -> Arrays.stream(own.periods)).distinct().count();
  }

  public int factors() {
    return factors;
  }

  /** How many series over the periods there are: the factors, after any time effects. */
  int series() {
    return known + factors;
  }

  /** The weighted cross-products of the terms and the outcome. */
  double[][] products() {
    double[][] products = Matrices.zeros(terms.size() + 1, terms.size() + 1);
    for (Cohort cohort : cohorts) {
      for (Cohort.Member member : cohort.members()) {
        Matrices.add(products, 1, cohort.own.products(member.columns()));
      }
    }
    return products;
  }
}
