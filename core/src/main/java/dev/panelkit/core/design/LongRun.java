package dev.panelkit.core.design;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The terms that a lasting change in one regressor moves, which differ by their lags alone. Its
 * long-run effect is the {@link #gains} times the coefficients, over one less the persistence.
 *
 * @param latest the most recent of them, in whose units the change is
 * @param miscoded whether their categories are coded against one base at one lag, and another or
 *     none at another
 */
public record LongRun(List<Term> terms, Term latest, boolean miscoded) {

  /** Those among a model's fitted terms, in the formula's order. A period does not last. */
  public static List<LongRun> of(List<Term> all, List<Term> fitted) {
    Map<List<String>, Set<List<String>>> bases = new HashMap<>();
    Map<List<List<String>>, List<Term>> series = new LinkedHashMap<>();
    for (Term term : fitted.stream().filter(Lasting.among(all)).toList()) {
      Lasting own = Lasting.of(term);
      bases.computeIfAbsent(own.parts(), key -> new HashSet<>()).add(own.bases());
      series
          .computeIfAbsent(List.of(own.parts(), own.levels()), key -> new ArrayList<>())
          .add(term);
    }
    bases.values().removeIf(codings -> codings.size() == 1);
    return series.values().stream().map(terms -> of(terms, bases.keySet())).toList();
  }

  private static LongRun of(List<Term> terms, Set<List<String>> miscoded) {
    Term latest = Collections.min(terms, Comparator.comparingInt(term -> Lasting.of(term).delay()));
    List<String> own = Lasting.of(latest).parts();
    return new LongRun(terms, latest, miscoded.stream().anyMatch(parts -> parts.containsAll(own)));
  }

  /** For each named coefficient, how far its term moves for good when the latest moves by one. */
  public double[] gains(List<String> names) {
    double[] gains = new double[names.size()];
    double unit = Lasting.of(latest).gain();
    terms.forEach(term -> gains[names.indexOf(term.name())] = Lasting.of(term).gain() / unit);
    return gains;
  }

  /** Whether the regressor is a change, in a model of the outcome's level. */
  public boolean isChange() {
    return Lasting.of(latest).isChange();
  }

  public String name() {
    return latest.name() + (terms.size() > 1 ? " and lags" : "");
  }
}
