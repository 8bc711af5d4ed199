package dev.panelkit.engine.internal;

import dev.panelkit.core.data.Table;
import dev.panelkit.core.design.Design;
import dev.panelkit.core.design.DesignRemarks;
import dev.panelkit.core.design.Feature;
import dev.panelkit.core.design.Model;
import dev.panelkit.core.design.Sample;
import dev.panelkit.core.design.Term;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What is being fitted.
 *
 * @param notes those of the reader
 * @param design empty where the rows lie elsewhere
 * @param labels the source's words for its columns
 * @param ofSource warnings that do not come from the design
 */
public record Subject(
    Model model,
    List<Term> terms,
    Sample sample,
    String source,
    List<String> notes,
    DesignRemarks remarks,
    Optional<Design> design,
    Map<String, String> labels,
    List<String> ofSource) {
  public static Subject of(Design design, Table table) {
    return new Subject(
        design.model(),
        design.terms(),
        design.sample(),
        table.source(),
        table.notes(),
        design.remarks(),
        Optional.of(design),
        table.descriptions(),
        Stream.concat(
                CaseTwins.warnings(table).stream(), Aggregates.warning(design, table).stream())
            .toList());
  }

  Subject warning(List<String> more) {
    return new Subject(
        model,
        terms,
        sample,
        source,
        notes,
        remarks,
        design,
        labels,
        Stream.concat(ofSource.stream(), more.stream()).toList());
  }

  Set<Feature> features() {
    return design.map(Design::features).orElseGet(model::features);
  }

  List<String> warnings() {
    return Stream.concat(ofSource.stream(), remarks.warnings(sample).stream()).toList();
  }
}
