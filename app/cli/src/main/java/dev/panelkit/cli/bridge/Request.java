package dev.panelkit.cli.bridge;

import dev.panelkit.core.InputException;
import dev.panelkit.core.data.Cells;
import dev.panelkit.core.toolkit.Words;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;

/**
 * A call as a package sends it.
 *
 * @param file empty for a data frame, or where the command takes no data
 * @param rows those of a data frame
 * @param folder the caller's working directory
 * @param stamp that of the file when an earlier call read it, or empty
 * @param wanted "page" for the HTML page and the text, "text", or empty for whatever is cheap
 * @param options the values of each, by its name on the command line
 * @param columns the names of a data frame's columns
 * @param computed for each of those that the caller's language has computed, the columns it read
 * @param newColumns the names of the columns of new data, whose positions follow those
 */
record Request(
    Language language,
    String command,
    String file,
    long rows,
    String folder,
    String stamp,
    String wanted,
    Focus focus,
    Inquiry inquiry,
    List<String> formulas,
    Map<String, List<String>> options,
    List<String> columns,
    Map<String, List<String>> computed,
    List<String> newColumns) {

  private static final long FEW_ROWS = 10_000;
  private static final long FEW_BYTES = 200_000;

  /** These take several columns as one value. */
  private static final Set<String> JOINED = Set.of("unit", "time", "cluster");

  private static final String ERRORS =
      "Name the clusters with --cluster, and the kind of error in the method, as in --method"
          + " 'fe:hc1' or --method 'fe:driscoll-kraay'.";
  private static final String INDEX = "Name the ids with --unit, and the periods with --time.";
  private static final String EFFECTS =
      "Unit effects are implied, and others go after a bar in the formula, as in y ~ x | firm +"
          + " year.";

  /** Our equivalents of the arguments of fixest, plm, statsmodels and linearmodels. */
  private static final Map<String, String> EQUIVALENTS =
      Map.ofEntries(
          Map.entry("vcov", ERRORS),
          Map.entry("se", ERRORS),
          Map.entry("cov-type", ERRORS),
          Map.entry("cov-kwds", ERRORS),
          Map.entry("index", INDEX),
          Map.entry("panel.id", INDEX),
          Map.entry("effect", EFFECTS),
          Map.entry("fixef", EFFECTS),
          Map.entry("entity-effects", EFFECTS),
          Map.entry("time-effects", EFFECTS),
          Map.entry(
              "model", "Name the estimator, as in --method 'fe', --method 're' or --method 'fd'."));

  /** These would print where nobody reads. */
  private static final Set<String> UNOFFERED = Set.of("help", "version", "verbose");

  /** Reads seven blocks of texts, in the order of the record's parts. */
  static Request read(Channel channel) {
    List<String> call = channel.texts();
    return new Request(
        Language.valueOf(call.get(0)),
        call.get(1),
        call.get(2),
        Long.parseLong(call.get(3)),
        call.get(4),
        call.get(5),
        call.get(6),
        new Focus(call.get(7), call.get(8)),
        new Inquiry(channel.texts()),
        channel.texts(),
        pairs(channel, name -> name.replace('_', '-')),
        channel.texts(),
        pairs(channel, name -> name),
        channel.texts());
  }

  /** Names and values come in turn. */
  private static Map<String, List<String>> pairs(Channel channel, UnaryOperator<String> spelling) {
    List<String> texts = channel.texts();
    Map<String, List<String>> values = new LinkedHashMap<>();
    for (int i = 0; i < texts.size(); i += 2) {
      values
          .computeIfAbsent(spelling.apply(texts.get(i)), name -> new ArrayList<>())
          .add(texts.get(i + 1));
    }
    return values;
  }

  /** Whether it is likely to run long enough to repay the optimising compiler. */
  boolean isHeavy() {
    return !Set.of("fit", "project", "describe").contains(command)
        || options.containsKey("reps")
        || rows > FEW_ROWS
        || new java.io.File(file).length() > FEW_BYTES
        || new java.io.File(file).isDirectory();
  }

  boolean hasFrame() {
    return file.isEmpty() && !command.equals("simulate");
  }

  /** The command line, with each formula as it is to be fitted. */
  String[] arguments(UnaryOperator<String> formula) {
    List<String> words = new ArrayList<>(List.of(command));
    options.forEach(
        (name, values) -> spelled(name, values).forEach(v -> words.add("--" + name + "=" + v)));
    if (!command.equals("simulate")) {
      words.addAll(List.of("--", hasFrame() ? "-" : file));
    }
    formulas.stream().map(formula).forEach(words::add);
    return words.toArray(String[]::new);
  }

  private static List<String> spelled(String name, List<String> values) {
    if (UNOFFERED.contains(name)) {
      throw new InputException("--%s is only for the command line. Leave it out.", name);
    }
    if (EQUIVALENTS.containsKey(name)) {
      throw new InputException("There is no argument --%s. %s", name, EQUIVALENTS.get(name));
    }
    if (name.equals("horizons") && values.size() > 1) {
      return List.of(range(values));
    }
    return JOINED.contains(name) ? List.of(String.join(",", values)) : values;
  }

  private static String range(List<String> horizons) {
    double first = Cells.number(horizons.get(0)).orElse(Double.NaN);
    for (int i = 0; i < horizons.size(); i++) {
      if (Cells.number(horizons.get(i)).orElse(Double.NaN) != first + i) {
        throw new InputException(
            "--horizons holds %s, which do not rise one by one. Give every horizon from the first"
                + " to the last.",
            Words.list(horizons));
      }
    }
    return horizons.get(0) + ":" + horizons.get(horizons.size() - 1);
  }

  /** The file's size and date. It refuses a file that has changed since an earlier call. */
  String currentStamp() {
    var source = new java.io.File(file);
    String current = file.isEmpty() ? "" : source.length() + " " + source.lastModified();
    if (!stamp.isEmpty() && !stamp.equals(current)) {
      throw new InputException(
          "This needs %s again, which has changed since the fit. Fit the model anew.", file);
    }
    return current;
  }
}
