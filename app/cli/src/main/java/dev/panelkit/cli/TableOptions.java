package dev.panelkit.cli;

import dev.panelkit.core.InputException;
import dev.panelkit.core.result.Journal;
import dev.panelkit.core.result.Report;
import dev.panelkit.core.toolkit.Words;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The journal style. Any of its options asks for it. */
final class TableOptions {
  @Option(
      names = "--journal",
      description =
          "Set the table as in a paper, with errors in parentheses. The next options imply it.")
  private boolean journal;

  @Option(names = "--stars", description = "Mark p-values below 0.1, 0.05 and 0.01.")
  private boolean stars;

  @Option(
      names = "--star-levels",
      paramLabel = "P",
      split = ",",
      description = "Mark those below other levels.")
  private double[] starLevels = {};

  @Option(names = "--intervals", description = "Show intervals instead of errors.")
  private boolean intervals;

  @Option(
      names = "--digits",
      paramLabel = "N",
      description = "The decimals of every estimate and error.")
  private @Nullable Integer digits;

  @Option(
      names = "--keep",
      paramLabel = "TERMS",
      description = "Show only these, as in 'x, l(y, 1:2)'. Repeatable.")
  private List<String> keep = new ArrayList<>();

  @Option(
      names = "--label",
      paramLabel = "NAME=TEXT",
      description =
          "Words for a column, term, effect or method; a Stata file's own are the default."
              + " Repeatable.")
  private List<String> labels = new ArrayList<>();

  @Option(names = "--title", paramLabel = "TEXT", description = "The table's title.")
  private @Nullable String title;

  /** Whether an option was given that only a table can honour. */
  boolean setsTable() {
    return journal
        || stars
        || starLevels.length > 0
        || intervals
        || digits != null
        || title != null;
  }

  boolean isAsked() {
    return setsTable() || !keep.isEmpty() || !labels.isEmpty();
  }

  /** The report in this style, or as it is if none was asked for. */
  Report applyTo(Report report) {
    if (!isAsked()) {
      return report;
    }
    Journal styled =
        Journal.of(report)
            .keep(
                keep.stream().flatMap(terms -> split(terms, ',').stream()).toArray(String[]::new));
    for (String label : labels) {
      String name = split(label, '=').get(0);
      if (name.length() == label.length()) {
        throw new InputException(
            "--label %s has no '='. Write it as in 'gdp=Real GDP'.", Words.quote(label));
      }
      styled = styled.label(name, label.substring(name.length() + 1).strip());
    }
    styled = stars || starLevels.length > 0 ? styled.stars(starLevels) : styled;
    styled = intervals ? styled.intervals() : styled;
    styled = digits == null ? styled : styled.digits(digits);
    return title == null ? styled : styled.title(title);
  }

  /** Cuts text at a sign, except within brackets or backticks. */
  private static List<String> split(String text, char sign) {
    List<String> parts = new ArrayList<>();
    int depth = 0;
    int start = 0;
    boolean quoted = false;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      quoted ^= c == '`';
      depth += quoted ? 0 : "([".indexOf(c) >= 0 ? 1 : ")]".indexOf(c) >= 0 ? -1 : 0;
      if (c == sign && depth == 0 && !quoted) {
        parts.add(text.substring(start, i));
        start = i + 1;
      }
    }
    parts.add(text.substring(start));
    return parts;
  }
}
