package dev.panelkit.engine.internal;

import dev.panelkit.core.data.Labels;
import dev.panelkit.core.data.Table;
import dev.panelkit.core.design.Design;
import dev.panelkit.core.design.DesignRemarks;
import dev.panelkit.core.design.DistributedDesign;
import dev.panelkit.core.design.Feature;
import dev.panelkit.core.design.Model;
import dev.panelkit.core.design.Sample;
import dev.panelkit.core.design.Term;
import dev.panelkit.core.design.internal.formula.AutoLags;
import dev.panelkit.core.method.Fit;
import dev.panelkit.core.result.DroppedTerm;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What is being fitted.
 *
 * @param notes those of the reader
 * @param whole its rows may lie elsewhere
 * @param labels the source's words for its columns
 * @param ofSource warnings that do not come from the design
 * @param cures what to do about a result in doubt
 */
public record Subject(
    DistributedDesign whole,
    String source,
    List<String> notes,
    DesignRemarks remarks,
    Map<String, String> labels,
    List<String> ofSource,
    Cure.Finder cures) {
  /** One without cures. */
  public Subject(
      DistributedDesign whole,
      String source,
      List<String> notes,
      DesignRemarks remarks,
      Map<String, String> labels,
      List<String> ofSource) {
    this(whole, source, notes, remarks, labels, ofSource, (rule, verdict) -> Cure.none(List.of()));
  }

  /** The same with the notes on how its model was settled, and with cures. */
  public Subject with(Settled settled, Cure.Finder finder) {
    List<String> all = Stream.concat(notes.stream(), settled.notes().stream()).toList();
    return new Subject(whole, source, all, remarks, labels, ofSource, finder);
  }

  public static Subject of(Design design, Table table) {
    List<String> warnings = new ArrayList<>(CaseTwins.warnings(table));
    Labels ids = table.labels(Objects.requireNonNull(design.model().settings().get("unit")));
    Stream<String> inUse = IntStream.range(0, design.units()).mapToObj(design::unitLabel);
    Aggregates.warning(ids, () -> inUse.collect(Collectors.toSet())).ifPresent(warnings::add);
    TimeCodes.warnings(design).forEach(warnings::add);
    var whole = DistributedDesign.of(design);
    return new Subject(
        whole, table.source(), table.notes(), design.remarks(), table.descriptions(), warnings);
  }

  /** Whether a fit has taken the period dummies among some terms as time effects. */
  static boolean absorbsDummies(Fit fit, List<Term> terms) {
    List<String> dummies = terms.stream().filter(Term::isPeriodDummy).map(Term::name).toList();
    return dummies.size() > 1
        && Stream.concat(fit.terms().stream(), fit.dropped().stream().map(DroppedTerm::term))
            .noneMatch(dummies::contains);
  }

  Subject warning(List<String> more) {
    List<String> all = Stream.concat(ofSource.stream(), more.stream()).toList();
    return new Subject(whole, source, notes, remarks, labels, all, cures);
  }

  Model model() {
    return whole.model();
  }

  List<Term> terms() {
    return whole.terms();
  }

  Sample sample() {
    return whole.sample();
  }

  /** Empty where the rows lie elsewhere. */
  Optional<Design> design() {
    return whole.parts().whole();
  }

  Set<Feature> features() {
    return whole.features();
  }

  List<String> warnings() {
    List<String> warnings = new ArrayList<>(ofSource);
    if (features().contains(Feature.INSTRUMENTS)) {
      warnings.addAll(EndogeneityWarnings.of(AutoLags.parse(model().formula())));
    }
    warnings.addAll(remarks.warnings(sample()));
    return warnings;
  }
}
