package dev.panelkit.engine.internal.layout;

import dev.panelkit.core.InputException;
import dev.panelkit.core.data.NaturalOrder;
import dev.panelkit.core.design.internal.time.Dates;
import dev.panelkit.core.design.internal.time.WrittenTimes;
import dev.panelkit.core.toolkit.Words;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The columns of a wide file: those whose header is a period, or a variable's name and a period.
 */
final class PeriodColumns {
  private static final String YEAR = "(?:1[6-9]|2[01])\\d\\d";

  /** 2001, 2001Q1, 2001-03 or 2001-03-31, after any name. */
  private static final String STUB_AND_PERIOD =
      "(?<stub>.*?)[ _.]?(?<period>"
          + YEAR
          + "(?:[ _.-]?[qmhsw]\\d{1,2}|(?:[_./-](?:\\d\\d|[1-9])){1,2}|0[1-9]|1[0-2])?)";

  private static final int FLAGS = Pattern.CASE_INSENSITIVE | Pattern.DOTALL;

  /** The same, perhaps with the World Bank's repeat or R's mangling of it. */
  private static final Pattern DATED =
      Pattern.compile(
          STUB_AND_PERIOD + "(?: \\[\\w*" + YEAR + "\\w*]|\\.\\.yr\\w+\\.|\\.0)?", FLAGS);

  /** A remark in brackets, unless it says that the column holds another measure. */
  private static final String REMARK =
      "[(\\[（](?!.*(?:%|\\b(?:change|growth|diff|rank|share|ratio|index|per\\b|percent)))"
          + "[^)\\]）]{1,40}[)\\]）]";

  /** The mark of a footnote, a remark, or a letter or word for a figure's status. */
  private static final String MARK =
      "[*†‡\\p{No}\\p{Lm}⁽⁾]+|"
          + REMARK
          + "|\\w[)/]|\\p{L}|(?:est|prel|prov|proj|forecast|rev|actual|plan|budget)\\p{L}*\\.?";

  /** Such a word before its period, as in Est. 2012. */
  private static final Pattern STATUS_FIRST =
      Pattern.compile(
          "(?i)^((?:est|prel|prelim|prov|proj)\\.|estimated?|preliminary|provisional|projected)"
              + " (\\d.*)");

  /** A period with such a mark: 2012*, 2012e, 2012¹, 2012 (est.), 2012 [1] or 2012 prelim. */
  private static final Pattern MARKED =
      Pattern.compile(STUB_AND_PERIOD + "(?:\\s?(?:" + MARK + "))", FLAGS);

  /** Periods that end with their year, and that no variable's name could be part of. */
  private static final Pattern YEAR_LAST =
      Pattern.compile(
          "(?:\\d|(?:[qh]\\d|\\p{L}{3,9})[ /-])[^\\[]*" + YEAR + "(?: [\\d:]+)?", FLAGS);

  private static final Pattern YEAR_FIRST =
      Pattern.compile("(?<period>" + YEAR + ")[ _.](?<stub>\\p{L}.*)");

  /** What programs put before a header that would start with a digit. */
  private static final Set<String> FILLERS = Set.of("x", "y", "yr", "year", "fy", "f", "v");

  /**
   * By the variable's folded name, which is empty for bare periods; then each period's position.
   */
  private final Map<String, Map<String, Integer>> byStub = new LinkedHashMap<>();

  private final Map<String, String> spellings = new LinkedHashMap<>();
  private final Map<String, List<Integer>> repeats = new HashMap<>();
  private final BitSet held = new BitSet();
  private final BitSet withMarks = new BitSet();
  private final List<String> header;

  PeriodColumns(List<String> header) {
    this.header = header;
    Map<Integer, Matcher> marked = new LinkedHashMap<>();
    for (int index = 0; index < header.size(); index++) {
      String name = Words.strip(header.get(index));
      String turned = STATUS_FIRST.matcher(name).replaceFirst("$2 $1");
      Matcher mark = MARKED.matcher(turned);
      if (mark.matches() && !DATED.matcher(turned).matches() && !isTime(name)) {
        marked.put(index, mark);
      } else {
        parse(name, index);
      }
    }
    addMarked(marked);
    byStub.values().removeIf(periods -> periods.size() < 2);
    byStub.values().forEach(periods -> periods.values().forEach(held::set));
  }

  private void parse(String name, int index) {
    Matcher dated = DATED.matcher(name);
    if ((YEAR_LAST.matcher(name).matches() || !dated.matches()) && isTime(name)) {
      add("", name, index);
    } else if (dated.matches() || dated.usePattern(YEAR_FIRST).matches()) {
      boolean isNumber = dated.group("stub").matches("[-+\\d.,]+");
      add(isNumber ? name : dated.group("stub"), period(dated), index);
    }
  }

