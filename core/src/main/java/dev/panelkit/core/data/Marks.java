package dev.panelkit.core.data;

import dev.panelkit.core.Internal;
import dev.panelkit.core.toolkit.Words;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;

/**
 * What the cells of one reading mean that are not plain numbers or labels, and which such cells
 * were met. A reader's threads share it. {@link ColumnFiller} uses it of itself.
 */
public final class Marks implements Serializable {
  private static final long serialVersionUID = 1L;

  /** A quiet NaN whose low bits number a text. */
  private static final long DEFERRED = 0x7ffc_0000_0000_0000L;

  private static final int MOST_DEFERRED = 100_000;

  private static final String ERROR = "Took error values such as %s as missing.";
  private static final String DECOMPOSED =
      "Compared labels such as %s in Unicode's composed form, so that accents have one spelling.";

  private final Set<String> codes;
  private final boolean defers;
  private final ArrayList<String> deferred = new ArrayList<>();
  private final HashMap<String, Integer> deferredPlaces = new HashMap<>();

  /** For each note, the first example in natural order, so that threads do not matter. */
  private final ConcurrentHashMap<String, String> examples = new ConcurrentHashMap<>();

  private final Set<String> codesMet = ConcurrentHashMap.newKeySet();

  Marks() {
    this(Set.of(), false);
  }

  /**
   * Starts a reading.
   *
   * @param codes further texts that are missing
   * @param defers whether some rows will be removed, so that a bad cell is no fault yet
   */
  @Internal
  public Marks(Set<String> codes, boolean defers) {
    this.codes = Set.copyOf(codes);
    this.defers = defers;
  }

  /** Takes note of stripped text that was read as a number or as missing. */
  public void seeNumber(String text) {
    if (Cells.isError(text)) {
      record(ERROR, text);
    }
    Convention.of(text).ifPresent(convention -> record(convention.note(), text));
  }

  /** Takes note of a label, as the source spells it. */
  public void seeLabel(String text) {
    if (Cells.isError(text)) {
      record(ERROR, text);
    } else if (!Cells.composed(text).equals(text)) {
      record(DECOMPOSED, Cells.composed(text));
    }
  }

  private void record(String note, String text) {
    String known = examples.get(note);
    if (known == null || NaturalOrder.compare(text, known) < 0) {
      examples.merge(note, text, (a, b) -> NaturalOrder.compare(a, b) <= 0 ? a : b);
    }
  }

  /** Whether the user has declared stripped text a code for a missing value. */
  public boolean isCode(String text) {
    boolean declared = codes.contains(text);
    if (declared) {
      codesMet.add(text);
    }
    return declared;
  }

  /**
   * A NaN that stands for text in a column of numbers until it is known whether its row is wanted.
   * Empty if the text must be refused at once.
   */
  public synchronized OptionalDouble defer(String text) {
    if (!defers) {
      return OptionalDouble.empty();
    }
    if (!deferredPlaces.containsKey(text) && deferred.size() < MOST_DEFERRED) {
      deferredPlaces.put(text, deferred.size());
      deferred.add(text);
    }
    return OptionalDouble.of(
        Double.longBitsToDouble(DEFERRED | deferredPlaces.getOrDefault(text, MOST_DEFERRED)));
  }

  /** Refuses a column of numbers in which deferred text is left. */
  @Internal
  public synchronized void requireNumbers(Table table, String column) {
    double[] values = deferred.isEmpty() ? new double[0] : table.numbers(column);
    for (int row = 0; row < values.length; row++) {
      long place = Double.doubleToRawLongBits(values[row]) ^ DEFERRED;
      if (place >= 0 && place <= deferred.size()) {
        throw Cells.notANumber(
            place < deferred.size() ? deferred.get((int) place) : "text",
            column,
            table.place(row) + " of " + table.source());
      }
    }
  }

  /** What this reading and another have met. */
  @Internal
  public Marks plus(Marks other) {
    var both = new Marks();
    examples.forEach(both::record);
    other.examples.forEach(both::record);
    return both;
  }

  /** The declared codes that some cell held as text. */
  @Internal
  public Set<String> codesMet() {
    return Set.copyOf(codesMet);
  }

  @Internal
  public List<String> notes() {
    List<String> notes = new ArrayList<>();
    new TreeMap<>(examples)
        .forEach((note, seen) -> notes.add(note.replace("%s", Words.quote(seen))));
    return notes;
  }
}
