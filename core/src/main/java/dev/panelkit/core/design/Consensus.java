package dev.panelkit.core.design;

import dev.panelkit.core.Execution;
import dev.panelkit.core.Internal;
import dev.panelkit.core.data.Table;
import dev.panelkit.core.design.internal.panel.Panel;
import java.io.Serializable;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What the parts of a panel must agree on before each can become a design: the time axis, the
 * periods that are in use, and the levels of the factors. With it, the parts' designs together have
 * the rows and columns that the whole panel would.
 *
 * @param labels the time labels of the whole panel
 * @param lonePeriods for each round of dropping singletons, the periods that were down to one row
 * @param survey of the whole panel
 * @param natures of the columns that are not plain, once the parts have been designs and shown that
 */
@Internal
public record Consensus(
    Model model,
    List<String> labels,
    List<BitSet> lonePeriods,
    PartSurvey survey,
    Map<String, ColumnSigns.Nature> natures)
    implements Serializable {

  /** Chooses a part's rows, and tells what the other parts need to know of them. */
  public PartSurvey survey(Table part) {
    return builder(part).survey();
  }

  /** Applies the model to a part; no row need be usable. */
  public Design design(Table part) {
    return builder(part).build(Execution.sequential(), null);
  }

  private DesignBuilder builder(Table part) {
    return new DesignBuilder(
        model, new Panel(part, model.unitColumn(), model.timeOptions(), labels), this);
  }

  /**
   * What some parts of a panel hold, in a form that adds up and does not grow with n.
   *
   * @param rowsByPeriod the usable rows in each period of the time axis
   * @param factors by the spelling of each factor, its levels, and whether a usable row has each
   * @param worded the lagged factors whose columns hold something other than numbers
   */
  public record PartSurvey(
      long[] rowsByPeriod, Map<String, Map<String, Boolean>> factors, Set<String> worded)
      implements Serializable {}
}
