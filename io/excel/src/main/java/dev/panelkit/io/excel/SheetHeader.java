package dev.panelkit.io.excel;

import dev.panelkit.core.InputException;
import dev.panelkit.core.data.ColumnRequest;
import dev.panelkit.core.data.Notation;
import dev.panelkit.core.toolkit.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;

/**
 * A row that may be the header, with the number of requested names in it.
 *
 * @param numbers how many cells in the first rows below it are numbers; few on a sheet of notes
 */
record SheetHeader(Workbook.Sheet sheet, int row, List<String> names, int matches, long numbers) {
  private static final int MOST_TITLE_ROWS = 200;

  private static final Comparator<SheetHeader> LIKELIER =
      Comparator.comparingInt(SheetHeader::matches)
          .thenComparingLong(
              header -> header.matches > 0 ? 0 : ColumnRequest.likeness(header.names));

  /** Finds the sheet and the row that hold the requested columns. */
  static SheetHeader find(Workbook workbook, String named, ColumnRequest request, String source)
      throws IOException {
    List<SheetHeader> headers = new ArrayList<>();
    for (Workbook.Sheet sheet :
        named.isEmpty()
            ? workbook.sheets.stream().filter(Workbook.Sheet::visible).toList()
            : List.of(named(workbook.sheets, named, source))) {
      ofSheet(workbook, sheet, request).ifPresent(headers::add);
    }
    SheetHeader best =
        headers.stream()
            .max(
                Comparator.comparingInt(SheetHeader::matches)
                    .thenComparingLong(SheetHeader::numbers)
                    .thenComparing(LIKELIER))
            .orElseThrow(
                () ->
                    new InputException(
                        "%s has no filled cell in %s. Check the file and --sheet.",
                        source, named.isEmpty() ? "any visible sheet" : "that sheet"));
    List<String> rivals =
        headers.stream()
            .filter(
                header ->
                    header.matches > 0
                        && header.matches >= request.names().size()
                        && !request.names().isEmpty())
            .filter(header -> header.numbers > 0 || best.numbers == 0)
            .map(header -> header.sheet.name())
            .toList();
    if (rivals.size() > 1) {
      throw new InputException(
          "Several sheets of %s hold the columns: %s. Choose one with --sheet.",
          source, Words.list(rivals));
    }
    return best;
  }

  private static Workbook.Sheet named(List<Workbook.Sheet> sheets, String name, String source) {
    return sheets.stream()
        .filter(sheet -> Words.alike(sheet.name(), name))
        .findFirst()
        .or(
            () ->
                sheets.stream()
                    .filter(sheet -> String.valueOf(sheets.indexOf(sheet) + 1).equals(name))
                    .findFirst())
        .orElseThrow(
            () ->
                new InputException(
                    "No sheet %s in %s. %s",
                    Words.quote(name),
                    source,
                    Words.suggest(
                        name, sheets.stream().map(Workbook.Sheet::name).toList(), "sheets")));
  }

  private static Optional<SheetHeader> ofSheet(
      Workbook workbook, Workbook.Sheet sheet, ColumnRequest request) throws IOException {
    List<NavigableMap<Integer, SheetCell>> top = new ArrayList<>();
    try (var rows = workbook.rows(sheet)) {
      for (var cells = rows.next();
          !cells.isEmpty() && top.size() < MOST_TITLE_ROWS;
          cells = rows.next()) {
        top.add(cells);
      }
    }
    long below = top.stream().mapToLong(SheetHeader::numbers).sum();
    List<SheetHeader> candidates = new ArrayList<>();
    for (var cells : top) {
      List<String> names = new ArrayList<>(Collections.nCopies(cells.lastKey() + 1, ""));
      cells.forEach((column, cell) -> names.set(column, cell.text()));
      below -= numbers(cells);
      candidates.add(
          new SheetHeader(
              sheet, cells.firstEntry().getValue().row(), names, request.matches(names), below));
    }
    return candidates.stream().max(LIKELIER);
  }

  private static long numbers(Map<Integer, SheetCell> cells) {
    return cells.values().stream()
        .filter(cell -> Double.isFinite(Notation.POINT.parse(cell.text()).orElse(Double.NaN)))
        .count();
  }
}
