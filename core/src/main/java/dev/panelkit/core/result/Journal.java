package dev.panelkit.core.result;

import dev.panelkit.core.InputException;
import dev.panelkit.core.design.internal.formula.Formula;
import dev.panelkit.core.design.internal.formula.LagFilter;
import dev.panelkit.core.design.internal.formula.TermNames;
import dev.panelkit.core.toolkit.Words;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * A fit, several models or a projection, set as the table of a paper: estimates with errors in
 * parentheses, and no diagnostics. Write it like any report, as text, Markdown, LaTeX or HTML; as
 * SVG it gives the report's plot with these labels. Each setter gives a changed copy.
 *
 * <pre>{@code
 * panelkit.write(Journal.of(report).stars().label("dem", "Democracy").digits(2), "latex", out);
 * }</pre>
 */
public final class Journal implements Report {
  private static final int MOST_DIGITS = 12;

  private final Report report;
  private final List<FitReport> fits;
  private final Style style;

  /**
   * How the table is set.
   *
   * @param title empty for none
   * @param digits the decimals of every figure; empty for three, or more in a row that needs them
   * @param stars the p-values up to which an estimate gets one star, two, and so on
   * @param intervals whether intervals take the place of errors
   * @param labels by column or term
   * @param terms those to show, in order; none means all
   */
  public record Style(
      String title,
      OptionalInt digits,
      List<Double> stars,
      boolean intervals,
      Map<String, String> labels,
      List<String> terms) {}

  private Journal(Report report, List<FitReport> fits, Style style) {
    this.report = report;
    this.fits = fits;
    this.style = style;
  }

  /** Starts with the labels that the source has. */
  public static Journal of(Report report) {
    List<FitReport> fits;
    if (report instanceof FitReport fit) {
      fits = List.of(fit);
    } else if (report instanceof ModelsReport models) {
      fits = models.models();
    } else if (report instanceof ProjectionReport projection) {
      fits = projection.fits();
    } else {
      throw new InputException(
          "The journal style sets fits and projections, and this is neither. Write the report as it"
              + " is.");
    }
    var style =
        new Style("", OptionalInt.empty(), List.of(), false, fits.get(0).labels(), List.of());
    return new Journal(report, fits, style);
  }

  public Journal title(String title) {
    return with(
        new Style(title, style.digits, style.stars, style.intervals, style.labels, style.terms));
  }

  /** Gives every figure so many decimals. */
  public Journal digits(int decimals) {
    if (decimals < 0 || decimals > MOST_DIGITS) {
      throw new InputException(
          "--digits %s is not between 0 and %s. Give the number of decimals.",
          decimals, MOST_DIGITS);
    }
    return with(OptionalInt.of(decimals), style.labels, style.terms);
  }

  /** Adds a star for each level that the p-value does not exceed; by default 0.1, 0.05 and 0.01. */
  public Journal stars(double... levels) {
    double[] given = levels.length == 0 ? new double[] {0.1, 0.05, 0.01} : levels;
    List<Double> falling =
        DoubleStream.of(given).boxed().distinct().sorted(Comparator.reverseOrder()).toList();
    for (double level : falling) {
      if (!(level > 0 && level < 1)) {
        throw new InputException(
            "--star-levels %s is not between 0 and 1. For 5%% give 0.05.", Words.plain(level));
      }
    }
    return with(
        new Style(style.title, style.digits, falling, style.intervals, style.labels, style.terms));
  }

  /** Shows the intervals of the first level, in brackets, instead of errors. */
  public Journal intervals() {
    return with(new Style(style.title, style.digits, style.stars, true, style.labels, style.terms));
  }

  /** Sets the words for a term, an effect or a method, or for a column wherever it appears. */
  public Journal label(String name, String text) {
    Set<String> known = new LinkedHashSet<>();
    Stream<String> effects = results().flatMap(result -> result.absorbed().stream());
    for (String own :
        Stream.of(allTerms().stream(), outcomes(), effects).flatMap(all -> all).toList()) {
      for (String part : Stream.concat(Stream.of(own), TermNames.columns(own).stream()).toList()) {
        known.add(part);
        Collections.addAll(known, part.split("[\\^\\[]"));
      }
    }
    results().forEach(result -> known.add(result.method()));
    List<String> found = TermNames.findAll(name, List.copyOf(known));
    Predicate<String> isMethod = own -> own.startsWith(name + ":") && !own.contains("::");
    Stream<String> meant = found.size() == 1 ? found.stream() : known.stream().filter(isMethod);
    Map<String, String> labels = new HashMap<>(style.labels);
    labels.put(meant.findFirst().orElseThrow(() -> unknown("--label", name, known)), text);
    return with(style.digits, Map.copyOf(labels), style.terms);
  }

  /**
   * Shows only some terms, in this order. Each is written as in a formula, so l(y, 1:4) is four. A
   * column that is no term itself stands for all the terms that read it.
   */
  public Journal keep(String... terms) {
    List<String> known = allTerms();
    Set<String> kept = new LinkedHashSet<>();
    for (String typed : terms) {
      List<String> found = TermNames.findAll(typed, known);
      if (found.isEmpty()) {
        found =
            known.stream().filter(term -> TermNames.columns(term).contains(typed.strip())).toList();
      }
      if (found.isEmpty()) {
        throw unknown("--keep", typed, known);
      }
      kept.addAll(found);
    }
    return with(style.digits, style.labels, List.copyOf(kept));
  }

  /** The terms that the table can show: a projection's shocks, or else every coefficient. */
  private List<String> allTerms() {
    Stream<String> terms =
        report instanceof ProjectionReport projection
            ? projection.responses().stream().map(Response::term)
            : results().flatMap(result -> result.coefficients().stream()).map(Coefficient::term);
    Set<String> keys = new HashSet<>();
    return terms.filter(term -> keys.add(TermNames.key(term))).toList();
  }

  private Stream<MethodResult> results() {
    return fits.stream().flatMap(fit -> fit.results().stream());
  }

  private Stream<String> outcomes() {
    return (report instanceof ProjectionReport projection
            ? Stream.of(projection.formula())
            : fits.stream().map(FitReport::formula))
        .map(Journal::outcome);
  }

  private static InputException unknown(String option, String name, Collection<String> known) {
    return new InputException(
        "%s names %s, which is not in the table. %s",
        option, Words.quote(name), Words.suggest(name, known, "names in it"));
  }

  private Journal with(Style changed) {
    return new Journal(report, fits, changed);
  }

  private Journal with(OptionalInt digits, Map<String, String> labels, List<String> terms) {
    return with(new Style(style.title, digits, style.stars, style.intervals, labels, terms));
  }

  @Override
  public Provenance provenance() {
    return report.provenance();
  }

  /** The report that is set. */
  public Report report() {
    return report;
  }

  /** For the formats that write it, like the methods below. */
  public Style style() {
    return style;
  }

  /** The regressions: one for each model, or for each horizon. */
  public List<FitReport> fits() {
    return fits;
  }

  /** The words for a term or a column. */
  public String labelOf(String name) {
    return TermNames.label(name, style.labels);
  }

  /** The factors of a term that is a product, or else the term itself. */
  public static List<String> factorsOf(String term) {
    return TermNames.factors(term);
  }

  /** The name of the level of a formula's outcome, which may be a change. */
  public static String level(String formula) {
    return LagFilter.of(Formula.parse(formula).outcome()).series().name();
  }

  /** The name of a formula's outcome. */
  public static String outcome(String formula) {
    return Formula.parse(formula).outcome().name();
  }
}
