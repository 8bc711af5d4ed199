package dev.panelkit.core.toolkit;

import dev.panelkit.core.InputException;
import dev.panelkit.core.Internal;

/** The stated limits on input. Each is checked before the work that it bounds. */
public final class Limits {
  public static final int COLUMNS = 32_767;
  public static final int FIELD_BYTES = 1 << 20;
  public static final int ROWS = 2_000_000_000;
  @Internal public static final int TERMS = 1_000;
  @Internal public static final int FORMULA_LENGTH = 50_000;
  @Internal public static final int NESTING = 100;
  public static final int LAG = 10_000;
  @Internal public static final int DRAWS = 1_000_000;

  /** The rest holds the program, and what is made along the way. */
  private static final double SHARE_OF_HEAP = 0.8;

  private Limits() {}

  /** Refuses work that plainly cannot fit in the heap. */
  public static void requireMemory(double bytes, String what, String remedy) {
    long heap = Runtime.getRuntime().maxMemory();
    if (bytes > SHARE_OF_HEAP * heap) {
      String needed = Words.number((long) Math.ceil(bytes / 1e6));
      String spare = Words.number((long) (SHARE_OF_HEAP * heap / 1e6));
      throw new InputException(
          "%s would need about %s MB, and only %s MB of the Java heap of %s MB can be spared for"
              + " it. %s Or raise the heap, as in PANELKIT_JAVA_OPTS=-Xmx16g.",
          what, needed, spare, Words.number(heap / 1_000_000), remedy);
    }
  }
}
