package dev.panelkit.core.design;

import dev.panelkit.core.InputException;
import dev.panelkit.core.design.internal.panel.Panel;
import dev.panelkit.core.toolkit.Words;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The one or two ways of {@code --cluster}. */
record Clustering(List<Coding> ways) {
  /** The columns of each way, as in {@code a^b, c}. */
  static List<List<String>> ways(String text) {
    return split(text, ",").stream().map(way -> split(way, "\\^")).toList();
  }

  private static List<String> split(String text, String separator) {
    return Stream.of(text.split(separator, -1)).map(String::strip).distinct().toList();
  }

  static Clustering of(Model model, Panel panel) {
    List<List<String>> ways = model.clusterColumns(panel.table().names());
    if (ways.size() > 2) {
      throw new InputException(
          "--cluster %s names %s ways of clustering, and the limit is two. For each combination"
              + " of columns, write a^b.",
          Words.quote(String.valueOf(model.cluster)), ways.size());
    }
    return new Clustering(ways.stream().map(way -> Coding.of(way, model, panel)).toList());
  }

  /** The first way in which the units nest, if there is one. It orders the rows. */
  Optional<Coding> holdingUnits(Panel panel, RowChoice choice) {
    return ways.stream().filter(way -> holdsUnits(way, panel, choice)).findFirst();
  }

  private static boolean holdsUnits(Coding way, Panel panel, RowChoice choice) {
    int seen = -1;
    for (int row = 0; row < panel.rows(); row++) {
      seen = panel.followsInUnit(row) ? seen : -1;
      if (choice.keeps(row)) {
        if (seen >= 0 && way.of(row) != seen) {
          return false;
        }
        seen = way.of(row);
      }
    }
    return true;
  }

  /** The ways, and then the cells of two; none if the layout's own clusters are all there is. */
  List<Grouping> crossed(Layout layout) {
    if (ways.isEmpty() || (ways.size() == 1 && layout.hasClusters())) {
      return List.of();
    }
    Stream<Coding> cells =
        ways.size() == 2
            ? Stream.of(ways.get(0).by(ways.get(1), layout.panel.rows()))
            : Stream.empty();
    return Stream.concat(ways.stream(), cells).map(way -> Grouping.of(way, layout.rows)).toList();
  }
}
