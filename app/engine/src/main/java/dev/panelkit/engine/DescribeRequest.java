package dev.panelkit.engine;

import dev.panelkit.core.Execution;
import dev.panelkit.core.InputException;
import dev.panelkit.core.data.ColumnRequest;
import dev.panelkit.core.data.Table;
import dev.panelkit.core.design.Model;
import dev.panelkit.core.design.internal.time.TimeOptions;
import dev.panelkit.core.plugin.Catalog;
import dev.panelkit.core.result.PanelSummary;
import dev.panelkit.core.result.Provenance;
import dev.panelkit.engine.internal.CommandText;
import dev.panelkit.engine.internal.PanelDescription;
import dev.panelkit.engine.internal.layout.ColumnCopies;
import dev.panelkit.engine.internal.layout.Survey;
import dev.panelkit.engine.internal.layout.WholeRows;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A summary of a panel that is ready to run. Each setter gives a changed copy. */
public final class DescribeRequest {
  private final Catalog catalog;
  private final Data data;
  private final Map<String, String> settings;
  private final Execution execution;

  DescribeRequest(Catalog catalog, Data data, Map<String, String> settings, Execution execution) {
    this.catalog = catalog;
    this.data = data;
    this.settings = settings;
    this.execution = execution;
  }

  public DescribeRequest unit(@Nullable String column) {
    return with("unit", column);
  }

  public DescribeRequest time(@Nullable String column) {
    return with("time", column);
  }

  /** See {@link Model#timeStep}. */
  public DescribeRequest timeStep(@Nullable String step) {
    return with("time-step", step);
  }

  /** See {@link Model#dateOrder}. */
  public DescribeRequest dateOrder(@Nullable String order) {
    return with("date-order", order);
  }

  public DescribeRequest execution(Execution changed) {
    return new DescribeRequest(catalog, data, settings, changed);
  }

  /** A wide or long source is recognised, and a note gives the options that read it. */
  public PanelSummary run() {
    ColumnRequest asked =
        ColumnRequest.of(List.of(), List.of())
            .indexedBy(settings.get("unit"), settings.get("time"));
    var reading = new WholeRows(data.shape(), null);
    Table whole = data.load(catalog, asked, reading, execution);
    Survey survey = Survey.of(whole, asked, reading.rest());
    Table.Builder shown =
        survey.job().names().contains(Survey.UNNAMED)
            ? whole.toBuilder()
            : ColumnCopies.without(whole, Survey.UNNAMED);
    survey.advice().ifPresent(shown::note);
    Table noted = shown.build();
    survey.job().requireIndex(noted.names(), noted.source());
    try {
      Data shaped = Data.table(noted).with(survey.shape());
      String order = settings.get("date-order");
      return shaped.use(catalog, survey.job(), order, execution, table -> summarise(table, survey));
    } catch (InputException e) {
      throw survey
          .advice()
          .map(advice -> new InputException(e.commandLineMessage() + " " + advice, e))
          .orElse(e);
    }
  }

  private PanelSummary summarise(Table table, Survey survey) {
    var command = new CommandText("describe").word(data.name);
    settings.forEach(command::option);
    data.options().forEach(command::readerOption);
    String time = survey.job().time().orElseThrow();
    Optional<String> step =
        Optional.ofNullable(settings.get("time-step"))
            .or(
                () ->
                    table
                        .declaredTimeStep()
                        .filter(any -> table.declaredTime().equals(Optional.of(time))));
    return PanelDescription.of(
        table,
        survey.job().unit().orElseThrow(),
        new TimeOptions(time, step.orElse(null), settings.get("date-order")),
        survey.shape().options(),
        new Provenance(Panelkit.version(), 0, table.source(), command.toString()));
  }

  private DescribeRequest with(String name, @Nullable String value) {
    Map<String, String> changed = new LinkedHashMap<>(settings);
    changed.compute(name, (key, old) -> value);
    return new DescribeRequest(catalog, data, changed, execution);
  }
}
