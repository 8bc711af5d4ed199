package dev.panelkit.spark;

import dev.panelkit.core.InputException;
import dev.panelkit.core.data.Marks;
import dev.panelkit.core.design.ColumnSigns;
import dev.panelkit.core.design.Consensus;
import dev.panelkit.core.design.Design;
import dev.panelkit.core.design.DistributedDesign;
import dev.panelkit.core.design.Feature;
import dev.panelkit.core.design.Model;
import dev.panelkit.core.design.Sample;
import dev.panelkit.core.design.internal.time.TimeAxis;
import dev.panelkit.core.toolkit.Words;
import dev.panelkit.engine.internal.Subject;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Applies a model to the stored partitions, each of which becomes a design of its own. */
final class SparkDesign {
  /** The driver solves a dense system for the time effects, in every draw. */
  private static final int MOST_TIME_EFFECTS = 1_000;

  /** A partition has no design if it has no unit or no period. */
  private record Applied(int rowsRead, Marks marks, Optional<Design> design) {}

  private SparkDesign() {}

  static Subject of(
      SparkParts<StoredRows> stored, Model model, List<String> periods, String source) {
    Consensus agreed = Surveys.agree(stored, model, periods);
    SparkParts<Applied> applied = apply(agreed, stored);
    Census census = census(applied);
    Sample sample = census.sample(new TimeAxis(periods, model.timeOptions()));
    sample.requireUsable(census.remarks().gaps().text());
    model.requireClusters(census.clusters());
    if (model.features().contains(Feature.TIME_EFFECTS)
        && sample.periods().size() > MOST_TIME_EFFECTS) {
      throw new InputException(
          "Time effects for %s cannot run on Spark, where the limit is %s. Use fewer periods, or"
              + " fit on one machine.",
          Words.count(sample.periods().size(), "period"), Words.number(MOST_TIME_EFFECTS));
    }
    Map<String, ColumnSigns.Nature> natures = census.natures(sample);
    if (!natures.isEmpty()) {
      var known =
          new Consensus(
              model, agreed.labels(), agreed.lonePeriods(), agreed.survey(), Map.copyOf(natures));
      applied = apply(known, stored);
      census = census(applied);
    }
    var design =
        new DistributedDesign(
            model,
            census.outline().terms(),
            sample,
            census.clusters(),
            census.outline().times(),
            applied.mapSome(part -> part.design.filter(own -> own.rows() > 0)));
    return new Subject(design, source, census.marks.notes(), census.remarks(), Map.of(), List.of());
  }

  private static SparkParts<Applied> apply(Consensus agreed, SparkParts<StoredRows> stored) {
    return stored.map(
        rows -> new Applied(rows.rows(), rows.marks(), rows.table().map(agreed::design)));
  }

  private static Census census(SparkParts<Applied> parts) {
    return parts.reduce(
        part ->
            part.design
                .map(design -> new Census(design, part.marks))
                .orElseGet(() -> Census.unindexed(part.rowsRead, part.marks)),
        Census::plus);
  }
}
