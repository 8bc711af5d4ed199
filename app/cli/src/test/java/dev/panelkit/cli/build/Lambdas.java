package dev.panelkit.cli.build;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.function.ToLongFunction;

/** One lambda or method reference of each kind, and their results. */
final class Lambdas implements Supplier<List<Object>> {
  /** The serialisable one is in the class twice. */
  static final int COUNT = 13;

  private interface Sent extends Supplier<String>, Serializable {
    private String twice() {
      return get() + get();
    }

    default Supplier<String> doubled() {
      return this::twice;
    }
  }

  private record Inner(long value) {}

  private long plusOne(long value) {
    return value + 1;
  }

  @Override
  public List<Object> get() {
    long wide = Long.parseLong("7");
    double half = wide / 2.0;
    List<Object> results = new ArrayList<>();
    Consumer<Object> dropsResult = results::add;
    IntFunction<String> captures = i -> i + " " + wide + " " + half;
    IntToDoubleFunction widens = this::plusOne;
    Function<Integer, Object> unboxesAndBoxes = this::plusOne;
    ToLongFunction<Character> fromCharacter = this::plusOne;
    Function<Long, Inner> constructs = Inner::new;
    IntFunction<int[]> makesArray = int[]::new;
    ToDoubleFunction<List<Integer>> unboxesResult = list -> list.get(0);
    ToIntFunction<Supplier<Integer>> unbound = Supplier::get;
    Sent sent = () -> "a";
    dropsResult.accept(captures.apply(1));
    results.add(widens.applyAsDouble(2));
    results.add(unboxesAndBoxes.apply(3));
    results.add(fromCharacter.applyAsLong('a'));
    results.add(constructs.apply(5L).value);
    results.add(makesArray.apply(6).length);
    results.add(unboxesResult.applyAsDouble(List.of(8)));
    results.add(unbound.applyAsInt(results::size));
    results.add(sent.doubled().get());
    return results;
  }
}
