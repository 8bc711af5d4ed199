package dev.panelkit.core;

/**
 * A fault in what the user gave: data, formula or options. The message is complete on its own and
 * names the culprit, the cause and the remedy.
 */
public class InputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public InputException(String message) {
    super(message);
  }

  public InputException(String message, Throwable cause) {
    super(message, cause);
  }
}
