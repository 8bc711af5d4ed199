package dev.panelkit.engine.internal;

import static java.util.Objects.requireNonNull;

import dev.panelkit.core.data.Labels;
import dev.panelkit.core.data.Table;
import dev.panelkit.core.design.Design;
import dev.panelkit.core.toolkit.Words;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds ids that name a sum of other units, as downloads and spreadsheets often hold. */
final class Aggregates {
  private static final Pattern ID =
      Pattern.compile(
          "(?i:(grand )?totals?|average|world|euro area|european"
              + " union)|WLD|EUU|OECD|E[AU][12]\\d(_\\d{4})?");

  private Aggregates() {}

  static Optional<String> warning(Design design, Table table) {
    // In a numbered series the first id speaks for all: EU15 is an aggregate beside EU27, but not
    // beside EU1.
    Labels ids = table.labels(requireNonNull(design.model().settings().get("unit")));
    if (ids.areNumbered() && !isAggregate(ids.levels().get(0))) {
      return Optional.empty();
    }
    List<String> found =
        IntStream.range(0, design.units())
            .mapToObj(design::unitLabel)
            .filter(Aggregates::isAggregate)
            .toList();
    return found.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "The units include "
                + Words.list(found)
                + ", which may be made of other units. If so, leave every such aggregate out with"
                + " --subset.");
  }

  private static boolean isAggregate(String id) {
    return Character.isLetter(id.charAt(0)) && ID.matcher(id).matches();
  }
}
