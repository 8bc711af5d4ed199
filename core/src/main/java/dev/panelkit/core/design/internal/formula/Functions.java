package dev.panelkit.core.design.internal.formula;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.util.FastMath;

/** The functions of a row's own values, and the names that R, numpy and patsy give them. */
final class Functions {
  /**
   * A function of one number.
   *
   * @param trouble what is wrong with a call that has no finite value
   */
  record Plain(DoubleUnaryOperator operation, String trouble) {}

  static final Map<String, Plain> PLAIN = new LinkedHashMap<>();

  /** The functions of several numbers, with how many each takes. */
  static final Map<String, Integer> OF_SEVERAL = Map.of("ifelse", 3, "pmin", 2, "pmax", 2);

  static {
    String notPositive = "is the log of a number that is not positive";
    PLAIN.put("log", new Plain(Math::log, notPositive));
    PLAIN.put("log1p", new Plain(Math::log1p, notPositive));
    PLAIN.put("log10", new Plain(Math::log10, notPositive));
    PLAIN.put("exp", new Plain(Math::exp, "overflows"));
    PLAIN.put("sqrt", new Plain(Math::sqrt, "is the root of a negative number"));
    PLAIN.put("asinh", new Plain(FastMath::asinh, "overflows"));
    PLAIN.put("abs", new Plain(Math::abs, ""));
    PLAIN.put("floor", new Plain(Math::floor, ""));
  }

  private static final Map<String, String> OTHER_NAMES =
      Map.of(
          "factor", "i",
          "as.factor", "i",
          "C", "i",
          "np.arcsinh", "asinh",
          "np.where", "ifelse",
          "np.minimum", "pmin",
          "np.maximum", "pmax",
          "np.isnan", "is.na",
          "pd.isna", "is.na");

  private Functions() {}

  /** Our own name for a function, which a term keeps as the user wrote it. */
  static String canonical(String name) {
    return name.startsWith("np.") && PLAIN.containsKey(name.substring(3))
        ? name.substring(3)
        : OTHER_NAMES.getOrDefault(name, name);
  }

  static List<String> names() {
    List<String> names = new ArrayList<>(List.of("l", "lag", "f", "lead", "d", "I", "i"));
    names.addAll(PLAIN.keySet());
    names.addAll(new TreeSet<>(OF_SEVERAL.keySet()));
    names.add("is.na");
    return names;
  }

  /** The remainder has the sign of the divisor, as in R and Python. */
  static double remainder(double dividend, double divisor) {
    double rest = dividend % divisor;
    return rest != 0 && (rest < 0) != (divisor < 0) ? rest + divisor : rest;
  }

  static double quotient(double dividend, double divisor) {
    return Math.rint((dividend - remainder(dividend, divisor)) / divisor);
  }
}
