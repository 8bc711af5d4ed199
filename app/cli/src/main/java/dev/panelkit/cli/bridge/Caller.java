package dev.panelkit.cli.bridge;

import dev.panelkit.core.Internal;
import dev.panelkit.core.design.internal.formula.AutoLags;
import dev.panelkit.core.design.internal.formula.Exprs;
import dev.panelkit.core.design.internal.formula.Formula;
import dev.panelkit.core.result.Decision;
import dev.panelkit.core.result.FitReport;
import dev.panelkit.core.result.ModelsReport;
import dev.panelkit.core.result.ProjectionRemarks;
import dev.panelkit.core.result.ProjectionReport;
import dev.panelkit.core.result.Remarks;
import dev.panelkit.core.result.Report;
import dev.panelkit.engine.Data;
import dev.panelkit.engine.FitRequest;
import dev.panelkit.engine.ModelsRequest;
import dev.panelkit.engine.Panelkit;
import dev.panelkit.engine.internal.Prepared;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A package that waits for the answer to one call. A command takes its data and gives results. */
@Internal
public final class Caller {
  private static final long QUICK_NANOS = 100_000_000;

  private final Channel channel;
  private final long start;
  private final Request request;
  private final Set<String> warnings = new LinkedHashSet<>();
  private final List<String> errors = new ArrayList<>();
  private final DataFrame frame;
  private final Map<String, @Nullable Object> answer = new LinkedHashMap<>();
  private boolean isLast;

  /** Waits for the next request. */
  public Caller(Channel channel) {
    this.channel = channel;
    request = Request.read(channel);
    start = System.nanoTime();
    frame =
        new DataFrame(
            "the data frame", request.columns(), indices -> fetch(indices, 0), this::warn);
    // A plugin may keep state, or be built anew before the next call.
    isLast = request.options().containsKey("plugins");
  }

  private List<FrameColumn> fetch(List<Integer> indices, int offset) {
    channel.send(
        request
            .language()
            .bytes(Map.of("send", indices.stream().map(index -> index + offset).toList())));
    return indices.stream().map(any -> FrameColumn.read(channel)).toList();
  }

  /** A file's name, seen from the caller's working directory. */
  public Path path(String name) {
    return name.equals("-") ? Path.of(name) : Path.of(request.folder()).resolve(name);
  }

  /** Asks the package to start another process for its next call. */
  public void retire() {
    channel.discard();
    frame.forget();
    isLast = true;
  }

  public boolean isHeavy() {
    return request.isHeavy();
  }

  /** Asks the package to repeat the call on a process that has the optimising compiler. */
  public void decline() {
    channel.send(request.language().bytes(Map.of("heavy", true, "last", true)));
  }

  /** The call as a command line. */
  public String[] arguments() {
    answer.put("stamp", request.currentStamp());
    for (String formula : request.formulas()) {
      Formula parsed = AutoLags.parse(formula);
      new ComputedColumns(request.computed())
          .warnings(parsed, request.options())
          .forEach(this::warn);
      // Each exchange takes time, so the columns that are sure to be needed cross together.
      Set<String> needed = new LinkedHashSet<>(parsed.termColumns());
      Exprs.collect(parsed.outcome(), needed, needed);
      Stream.of("unit", "time")
          .forEach(index -> needed.addAll(request.options().getOrDefault(index, List.of())));
      frame.prefetch(needed);
      if (request.hasFrame()) {
        frame.warnOfLogicalProducts(parsed);
      }
    }
    return request.arguments(formula -> Formula.withFactors(formula, frame::holdsCategories));
  }

  /** Empty if the call names a file. */
  public Optional<Data> frame() {
    return request.hasFrame() ? Optional.of(frame.data()) : Optional.empty();
  }

  /** Python shows the page in a notebook. */
  public boolean wantsPage() {
    return request.wanted().equals("page");
  }

  /** Whether the call asks about one method's fit, and not for a report. */
  public boolean inquires() {
    return !request.inquiry().words().isEmpty();
  }

  /** The model and the method that the call is about. */
  public Report focus(Report report) {
    return request.focus().of(report);
  }

  /** Takes a report, and the same in the style that was asked for. */
  public void receive(Panelkit panelkit, Report report, Report styled, boolean details)
      throws IOException {
    Language language = request.language();
    answer.put(
        "report",
        JsonTrees.read(written(panelkit, report, "json(infinite=true)"), language::reword));
    if (!defersText()) {
      answer.put(
          "text", language.reword(written(panelkit, styled, "text(details=" + details + ")")));
    }
    doubts(report).forEach(this::warn);
    if (wantsPage()) {
      answer.put("html", written(panelkit, styled, "html(details=" + details + ")"));
    }
  }

  /** In a loop of quick fits nobody reads the text. Whoever does can have the fit run again. */
  private boolean defersText() {
    return request.wanted().isEmpty()
        && request.hasFrame()
        && !isLast
        && System.nanoTime() - start < QUICK_NANOS;
  }

  /** The page says when a result is in doubt, but a script does not read it. */
  private static List<String> doubts(Report report) {
    if (report instanceof ModelsReport models) {
      return Remarks.byModel(models, Caller::doubts);
    }
    if (report instanceof ProjectionReport projection) {
      return ProjectionRemarks.ofFits(projection, Caller::doubts);
    }
    return report instanceof FitReport fit
        ? fit.results().stream()
            .flatMap(result -> result.decision().stream())
            .filter(decision -> !decision.trusted())
            .map(Decision::reason)
            .toList()
        : List.of();
  }

  private static String written(Panelkit panelkit, Report report, String format)
      throws IOException {
    var text = new StringWriter();
    panelkit.write(report, format, text);
    return text.toString();
  }

  /** Answers an inquiry about a fit, or about one of several models if there are any. */
  public void answerInquiry(FitRequest fit, Optional<ModelsRequest> several) {
    var newData =
        new DataFrame(
            "the new data",
            request.newColumns(),
            indices -> fetch(indices, request.columns().size()),
            this::warn);
    Prepared prepared =
        several.map(models -> models.prepare(request.focus().place())).orElseGet(fit::prepare);
    answer.putAll(
        request
            .inquiry()
            .answer(
                prepared,
                request.focus().method(),
                fit.plan().randomness(),
                request.hasFrame(),
                columns -> fit.read(newData.data(), columns)));
  }

  public void warn(String message) {
    warnings.add(request.language().reword(message));
  }

  /** Adds lines to the error that the package raises. */
  public void fail(String message) {
    errors.add(request.language().reword(message));
  }

  /** Answers, given the command's exit status and what it wrote to standard output. */
  public void finish(int status, String out) {
    if (status != 0) {
      answer.clear();
      answer.put("error", String.join("\n", errors));
      answer.put("status", status);
    } else {
      answer.put("warnings", warnings.toArray(String[]::new));
      if (request.options().containsKey("format") && !out.isEmpty()) {
        answer.put("text", out);
      }
    }
    answer.put("last", isLast);
    channel.send(request.language().bytes(answer));
  }
}
