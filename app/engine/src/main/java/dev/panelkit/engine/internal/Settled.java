package dev.panelkit.engine.internal;

import dev.panelkit.core.Execution;
import dev.panelkit.core.data.Table;
import dev.panelkit.core.design.DistributedDesign;
import dev.panelkit.core.design.Model;
import dev.panelkit.core.design.internal.formula.AutoLags;
import dev.panelkit.core.plugin.Catalog;
import dev.panelkit.core.toolkit.Words;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;

/**
 * A model in which any l(y, auto) has its number.
 *
 * @param notes say how many, and why
 */
public record Settled(Model model, List<String> notes) {
  public static Settled of(Model model, Table table, Execution execution, Catalog catalog) {
    return of(model, own -> DistributedDesign.of(own.design(table, execution)), catalog);
  }

  /** The same where the rows lie elsewhere. */
  public static Settled of(
      Model model, Function<Model, DistributedDesign> designs, Catalog catalog) {
    if (!AutoLags.areIn(model.formula())) {
      return new Settled(model, List.of());
    }
    IntFunction<Model> with =
        lags -> model.withFormula(AutoLags.with(model.formula(), LagChoice.range(lags)));
    Optional<LagChoice> choice = LagChoice.of(lags -> designs.apply(with.apply(lags)), catalog);
    int lags = choice.map(LagChoice::lags).orElse(1);
    String outcome = Words.oneLine(AutoLags.parse(model.formula()).outcome().text());
    String reason = choice.map(LagChoice::reason).orElse("The panel is too small to judge more.");
    String note = "l(" + outcome + ", auto) stands for " + Words.count(lags, "lag") + ". " + reason;
    return new Settled(with.apply(lags), List.of(note));
  }
}
