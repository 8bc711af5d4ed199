package dev.panelkit.core.data;

import dev.panelkit.core.Internal;
import dev.panelkit.core.toolkit.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A column of text, held as a code for each row into the distinct values. Those are in natural
 * order (a2 before a10), so that nothing depends on the order of the rows.
 */
public final class Labels {
  /** The code of a missing value. */
  public static final int MISSING = -1;

  /** The name of a factor's level that is blank, where that is not the same as missing. */
  @Internal public static final String BLANK = "\"\"";

  private final int[] codes;
  private final List<String> levels;

  private final Order order;
  private final boolean numbered;

  /**
   * The order that a source declares for its levels, as a factor in R does.
   *
   * @param levels empty if it declares none; some may be in no row
   * @param isMeant false if the order is merely that of the alphabet
   */
  @Internal
  public record Order(List<String> levels, boolean isMeant) {
    public static final Order NONE = new Order(List.of(), false);
  }

  private Labels(int[] codes, List<String> levels, Order order, boolean numbered) {
    this.numbered = numbered;
    this.codes = codes;
    this.levels = levels;
    this.order = order;
  }

  /** Labels from text; null and the usual missing marks are missing. */
  public static Labels of(List<? extends @Nullable String> values) {
    Map<String, Integer> known = new LinkedHashMap<>();
    int[] codes = new int[values.size()];
    int row = 0;
    for (String value : values) {
      codes[row++] = value == null ? MISSING : known.computeIfAbsent(value, v -> known.size());
    }
    return adopt(codes, new ArrayList<>(known.keySet()));
  }

  /** Numbers, spelled out. */
  @Internal
  public static Labels ofNumbers(double[] values) {
    Map<Double, Integer> known = new LinkedHashMap<>();
    int[] codes = new int[values.length];
    // Ids repeat and periods cycle, so a value mostly follows the one that it followed last time.
    int[] lastAfter = new int[codes.length];
    for (int row = 0; row < codes.length; row++) {
      int before = row == 0 ? 0 : codes[row - 1];
      int guess = lastAfter[before];
      boolean right = guess < row && values[guess] == values[row];
      codes[row] = right ? codes[guess] : known.computeIfAbsent(values[row], v -> known.size());
      lastAfter[before] = row;
    }
    return adopt(codes, known.keySet().stream().map(Words::plain).toList());
  }

  /**
   * Takes over an array of indices into {@code values}, and rewrites it. Values are stripped and
   * composed, equal ones are merged, and missing marks become missing. NA stays a value among
   * upper-case codes of two letters, where it is Namibia or North America.
   */
  public static Labels adopt(int[] codes, List<String> values) {
    boolean keepsNa = values.contains("NA") && areLetterCodes(values);
    return adopt(codes, values, value -> cleaned(value, keepsNa), Order.NONE);
  }

  private static String cleaned(String value, boolean keepsNa) {
    String text = Cells.composed(Words.strip(value));
    return !isMissing(text) || (keepsNa && text.equals("NA")) ? text : "";
  }

  /** The same for a source that marks its missing values apart, so that only a blank is one too. */
  @Internal
  public static Labels adoptVerbatim(int[] codes, List<String> values, Order order) {
    UnaryOperator<String> spelling = value -> value.isBlank() ? "" : Cells.composed(value);
    var spelled = new Order(order.levels.stream().map(spelling).toList(), order.isMeant);
    return adopt(codes, values, spelling, spelled);
  }

  /** The spelling of a missing value is empty. */
  private static Labels adopt(
      int[] codes, List<String> values, UnaryOperator<String> spelling, Order order) {
    record Entry(String text, long number, int index) {}
    String stem = values.isEmpty() ? "" : NaturalOrder.stem(spelling.apply(values.get(0)));
    List<Entry> entries = new ArrayList<>(values.size());
    boolean numbered = true;
    for (int i = 0; i < values.size(); i++) {
      long number = NaturalOrder.numberAfter(stem, values.get(i));
      if (number >= 0) {
        entries.add(new Entry(values.get(i), number, i));
        continue;
      }
      String text = spelling.apply(values.get(i));
      if (!text.isEmpty()) {
        entries.add(new Entry(text, NaturalOrder.numberAfter(stem, text), i));
        numbered = false;
      }
    }
    // Most ids are a common stem and a number, and comparing the numbers spares reading the texts.
    entries.sort(
        (a, b) ->
            a.number != b.number && a.number >= 0 && b.number >= 0
                ? Long.compare(a.number, b.number)
                : NaturalOrder.compare(a.text, b.text));
    int[] recode = new int[values.size()];
    Arrays.fill(recode, MISSING);
    List<String> levels = new ArrayList<>();
    for (Entry entry : entries) {
      if (levels.isEmpty() || !levels.get(levels.size() - 1).equals(entry.text)) {
        levels.add(entry.text);
      }
      recode[entry.index] = levels.size() - 1;
    }
    for (int row = 0; row < codes.length; row++) {
      codes[row] = codes[row] < 0 ? MISSING : recode[codes[row]];
    }
    return new Labels(codes, Collections.unmodifiableList(levels), order, numbered);
  }

  /** "Nan" and "Na" are names of places, so only the marks as programs spell them count. */
  private static boolean isMissing(String text) {
    boolean isNumbered = !text.isEmpty() && text.charAt(0) >= '0' && text.charAt(0) <= '9';
    return !isNumbered && Cells.isMissing(text) && !Set.of("Na", "Nan", "NAN").contains(text);
  }

  /** Aggregates such as 1A and EU27_2020 may stand among the codes, and so may a few names. */
  private static boolean areLetterCodes(List<String> values) {
    List<String> others = values.stream().map(Words::strip).filter(v -> !isMissing(v)).toList();
    long pairs = others.stream().filter(v -> v.matches("[A-Z]{2}")).count();
    return pairs > 0
        && (2 * pairs >= others.size()
            || others.stream().allMatch(v -> v.matches("[A-Z0-9_]*[A-Z][A-Z0-9_]*")));
  }

  public int size() {
    return codes.length;
  }

  /** The row's index into {@link #levels}, or {@link #MISSING}. */
  public int code(int row) {
    return codes[row];
  }

  public List<String> levels() {
    return levels;
  }

  /** The labels of some rows, with only the levels that those have. A negative row is missing. */
  @Internal
  public Labels pick(int[] rows) {
    int[] picked = Arrays.stream(rows).map(row -> row < 0 ? MISSING : codes[row]).toArray();
    int[] recode = new int[levels.size()];
    Arrays.stream(picked).filter(code -> code >= 0).forEach(code -> recode[code] = 1);
    List<String> kept = new ArrayList<>();
    for (int code = 0; code < recode.length; code++) {
      if (recode[code] == 1) {
        recode[code] = kept.size();
        kept.add(levels.get(code));
      }
    }
    Arrays.setAll(picked, row -> picked[row] < 0 ? MISSING : recode[picked[row]]);
    return new Labels(picked, Collections.unmodifiableList(kept), order, numbered);
  }

  /** Whether the levels differ only in a number at their end. */
  @Internal
  public boolean areNumbered() {
    return numbered;
  }

  @Internal
  public Order declaredOrder() {
    return order;
  }

  /** The codes themselves, not to be written to. */
  @Internal
  public int[] codes() {
    return codes;
  }
}
