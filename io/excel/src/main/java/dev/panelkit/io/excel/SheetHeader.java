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
import java.util.OptionalInt;
import java.util.stream.IntStream;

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
    List<Workbook.Sheet> visible =
        workbook.sheets.stream().filter(Workbook.Sheet::visible).toList();
    for (var sheet : named.isEmpty() ? visible : List.of(named(workbook.sheets, named, source))) {
      ofSheet(workbook, sheet, request).ifPresent(headers::add);
    }
    if (headers.isEmpty()) {
      String where = named.isEmpty() ? "any visible sheet" : "that sheet";
      throw new InputException(
          "%s has no filled cell in %s. Check the file and --sheet.", source, where);
    }
    var order =
        Comparator.comparingInt(SheetHeader::matches).thenComparingLong(SheetHeader::numbers);
    SheetHeader best = headers.stream().max(order.thenComparing(LIKELIER)).orElseThrow();
    int wanted = request.names().size();
    List<String> rivals =
        headers.stream()
            .filter(header -> wanted > 0 && header.matches >= wanted)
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
    List<String> names = sheets.stream().map(Workbook.Sheet::name).toList();
    IntStream byName =
        IntStream.range(0, names.size()).filter(s -> Words.alike(names.get(s), name));
    IntStream byNumber =
        IntStream.range(0, names.size()).filter(s -> name.equals(String.valueOf(s + 1)));
    OptionalInt found = IntStream.concat(byName, byNumber).findFirst();
    if (found.isEmpty()) {
      String hint = Words.suggest(name, names, "sheets");
      throw new InputException("No sheet %s in %s. %s", Words.quote(name), source, hint);
    }
    return sheets.get(found.getAsInt());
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
      int row = cells.firstEntry().getValue().row();
      candidates.add(new SheetHeader(sheet, row, names, request.matches(names), below));
    }
    return candidates.stream().max(LIKELIER);
  }

  private static long numbers(Map<Integer, SheetCell> cells) {
    return cells.values().stream()
        .filter(cell -> Double.isFinite(Notation.POINT.parse(cell.text()).orElse(Double.NaN)))
        .count();
  }
}
