package dev.panelkit.core.data;

import dev.panelkit.core.InputException;
import dev.panelkit.core.Internal;

/** A column that was asked for as numbers holds something else. */
@Internal
public final class TextInNumbers extends InputException {
  private static final long serialVersionUID = 1L;

  public final String column;

  /** Whether the cell may be a category. */
  public final boolean isWord;

  TextInNumbers(String column, boolean isWord, String message) {
    super(message);
    this.column = column;
    this.isWord = isWord;
  }
}
