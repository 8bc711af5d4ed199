package dev.panelkit.io.report;

import dev.panelkit.core.plugin.Options;
import dev.panelkit.core.result.FitReport;
import dev.panelkit.core.result.MethodResult;
import dev.panelkit.core.result.ProjectionReport;
import dev.panelkit.core.result.Reference;
import dev.panelkit.core.result.Report;
import dev.panelkit.core.toolkit.Words;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** A paragraph for a paper that says what was done, from what each method declares. */
final class MethodsFormat extends Format {
  MethodsFormat() {
    super(
        "methods",
        List.of(),
        "A paragraph for a paper that says what was done, with its references");
  }

  @Override
  public void write(Report report, Options options, Writer out) throws IOException {
    List<FitReport> fits = fits(report);
    List<String> lines = new ArrayList<>();
    if (report instanceof ProjectionReport projection) {
      lines.addAll(List.of(MethodsParagraph.of(projection), ""));
    } else {
      fits.forEach(fit -> lines.addAll(List.of(MethodsParagraph.of(fit), "")));
    }
    references(fits).forEach(source -> lines.add(spell(source)));
    for (String line : lines) {
      out.write(Words.oneLine(line) + "\n");
    }
  }

  static List<FitReport> fits(Report report) {
    List<FitReport> fits = Page.fits(report);
    if (fits.isEmpty()) {
      throw Page.unsupported("This", report);
    }
    return fits;
  }

  /** The result to report, or else all. */
  static List<MethodResult> reported(FitReport fit) {
    return fit.recommended().map(List::of).orElse(fit.results());
  }

  static List<Reference> references(List<FitReport> fits) {
    return fits.stream()
        .flatMap(fit -> reported(fit).stream())
        .flatMap(result -> result.meaning().sources().stream())
        .flatMap(description -> description.sources().stream())
        .distinct()
        .sorted(Comparator.comparing(Reference::citation))
        .toList();
  }

  private static String spell(Reference source) {
    String authors = String.join("; ", source.authors());
    String issue = source.volume() + (source.number().isEmpty() ? "" : "(" + source.number() + ")");
    return "%s (%s). %s. %s %s, %s."
        .formatted(authors, source.year(), source.title(), source.journal(), issue, source.pages());
  }
}
