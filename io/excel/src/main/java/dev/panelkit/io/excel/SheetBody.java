package dev.panelkit.io.excel;

import dev.panelkit.core.InputException;
import dev.panelkit.core.data.Cells;
import dev.panelkit.core.data.ColumnFiller;
import dev.panelkit.core.data.ColumnRequest;
import dev.panelkit.core.data.Marks;
import dev.panelkit.core.data.Notation;
import dev.panelkit.core.data.Table;
import dev.panelkit.core.toolkit.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads the rows below a header, and passes over empty rows and the notes at the foot. */
final class SheetBody {
  private static final int VOTES = 20;

  private final Workbook workbook;
  private final SheetHeader header;
  private final String source;

  private final List<ColumnRequest.Selected> columns;
  private final Optional<ColumnRequest.RowTest> test;
  private final List<ColumnFiller> fillers;
  private final IntStream.Builder rowNumbers = IntStream.builder();
  private final TextNumbers textNumbers;
  private final Formulas formulas;
  private int current;

  SheetBody(
      Workbook workbook,
      SheetHeader header,
      ColumnRequest request,
      Optional<Notation> notation,
      String source) {
    this.workbook = workbook;
    this.header = header;
    this.source = source;

    columns = request.select(header.names(), source);
    test = request.rowTest();
    fillers =
        columns.stream()
            .map(column -> new ColumnFiller(column, row -> "row " + current + " of " + source))
            .toList();
    textNumbers = new TextNumbers(source, () -> notation.or(this::provenNotation));
    formulas = new Formulas(source);
  }

  void read(Table.Builder table) throws IOException {
    var merges = new Merges(workbook.merges(header.sheet()));
    NavigableMap<Integer, Map<Integer, SheetCell>> prose = new TreeMap<>();
    Map<Integer, Map<Integer, SheetCell>> headings = new HashMap<>();
    try (var rows = workbook.rows(header.sheet())) {
      for (var cells = rows.next(); !cells.isEmpty(); cells = rows.next()) {
        int row = cells.firstEntry().getValue().row();
        if (row > header.row()) {
          merges.fill(row, cells);
          if (isProse(cells.values())) {
            prose.put(row, cells);
          } else {
            // Text among the numbers with data below it is no footnote, so it must stand the checks
            // of a data row.
            for (var held : prose.entrySet()) {
              if (isHeading(held.getValue())) {
                headings.put(held.getKey(), held.getValue());
              } else {
                add(held.getKey(), held.getValue());
              }
            }
            prose.clear();
            add(row, cells);
          }
        }
      }
    }
    textNumbers.check(table);
    formulas.check(workbook.awaitsComputing, table);
    fillers.forEach(filler -> filler.addTo(table));
    int[] numbers = rowNumbers.build().toArray();
    table.places(row -> "row " + numbers[row]);
    List<String> merged =
        columns.stream()
            .filter(column -> merges.hasFilled(column.index()))
            .map(ColumnRequest.Selected::name)
            .distinct()
            .toList();
    if (!merged.isEmpty()) {
      table.note(
          "Gave each merged cell of " + Words.list(merged) + " to all the rows that it spans.");
    }
    prose.putAll(headings);
    if (!prose.isEmpty()) {
      SheetCell first = prose.firstEntry().getValue().values().iterator().next();
      table.note(
          "Passed over %s without data, from row %s: %s."
              .formatted(
                  Words.count(prose.size(), "row"), prose.firstKey(), Words.quote(first.text())));
    }
  }

  /**
   * Whether a row of words has at most one below a named column, as the line GEO (Labels) of
   * Eurostat's has.
   */
  private boolean isHeading(Map<Integer, SheetCell> cells) {
    List<String> names = header.names();
    var named = cells.keySet().stream().filter(c -> c < names.size() && !names.get(c).isBlank());
    return cells.values().stream().allMatch(SheetCell::isText) && named.count() <= 1;
  }

  private boolean isProse(Collection<SheetCell> cells) {
    if (cells.size() > 1 && !cells.stream().allMatch(SheetCell::isText)) {
      return false;
    }
    List<String> texts = cells.stream().map(cell -> Words.strip(cell.text())).toList();
    List<String> names =
        header.names().stream().map(Words::strip).filter(name -> !name.isEmpty()).toList();
    return Cells.isProse(texts, names.size()) || texts.equals(names);
  }

  private void add(int row, Map<Integer, SheetCell> cells) {
    SheetCell key = test.map(own -> cells.get(own.index())).orElse(null);
    if (key != null && key.isText() && !test.orElseThrow().wanted().test(key.text())) {
      return;
    }
    current = row;
    rowNumbers.add(row);
    for (int c = 0; c < columns.size(); c++) {
      SheetCell cell = cells.get(columns.get(c).index());
      if (cell == null) {
        fillers.get(c).missing();
      } else {
        add(cell, fillers.get(c), columns.get(c).marks());
      }
    }
  }

  private void add(SheetCell cell, ColumnFiller filler, Marks marks) {
    formulas.see(cell);
    if (cell.type() == SheetCell.Type.NUMBER) {
      filler.number(Double.parseDouble(cell.text()));
      return;
    }
    OptionalDouble number =
        filler.isNumeric() && cell.isText() ? textNumbers.parse(cell) : OptionalDouble.empty();
    if (number.isPresent()) {
      marks.seeNumber(Words.strip(cell.text()));
      filler.number(number.getAsDouble());
    } else if (filler.isNumeric()
        && cell.isText()
        && Notation.POINT.parse(cell.text()).isPresent()) {
      throw new InputException(
          "Cell %s of %s holds the text %s, but the sheet's decimal mark is ','. Write all numbers"
              + " with one mark.",
          cell.address(), source, Words.quote(cell.text()));
    } else {
      filler.text(cell.text());
    }
  }

  /** Goes with most of the first cells that are numbers in one notation only. */
  private Optional<Notation> provenNotation() {
    List<Notation> votes = new ArrayList<>();
    try (var rows = workbook.rows(header.sheet())) {
      for (var cells = rows.next(); !cells.isEmpty() && votes.size() < VOTES; cells = rows.next()) {
        for (ColumnRequest.Selected column : columns) {
          SheetCell cell = cells.get(column.index());
          if (cell != null
              && cell.row() > header.row()
              && cell.isText()
              && column.kind() != ColumnRequest.Kind.LABELS) {
            Notation.provenBy(cell.text()).ifPresent(votes::add);
          }
        }
      }
    } catch (IOException e) {
      throw new IllegalStateException(e.getMessage(), e);
    }
    return Stream.of(Notation.values())
        .filter(votes::contains)
        .max(Comparator.comparingInt(notation -> Collections.frequency(votes, notation)));
  }
}
