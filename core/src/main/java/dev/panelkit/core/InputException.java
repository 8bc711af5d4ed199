package dev.panelkit.core;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A fault in what the user gave: data, formula or options. The message is complete on its own and
 * names the culprit, the cause and the remedy. Write an option in it as the command line does, such
 * as {@code --where}; programs get the name of its setter.
 */
public class InputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public InputException(String message) {
    super(message);
  }

  /** With the message that {@link String#format} makes. */
  public InputException(String format, @Nullable Object... arguments) {
    super(String.format(Locale.ROOT, format, arguments));
  }

  public InputException(String message, Throwable cause) {
    super(message, cause);
  }

  /** The message for a program, which names setters. */
  @Override
  public String getMessage() {
    return OptionMention.reword(commandLineMessage(), OptionMention::setter)
        .replace("PANELKIT_JAVA_OPTS=", "java ");
  }

  /** The message as it was written, which names the options of the command line. */
  public final String commandLineMessage() {
    return String.valueOf(super.getMessage());
  }
}
