package dev.panelkit.cli.bridge;

import dev.panelkit.core.OptionMention;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** What differs between the two callers: how they read an answer, and how they spell arguments. */
enum Language {
  R(" = "),
  PYTHON("=");

  /** How {@code describe} gives the options that read a wide or long source. */
  private static final Pattern ADVISED_COMMAND =
      Pattern.compile("panelkit\\s+fit\\s+FILE\\s+FORMULA((?:\\s+--[a-z]+\\s+(?:'[^']*'|\\S+))+)");

  private static final Pattern ADVISED_OPTION =
      Pattern.compile("--([a-z]+)\\s+(?:'([^']*)'|(\\S+))");

  /** Ends a complaint of the argument parser's, which puts options in quotes. */
  private static final Pattern HELP = Pattern.compile(" See 'panelkit \\w+ --help'\\.$");

  private static final Pattern QUOTED_OPTION =
      Pattern.compile("'--([^'=]+)(?:=[^']*)?'(?: \\(\\S+\\))?");

  /** It stands in the command that converts a spreadsheet. */
  private static final String OF_LIBRE_OFFICE = "convert-to";

  private final String equals;

  Language(String equals) {
    this.equals = equals;
  }

  byte[] bytes(Object tree) {
    try {
      return this == R ? RObjects.bytes(tree) : JsonTrees.bytes(tree);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Spells the command line's options in a message as this language's arguments. */
  String reword(String message) {
    if (!message.contains("--") && !message.contains("-m")) {
      return message;
    }
    String text = message;
    if (HELP.matcher(text).find()) {
      text =
          QUOTED_OPTION
              .matcher(HELP.matcher(text).replaceFirst(""))
              .replaceAll(
                  found -> Matcher.quoteReplacement("`" + found.group(1).replace('-', '_') + "`"))
              .replaceFirst(
                  "The options are: .*",
                  this == R
                      ? "See ?\"panelkit-options\"."
                      : "The options are those of the command line, such as cluster, where and"
                          + " level.");
    }
    text =
        AdvisedCall.LINE
            .matcher(text)
            .replaceAll(line -> Matcher.quoteReplacement(call(AdvisedCall.of(line))));
    text =
        ADVISED_COMMAND
            .matcher(text)
            .replaceAll(command -> Matcher.quoteReplacement(arguments(command.group(1))));
    return OptionMention.reword(
        text.replaceAll("(?<=\\s)-m\\s+(\\w+)", "--method '$1'"),
        option ->
            Optional.of(option)
                .filter(own -> !own.name().equals(OF_LIBRE_OFFICE))
                .map(this::argument));
  }

  /** The user's data are called data. */
  private String call(AdvisedCall call) {
    var words =
        new StringJoiner(
            ", ", (this == R ? "panelkit::" : "panelkit.") + call.command() + "(", ")");
    words.add(literal(call.formula())).add("data");
    call.options()
        .forEach((name, values) -> words.add(name.replace('-', '_') + equals + literal(values)));
    return words.toString();
  }

  private String literal(List<String> values) {
    if (values.isEmpty()) {
      return this == R ? "TRUE" : "True";
    }
    String all = values.stream().map(Language::literal).collect(Collectors.joining(", "));
    return values.size() == 1 ? all : this == R ? "c(" + all + ")" : "[" + all + "]";
  }

  private static String literal(String value) {
    return value.matches("-?(0|[1-9]\\d{0,8})(\\.\\d+)?")
        ? value
        : '"' + value.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
  }

  private String arguments(String options) {
    var arguments = new StringJoiner(", ");
    for (Matcher found = ADVISED_OPTION.matcher(options); found.find(); ) {
      String value = found.group(found.group(2) != null ? 2 : 3);
      arguments.add(argument(new OptionMention(found.group(1), Optional.of(value), false)));
    }
    return arguments.toString();
  }

  private String argument(OptionMention option) {
    String name = option.name().replace('-', '_');
    return option
        .value()
        .map(value -> name + equals + (option.isNumber() ? value : quoted(value)))
        .orElse("`" + name + "`");
  }

  private static String quoted(String text) {
    return text.contains("\"") ? "'" + text + "'" : '"' + text + '"';
  }
}
