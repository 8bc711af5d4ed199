package dev.panelkit.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.panelkit.cli.bridge.Caller;
import dev.panelkit.core.InputException;
import dev.panelkit.core.Internal;
import dev.panelkit.core.toolkit.Words;
import dev.panelkit.engine.Panelkit;
import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;

/**
 * Runs a command, and turns its outcome into an exit status: 0, 2 for input and 1 for our faults.
 */
@Internal
@Command(
    name = "panelkit",
    mixinStandardHelpOptions = true,
    scope = CommandLine.ScopeType.INHERIT,
    versionProvider = Main.VersionText.class,
    sortOptions = false,
    abbreviateSynopsis = true,
    usageHelpAutoWidth = false,
    usageHelpWidth = 96,
    description = "Bias-corrected fixed-effects regression for dynamic panels.")
public final class Main {
  private static final int BAD_INPUT = 2;
  private static final int OUR_FAULT = 1;

  private Main() {}

  public static void main(String[] args) {
    Startup.begin(Arrays.asList(args).contains("--verbose"));
    var out =
        new PrintWriter(
            new BufferedWriter(
                new OutputStreamWriter(new FileOutputStream(FileDescriptor.out), UTF_8)));
    var err = new PrintWriter(new OutputStreamWriter(System.err, UTF_8), true);
    // Java cannot tell whether standard error alone is a terminal, so the start script says.
    boolean terminal = Boolean.getBoolean("panelkit.terminal");
    System.exit(run(new Console(System.in, out, err, terminal), args));
  }

  static int run(Console console, String... args) {
    return run(console, parser(console, args.length == 0 ? "" : args[0]), args);
  }

  /** It sets every option back to its default before it parses, so it can serve many calls. */
  static CommandLine parser(Console console, String first) {
    Map<String, Supplier<Object>> commands = new LinkedHashMap<>();
    commands.put("fit", () -> new FitCommand(console));
    commands.put("project", () -> new ProjectCommand(console));
    commands.put("check", () -> new CheckCommand(console));
    commands.put("describe", () -> new DescribeCommand(console));
    commands.put("simulate", () -> new SimulateCommand(console));
    commands.put("replicate", () -> new ReplicateCommand(console));
    commands.put("plugins", () -> new PluginsCommand(console));
    var line = new CommandLine(new Main());
    // Reading a command's annotations takes time, so only the one named is set up.
    boolean named = commands.containsKey(first);
    for (var command : commands.entrySet()) {
      if (!named || command.getKey().equals(first)) {
        line.addSubcommand(command.getKey(), command.getValue().get());
      }
    }
    if (!named) {
      line.addSubcommand("completion", new picocli.AutoComplete.GenerateCompletion());
    }
    return line.setOut(console.out())
        .setErr(console.err())
        .setExpandAtFiles(false)
        .registerConverter(Path.class, console::path)
        .setParameterExceptionHandler((e, given) -> misused(console, e))
        .setExecutionExceptionHandler((e, command, parsed) -> failed(console, e));
  }

  static int run(Console console, CommandLine line, String... args) {
    try {
      if (args.length == 0) {
        line.usage(console.err());
        return BAD_INPUT;
      }
      int status = line.execute(args);
      return console.out().checkError() && status == 0
          ? failed(console, new InputException("Standard output could not be written to the end."))
          : status;
    } catch (OutOfMemoryError e) {
      return failed(console, e);
    } finally {
      console.out().flush();
    }
  }

  private static int misused(Console console, ParameterException e) {
    var command = e.getCommandLine().getCommandSpec();
    String advice = "";
    if (e instanceof CommandLine.UnmatchedArgumentException unmatched) {
      String first = unmatched.getUnmatched().get(0);
      advice =
          " "
              + (first.startsWith("-")
                  ? Words.suggest(first.split("=", 2)[0], command.optionsMap().keySet(), "options")
                  : command.subcommands().isEmpty()
                      ? "Put a formula or filter that has spaces in quotes."
                      : Words.suggest(first, command.subcommands().keySet(), "commands"));
    }
    console.fail(e.getMessage() + "." + advice + " See '" + command.qualifiedName() + " --help'.");
    return BAD_INPUT;
  }

  static int failed(Console console, Throwable failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof OutOfMemoryError) {
        console.caller().ifPresent(Caller::retire);
        console.fail(
            "The job does not fit in the Java heap of "
                + Words.number(Runtime.getRuntime().maxMemory() / 1_000_000)
                + " MB. Raise it, as in PANELKIT_JAVA_OPTS=-Xmx16g, or use fewer rows or terms, or"
                + " the Spark job.");
        return BAD_INPUT;
      }
    }
    if (failure instanceof InputException fault) {
      console.fail(fault.commandLineMessage());
      return BAD_INPUT;
    }
    console.fail(
        "This is a fault in panelkit. Please report it with the command and the lines below.");
    var trace = new StringWriter();
    failure.printStackTrace(new PrintWriter(trace));
    console.err().append(trace.toString()).flush();
    console.caller().ifPresent(caller -> caller.fail(trace.toString().strip()));
    console.caller().ifPresent(Caller::retire);
    return OUR_FAULT;
  }

  static final class VersionText implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"panelkit " + Panelkit.version()};
    }
  }
}
