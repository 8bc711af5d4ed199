package dev.panelkit.core.design.internal.time;

import dev.panelkit.core.InputException;
import dev.panelkit.core.data.Cells;
import dev.panelkit.core.data.Labels;
import dev.panelkit.core.toolkit.Words;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What the user said of the time column: its name, --time-step and --date-order.
 *
 * @param order the periods in time order, if the source gives that
 */
public record TimeOptions(
    String column, @Nullable String step, @Nullable String dateOrder, List<String> order)
    implements Serializable {
  private static final List<Scale> NAMED =
      List.of(Scale.YEAR, Scale.HALF, Scale.QUARTER, Scale.MONTH, Scale.WEEK, Scale.DAY);

  public TimeOptions {
    if (dateOrder != null && !Dates.ORDERS.contains(dateOrder)) {
      throw new InputException(
          "--date-order " + Words.quote(dateOrder) + " is unknown. Give dmy, mdy or ymd.");
    }
    if (step != null
        && !step.equals("consecutive")
        && NAMED.stream().noneMatch(scale -> scale.noun.equals(step))
        && !(Cells.number(step).orElse(0) > 0)) {
      throw new InputException(
          "--time-step %s is unknown. Give a positive number, year, half-year, quarter, month,"
              + " week, day or consecutive.",
          Words.quote(step));
    }
  }

  public TimeOptions(String column, @Nullable String step, @Nullable String dateOrder) {
    this(column, step, dateOrder, List.of());
  }

  /** The same, with any order that someone has given to the column's levels. */
  public TimeOptions of(Labels times) {
    Labels.Order declared = times.declaredOrder();
    return declared.isMeant() ? new TimeOptions(column, step, dateOrder, declared.levels()) : this;
  }

  boolean isConsecutive() {
    return "consecutive".equals(step);
  }

  boolean asks(Scale scale) {
    return scale.noun.equals(step);
  }

  Optional<Scale> namedStep() {
    return NAMED.stream().filter(this::asks).findFirst();
  }

  @SuppressWarnings("AnnotateFormatMethod") // MessagesTest checks the formats.
  InputException fault(String what, @Nullable Object... arguments) {
    return new InputException(
        "The time column " + Words.quote(column) + " " + what.formatted(arguments));
  }

  InputException mixed(String one, String other) {
    return fault(
        "mixes %s with %s. Write every period in the same way.",
        Words.quote(one), Words.quote(other));
  }
}
