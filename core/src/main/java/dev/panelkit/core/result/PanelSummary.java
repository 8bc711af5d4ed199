package dev.panelkit.core.result;

import dev.panelkit.core.design.Sample;
import java.util.List;
import java.util.Map;

/**
 * A panel's shape and columns.
 *
 * @param settings the unit and time columns, under those keys, and any options that reshape the
 *     source
 * @param sample every row that has a unit and a period
 * @param gaps the places where a unit skips periods
 * @param unitsWithGaps the units that do
 * @param periodsInGaps the periods that they skip in all
 * @param columns every column but the unit and the time
 * @param notes what was detected
 */
public record PanelSummary(
    Provenance provenance,
    Map<String, String> settings,
    Sample sample,
    long gaps,
    long unitsWithGaps,
    long periodsInGaps,
    List<Column> columns,
    List<String> notes)
    implements Report {

  /**
   * One column. The figures are NaN for text. The standard deviations are those of Stata's xtsum.
   *
   * @param name as in the file
   * @param numeric whether it holds numbers alone
   * @param mean over all rows
   * @param sd over all rows
   * @param betweenSd of the units' means
   * @param withinSd of the deviations from them
   */
  public record Column(
      String name,
      boolean numeric,
      long missing,
      double mean,
      double sd,
      double betweenSd,
      double withinSd,
      double min,
      double max) {}
}
