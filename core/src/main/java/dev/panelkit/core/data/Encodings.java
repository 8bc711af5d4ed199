package dev.panelkit.core.data;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.panelkit.core.InputException;
import dev.panelkit.core.toolkit.Words;
import java.nio.charset.Charset;
import java.util.Arrays;

/** Decodes the names in files that do not say how they are encoded. */
public final class Encodings {
  /** What a reader reports once {@link #decode} has had to guess. */
  public static final String GUESS =
      "not UTF-8, so names are read as windows-1252 (see --encoding)";

  private Encodings() {}

  public static Charset named(String name) {
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException e) {
      String remedy = "Give a name such as UTF-8, windows-1252 or Shift_JIS.";
      throw new InputException("--encoding " + Words.quote(name) + " is unknown. " + remedy, e);
    }
  }

  /** Decodes UTF-8; anything else is taken as the Western code page, and {@code guessed} is run. */
  public static String decode(byte[] bytes, int from, int length, Runnable guessed) {
    var text = new String(bytes, from, length, UTF_8);
    if (text.indexOf(0xfffd) < 0
        || Arrays.equals(text.getBytes(UTF_8), Arrays.copyOfRange(bytes, from, from + length))) {
      return text;
    }
    guessed.run();
    char[] letters = new String(bytes, from, length, Charset.forName("windows-1252")).toCharArray();
    // The five bytes that the code page leaves undefined must not make two ids equal.
    for (int i = 0; i < length; i++) {
      letters[i] = letters[i] == 0xfffd ? (char) Byte.toUnsignedInt(bytes[from + i]) : letters[i];
    }
    return new String(letters);
  }
}
