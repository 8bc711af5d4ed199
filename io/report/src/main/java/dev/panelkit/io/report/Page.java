package dev.panelkit.io.report;

import dev.panelkit.core.InputException;
import dev.panelkit.core.plugin.Option;
import dev.panelkit.core.result.FitReport;
import dev.panelkit.core.result.Journal;
import dev.panelkit.core.result.ModelsReport;
import dev.panelkit.core.result.PanelSummary;
import dev.panelkit.core.result.ProjectionReport;
import dev.panelkit.core.result.Report;
import dev.panelkit.core.result.SimulationReport;
import dev.panelkit.core.result.Tables;
import dev.panelkit.core.result.TwinReport;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A report laid out for people, in plain text that each format must escape.
 *
 * @param title empty for none
 * @param journal whether it is the table of a paper, whose figures line up by their last digits
 */
record Page(
    String title, List<String> lead, List<Grid> grids, List<Section> sections, boolean journal) {
  static final Option<Boolean> DETAILS =
      Option.flag("details", "Show every note, test and derived row", false);

  private static final Pattern MARKED = Pattern.compile("(.+)([†‡])");
  private static final Pattern FIGURE =
      Pattern.compile("([(\\[]?-?[\\d.,]*\\d(?:e[-+]\\d+)?)(\\)|\\*+)");

  /**
   * A table whose rows come in ruled-off parts.
   *
   * @param textColumns how many columns hold names; the rest hold figures
   * @param subheaders further lines of the header
   */
  record Grid(
      String caption,
      List<String> header,
      int textColumns,
      List<List<Row>> parts,
      List<List<String>> subheaders) {

    Grid(String caption, List<String> header, int textColumns, List<List<Row>> parts) {
      this(caption, header, textColumns, parts, List.of());
    }

    List<List<String>> headers() {
      return join(List.of(header), subheaders);
    }

    List<Row> rows() {
      return parts.stream().flatMap(List::stream).toList();
    }
  }

  /** A row; a detail belongs to the row above it. */
  record Row(List<String> cells, boolean detail) {
    Row(List<String> cells) {
      this(cells, false);
    }

    static Row of(String label, Stream<String> cells) {
      return new Row(Stream.concat(Stream.of(label), cells).toList());
    }

    Row and(String cell) {
      return new Row(join(cells, List.of(cell)), detail);
    }

    static Row detail(String label, Stream<String> cells) {
      return new Row(of(label, cells).cells, true);
    }
  }

  /**
   * Statements under a heading, or without one the table's footnotes.
   *
   * @param urgent whether a reader should see them before the figures
   */
  record Section(String heading, List<String> items, boolean urgent) {
    Section(String heading, List<String> items) {
      this(heading, items, false);
    }
  }

  Page {
    sections = sections.stream().filter(section -> !section.items.isEmpty()).toList();
  }

  Page(String title, List<String> lead, List<Grid> grids, List<Section> sections) {
    this(title, lead, grids, sections, false);
  }

  /**
   * A cell as its body, and the mark, the stars or the bracket that hang beyond the column's edge.
   */
  record Cell(String body, String tail) {}

  Cell split(String cell) {
    Matcher figure = (journal ? FIGURE : MARKED).matcher(cell);
    return figure.matches() ? new Cell(figure.group(1), figure.group(2)) : new Cell(cell, "");
  }

  /** Lays a report out; {@code remarks} adds the notes and warnings. */
  static Page of(Report report, boolean remarks, boolean details) {
    if (report instanceof FitReport fit) {
      return new FitPage(fit, details).page(remarks);
    }
    if (report instanceof ModelsReport models) {
      return ModelsPage.of(models, remarks, details);
    }
    if (report instanceof ProjectionReport projection) {
      return ProjectionPage.of(projection, remarks);
    }
    if (report instanceof Journal journal) {
      return new JournalPage(journal).page();
    }
    if (report instanceof SimulationReport simulation) {
      return SimulationPage.of(simulation, remarks);
    }
    if (report instanceof TwinReport twins) {
      return TwinPage.of(twins, remarks);
    }
    if (report instanceof PanelSummary summary) {
      return SummaryPage.of(summary, remarks);
    }
    if (report instanceof Tables tables) {
      List<Grid> grids = tables.sheets().stream().map(Page::grid).toList();
      return new Page(
          tables.title(), tables.lead(), grids, List.of(new Section("Notes", tables.notes())));
    }
    throw unsupported("This", report);
  }

  /** Some lists, one after another. */
  @SafeVarargs
  static <T> List<T> join(List<? extends T>... lists) {
    List<T> all = new ArrayList<>();
    for (List<? extends T> list : lists) {
      all.addAll(list);
    }
    return all;
  }

  /** The items that share each key, in the order first met. */
  static <T, K> Map<K, List<T>> group(List<T> items, Function<T, K> key) {
    return items.stream()
        .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
  }

  /** None, for a report of another kind. */
  static List<FitReport> fits(Report report) {
    boolean hasFits =
        report instanceof FitReport
            || report instanceof ModelsReport
            || report instanceof ProjectionReport;
    return hasFits ? Journal.of(report).fits() : List.of();
  }

  private static Grid grid(Tables.Sheet sheet) {
    List<List<Row>> parts =
        sheet.parts().stream().map(part -> part.stream().map(Row::new).toList()).toList();
    return new Grid(sheet.caption(), sheet.header(), sheet.textColumns(), parts);
  }

  static InputException unsupported(String format, Report report) {
    if (report instanceof Journal) {
      return new InputException(
          "%s format has no journal style, as it holds every figure in full. Leave out the options"
              + " of the table, or choose text, markdown, latex or html.",
          format);
    }
    return new InputException(
        format + " format cannot hold this kind of report. Choose another --format, such as text.");
  }
}
