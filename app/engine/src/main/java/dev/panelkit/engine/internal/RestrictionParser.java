package dev.panelkit.engine.internal;

import dev.panelkit.core.InputException;
import dev.panelkit.core.data.Cells;
import dev.panelkit.core.design.internal.formula.TermNames;
import dev.panelkit.core.method.Restriction;
import dev.panelkit.core.result.DroppedTerm;
import dev.panelkit.core.toolkit.Ldl;
import dev.panelkit.core.toolkit.Matrices;
import dev.panelkit.core.toolkit.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;

/** Parses linear restrictions such as {@code a = 0, b + 2*c = 1}, by the names of the terms. */
final class RestrictionParser {

  private final String original;
  private final String text;
  private final List<String> terms;
  private final List<String> names;
  private final List<DroppedTerm> dropped;
  private int at;

  /** A restriction names something that has no coefficient. */
  static final class MissingTerm extends InputException {
    private static final long serialVersionUID = 1L;

    MissingTerm(InputException fault) {
      super(fault.commandLineMessage());
    }
  }

  RestrictionParser(String original, List<String> terms, List<DroppedTerm> dropped) {
    this.original = original;
    this.terms = terms;
    this.dropped = dropped;
    text = normalise(original);
    names = terms.stream().map(RestrictionParser::normalise).toList();
  }

  /** Removes what does not tell one term from another. */
  private static String normalise(String spelling) {
    return spelling
        .replaceAll("[\\s`]", "")
        .replaceAll("\\blag\\(", "l(")
        .replaceAll("\\blead\\(", "f(")
        .replace(",1)", ")")
        .replace("==", "=")
        .replace("**", "^")
        .replace('\'', '"');
  }

  Restriction parse() {
    List<double[]> rows = new ArrayList<>();
    do {
      double[] left = side();
      if (!text.startsWith("=", at)) {
        throw fault("expected '=' " + here() + ". Write restrictions such as 'a = 0, b + c = 1'.");
      }
      while (accept('=')) {
        double[] right = side();
        rows.add(Matrices.minus(left, right));
        left = right;
      }
    } while (accept(','));
    if (at < text.length()) {
      throw fault("expected ',' " + here() + ". Only sums of terms times numbers can be tested.");
    }
    int k = terms.size();
    double[][] matrix = rows.stream().map(row -> Arrays.copyOf(row, k)).toArray(double[][]::new);
    if (rows.stream().flatMapToDouble(Arrays::stream).anyMatch(v -> !Double.isFinite(v))) {
      throw fault("a number is not finite. Correct it.");
    }
    if (matrix.length > k
        || !Ldl.of(Matrices.times(matrix, Matrices.transposed(matrix))).isFullRank()) {
      throw fault("a restriction names no term, or repeats or contradicts the others. Remove it.");
    }
    return new Restriction(
        original.strip(), matrix, rows.stream().mapToDouble(row -> -row[k]).toArray());
  }

  /** The multipliers of the terms, and then the constant. */
  private double[] side() {
    double[] row = new double[terms.size() + 1];
    do {
      double factor = accept('-') ? -1 : 1;
      if (factor > 0) {
        accept('+');
      }
      int place = terms.size();
      do {
        int term = term();
        if (term >= 0 && place < terms.size()) {
          throw fault("two terms are multiplied. Only linear restrictions can be tested.");
        }
        place = term >= 0 ? term : place;
        factor *= term >= 0 ? 1 : number();
        while (accept('/')) {
          factor /= number();
        }
      } while (accept('*'));
      row[place] += factor;
    } while (text.startsWith("+", at) || text.startsWith("-", at));
    return row;
  }

  /** Takes the longest name that stands here, if one does. */
  private int term() {
    int best = -1;
    for (int j = 0; j < names.size(); j++) {
      if (standsHere(names.get(j))
          && (best < 0 || names.get(j).length() > names.get(best).length())) {
        best = j;
      }
    }
    at += best < 0 ? 0 : names.get(best).length();
    return best;
  }

  private boolean standsHere(String name) {
    int end = at + name.length();
    return end <= text.length()
        && TermNames.key(text.substring(at, end)).equals(TermNames.key(name))
        && (end == text.length() || "+-*/=,<>!".indexOf(text.charAt(end)) >= 0);
  }

  private double number() {
    Matcher number = Cells.UNSIGNED.matcher(text).region(at, text.length());
    if (number.lookingAt()) {
      at = number.end();
      return Double.parseDouble(number.group());
    }
    for (DroppedTerm term : dropped) {
      if (standsHere(normalise(term.term()))) {
        throw new MissingTerm(
            fault(
                term.term()
                    + " was dropped, as it is "
                    + term.reason()
                    + ". Leave it out of the test."));
      }
    }
    throw new MissingTerm(
        fault("no term is named " + here() + ". The terms are: " + Words.list(terms) + "."));
  }

  private boolean accept(char symbol) {
    boolean found = at < text.length() && text.charAt(at) == symbol;
    at += found ? 1 : 0;
    return found;
  }

  private String here() {
    return at < text.length() ? "at " + Words.quote(text.substring(at)) : "at the end";
  }

  private InputException fault(String problem) {
    return new InputException("In --test %s, %s", Words.quote(original), problem);
  }
}
