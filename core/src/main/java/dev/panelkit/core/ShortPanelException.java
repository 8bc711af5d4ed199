package dev.panelkit.core;

/** The panel has too few periods for an estimator. Default methods give way to this. */
public final class ShortPanelException extends InputException {
  private static final long serialVersionUID = 1L;

  public ShortPanelException(String message) {
    super(message);
  }
}
