package dev.panelkit.core;

/**
 * The data do not identify the coefficients. In the sample itself the user gets the message. In a
 * draw it counts the draw as singular, and the message is given as the reason.
 */
public final class NotIdentifiedException extends InputException {
  private static final long serialVersionUID = 1L;

  public NotIdentifiedException(String message) {
    super(message);
  }

  /** With the message that {@link String#format} makes. */
  public NotIdentifiedException(String format, Object... arguments) {
    super(format, arguments);
  }
}
