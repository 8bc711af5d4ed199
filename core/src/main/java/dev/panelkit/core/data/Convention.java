package dev.panelkit.core.data;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;

/** A publisher's way of writing a cell of numbers: a mark for none, a flag, or a multiplier. */
record Convention(Publishers.Fact fact, Pattern pattern) {
  /** Most files never need these. */
  private static final class Known {
    static final List<Convention> ALL =
        Publishers.facts("missing", "flag", "multiplier").stream()
            .map(fact -> new Convention(fact, Pattern.compile(fact.text())))
            .toList();
  }

  /** The one that stripped text follows. */
  static Optional<Convention> of(String text) {
    char last = text.isEmpty() ? '.' : text.charAt(text.length() - 1);
    if (last == '.'
        || Character.isDigit(last)
        || text.length() > 64
        || (last != ':' && Cells.isMissing(text))) {
      return Optional.empty();
    }
    return Known.ALL.stream().filter(known -> known.pattern.matcher(text).matches()).findFirst();
  }

  /** The value of stripped text under any of them, given a parser of plain numbers. */
  static OptionalDouble parse(String text, Function<String, OptionalDouble> plain) {
    return of(text).map(own -> own.value(text, plain)).orElseGet(() -> plain.apply(text));
  }

  private OptionalDouble value(String text, Function<String, OptionalDouble> plain) {
    if (fact.kind().equals("missing")) {
      return OptionalDouble.of(Double.NaN);
    }
    OptionalDouble number = plain.apply(pattern.matcher(text).replaceFirst("$1"));
    if (fact.detail().isEmpty() || !Double.isFinite(number.orElse(Double.NaN))) {
      return number;
    }
    // In binary, 16.1 times 1,000 is not 16,100.
    BigDecimal scaled =
        BigDecimal.valueOf(number.getAsDouble()).scaleByPowerOfTen(Integer.parseInt(fact.detail()));
    return DoubleStream.of(scaled.doubleValue()).filter(Double::isFinite).findAny();
  }

  /** What to say of it, with %s for an example. */
  String note() {
    return switch (fact.kind()) {
      case "missing" -> "Took " + fact.publisher() + "'s %s as missing.";
      case "flag" -> "Ignored " + fact.publisher() + "'s flags, as in %s.";
      default ->
          String.format(
              "Read the letter in %%s as a factor of 1e%s, as %s means it.",
              fact.detail(), fact.publisher());
    };
  }
}
