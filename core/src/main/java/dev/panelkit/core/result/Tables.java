package dev.panelkit.core.result;

import java.util.List;

/** Tables of figures that are already formatted, for people to read. */
public record Tables(
    Provenance provenance, String title, List<String> lead, List<Sheet> sheets, List<String> notes)
    implements Report {
  /**
   * One table.
   *
   * @param caption what it shows
   * @param header a name for each column
   * @param textColumns how many columns hold names; the rest hold figures
   * @param parts groups of rows
   */
  public record Sheet(
      String caption, List<String> header, int textColumns, List<List<List<String>>> parts) {}
}
