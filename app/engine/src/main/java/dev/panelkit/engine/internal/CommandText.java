package dev.panelkit.engine.internal;

import java.util.Set;
import java.util.StringJoiner;

/** Spells a command line for a POSIX shell. */
public final class CommandText {
  private static final Set<String> READER_FLAGS =
      Set.of(
          "member",
          "sheet",
          "separator",
          "decimal",
          "encoding",
          "series",
          "values",
          "subset",
          "missing");

  private final StringJoiner words = new StringJoiner(" ");

  public CommandText(String subcommand) {
    words.add("panelkit").add(subcommand);
  }

  public CommandText word(String word) {
    words.add(quoted(word));
    return this;
  }

  /** As a POSIX shell needs it. */
  public static String quoted(String word) {
    return word.matches("[\\w./:,=@%+-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }

  public CommandText option(String name, Object value) {
    return word("--" + name).word(value.toString());
  }

  public CommandText flag(String name, boolean set) {
    return set ? word("--" + name) : this;
  }

  public CommandText readerOption(String name, String value) {
    if (name.equals("drop-aggregates")) {
      return flag(name, true);
    }
    return READER_FLAGS.contains(name) ? option(name, value) : option("read", name + "=" + value);
  }

  @Override
  public String toString() {
    return words.toString();
  }
}
