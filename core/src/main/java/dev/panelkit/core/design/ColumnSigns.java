package dev.panelkit.core.design;

import dev.panelkit.core.Internal;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/**
 * What a column's values show of its nature, where the formula says nothing. The signs of the parts
 * of a panel add up.
 */
@Internal
public final class ColumnSigns implements Serializable {
  private static final long serialVersionUID = 1L;

  private final PeriodMark mark;
  private final ArrayList<SimpleRegression> comparisons;

  /**
   * What follows from the signs of a whole panel.
   *
   * @param period the one of which the column is the dummy; negative if it is no such dummy
   * @param likeness how it repeats a lag of the outcome, or nothing
   */
  public record Nature(int period, String likeness) implements Serializable {
    public static final Nature PLAIN = new Nature(-1, "");
  }

  /** The comparisons are those of {@link OutcomeCopies}. */
  ColumnSigns(PeriodMark mark, List<SimpleRegression> comparisons) {
    this.mark = mark;
    this.comparisons = new ArrayList<>(comparisons);
  }

  public ColumnSigns plus(ColumnSigns other) {
    int size = Math.max(comparisons.size(), other.comparisons.size());
    List<SimpleRegression> both = Stream.generate(SimpleRegression::new).limit(size).toList();
    for (List<SimpleRegression> own : List.of(comparisons, other.comparisons)) {
      IntStream.range(0, own.size())
          .filter(i -> own.get(i).getN() > 0)
          .forEach(i -> both.get(i).append(own.get(i)));
    }
    return new ColumnSigns(mark.plus(other.mark), both);
  }

  public Nature nature(Sample whole, String outcomeName) {
    return mark.holdsIn(whole)
        ? new Nature(mark.period(), "")
        : new Nature(-1, OutcomeCopies.likeness(comparisons, outcomeName));
  }
}
