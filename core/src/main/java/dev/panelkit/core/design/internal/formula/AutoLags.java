package dev.panelkit.core.design.internal.formula;

import dev.panelkit.core.InputException;
import dev.panelkit.core.toolkit.Limits;
import dev.panelkit.core.toolkit.Words;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The term l(y, auto), which stands for lags whose number the engine chooses from the data. */
public final class AutoLags {
  /** Text in quotes is passed over. */
  private static final Pattern WORD =
      Pattern.compile("`[^`]*`|\"[^\"]*\"|'[^']*'|(,\\s*)auto(?=\\s*\\))");

  private AutoLags() {}

  public static boolean areIn(String formula) {
    return formula.contains("auto") && !with(formula, "1").equals(formula);
  }

  /** The formula with a lag, or a range such as 1:3, in place of the word. */
  public static String with(String formula, String lags) {
    return WORD.matcher(formula)
        .replaceAll(
            found ->
                Matcher.quoteReplacement(
                    found.group(1) == null ? found.group() : found.group(1) + lags));
  }

  /** Parses a formula, with one lag in place of the word. */
  public static Formula parse(String text) {
    if (!areIn(text)) {
      return Formula.parse(text);
    }
    Formula marked = Formula.parse(with(text, String.valueOf(Limits.LAG)));
    Formula first = Formula.parse(with(text, "1"));
    List<List<Expr>> open =
        marked.terms().stream().filter(term -> !first.terms().contains(term)).toList();
    if (!open.equals(List.of(List.of(new Expr.Lag(first.outcome(), Limits.LAG))))
        || marked.terms().indexOf(open.get(0)) < marked.endogenous()
        || !marked.instruments().equals(first.instruments())
        || !marked.effects().equals(first.effects())) {
      throw new InputException(
          "In the formula %s, auto can stand only in l(%s, auto), as an exogenous term of its own."
              + " Elsewhere give the lags, as in 1:2.",
          Words.quote(text), first.outcome().text());
    }
    return first;
  }
}