  /**
   * A marked header is its period's only if no other is. Beside 2012 itself, 2012F holds its flags,
   * and beside 2012 m, 2012 f is a variable.
   */
  private void addMarked(Map<Integer, Matcher> marked) {
    Function<Matcher, List<String>> cell = mark -> List.of(key(mark.group("stub")), period(mark));
    Map<List<String>, Long> rivals =
        marked.values().stream().collect(Collectors.groupingBy(cell, Collectors.counting()));
    for (var entry : marked.entrySet()) {
      Matcher mark = entry.getValue();
      Map<String, Integer> plain = byStub.getOrDefault(key(mark.group("stub")), Map.of());
      if (rivals.getOrDefault(cell.apply(mark), 0L) == 1 && !plain.containsKey(period(mark))) {
        add(mark.group("stub"), period(mark), entry.getKey());
        withMarks.set(entry.getKey());
      } else {
        parse(mark.group(), entry.getKey());
      }
    }
  }

  /** The headers that were read as periods without their marks. */
  List<String> marked() {
    return withMarks.stream().filter(this::holds).mapToObj(header::get).toList();
  }

  private static boolean isTime(String name) {
    return WrittenTimes.isPeriod(name) || Dates.isDate(name);
  }

  private static String period(Matcher dated) {
    return dated.group("period").replaceAll("[_./]", "-");
  }

  /** The headers that hold a year, and yet are no variable's periods. */
  List<String> passedOver() {
    Pattern year = Pattern.compile("(?<!\\d)" + YEAR);
    return IntStream.range(0, header.size())
        .filter(index -> !holds(index) && year.matcher(header.get(index)).find())
        .mapToObj(header::get)
        .toList();
  }

  /** Whether a variable has a column for each of some dated periods. */
  boolean has(String variable) {
    return byStub.containsKey(key(variable));
  }

  private void add(String stub, String period, int index) {
    spellings.putIfAbsent(key(stub), stub);
    Integer earlier =
        byStub.computeIfAbsent(key(stub), key -> new LinkedHashMap<>()).putIfAbsent(period, index);
    if (earlier != null) {
      repeats.putIfAbsent(key(stub), List.of(earlier, index));
    }
  }

  private static String key(String stub) {
    return Words.fold(stub).strip();
  }

  /** The names of the variables that have a column for each period. */
  List<String> stubs() {
    return byStub.keySet().stream()
        .filter(stub -> !stub.isEmpty())
        .map(stub -> spellings.getOrDefault(stub, stub))
        .toList();
  }

  /** A variable's columns by period: gdp2001 and gdp2002, or failing that gdp1 and gdp2. */
  Map<String, Integer> of(String variable) {
    if (byStub.containsKey(key(variable))) {
      return requireDistinct(key(variable));
    }
    String joint = variable.matches(".*\\d") ? "[ _.]" : "[ _.]?";
    Pattern numbered =
        Pattern.compile(Pattern.quote(variable) + joint + "(\\d{1,3})", Pattern.CASE_INSENSITIVE);
    Map<String, Integer> waves = new LinkedHashMap<>();
    for (int index = 0; index < header.size(); index++) {
      Matcher wave = numbered.matcher(Words.strip(header.get(index)));
      if (wave.matches()) {
        waves.put(wave.group(1), index);
      }
    }
    return waves.size() < 2 ? Map.of() : waves;
  }

  /** The columns that name a period and no variable. */
  Map<String, Integer> bare() {
    return bareStub().map(this::requireDistinct).orElse(Map.of());
  }

  private Optional<String> bareStub() {
    return byStub.containsKey("")
        ? Optional.of("")
        : byStub.keySet().stream()
            .filter(stub -> byStub.size() == 1 && FILLERS.contains(stub))
            .findFirst();
  }

  boolean hasBare() {
    return bareStub().isPresent();
  }

  boolean isDated() {
    return !byStub.isEmpty();
  }

  /** Whether a row is surely a header of periods, and no row of data with some years in it. */
  boolean looksWide() {
    if (!byStub.keySet().equals(Set.of(""))) {
      return isDated();
    }
    List<String> periods =
        byStub.getOrDefault("", Map.of()).entrySet().stream()
            .sorted(Map.Entry.comparingByValue())
            .map(Map.Entry::getKey)
            .toList();
    List<String> rising = periods.stream().sorted(NaturalOrder::compare).toList();
    List<String> falling = periods.stream().sorted((a, b) -> NaturalOrder.compare(b, a)).toList();
    boolean inOrder = periods.equals(rising) || periods.equals(falling);
    return periods.size() >= 3 && 2 * periods.size() >= header.size() - 8 && inOrder;
  }

  boolean holds(int index) {
    return held.get(index);
  }

  private Map<String, Integer> requireDistinct(String stub) {
    List<Integer> twice = repeats.get(stub);
    if (twice != null) {
      throw new InputException(
          "Columns %s and %s (%s and %s) name the same period. Put each variable's name before its"
              + " periods, as in gdp2001.",
          twice.get(0) + 1,
          twice.get(1) + 1,
          Words.quote(header.get(twice.get(0))),
          Words.quote(header.get(twice.get(1))));
    }
    return byStub.getOrDefault(stub, Map.of());
  }
}
