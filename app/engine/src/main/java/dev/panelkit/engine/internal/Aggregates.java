package dev.panelkit.engine.internal;

import static java.util.Objects.requireNonNull;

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
    if (table.labels(requireNonNull(design.model().settings().get("unit"))).areNumbered()) {
      return Optional.empty();
    }
    List<String> found =
        IntStream.range(0, design.units())
            .mapToObj(design::unitLabel)
            .filter(id -> Character.isLetter(id.charAt(0)) && ID.matcher(id).matches())
            .toList();
    return found.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "The units include "
                + Words.list(found)
                + ", which may be made of other units. If so, leave every such aggregate out with"
                + " --subset.");
  }
}
