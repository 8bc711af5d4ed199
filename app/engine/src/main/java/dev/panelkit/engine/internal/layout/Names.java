package dev.panelkit.engine.internal.layout;

import dev.panelkit.core.InputException;
import dev.panelkit.core.data.Headers;
import dev.panelkit.core.toolkit.Words;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A header, in which a name may differ in case and spacing from the one that is asked for. */
final class Names {
  final List<String> all;
  private final Set<String> folded;

  Names(List<String> all) {
    this.all = all;
    folded = all.stream().map(Words::fold).collect(Collectors.toSet());
  }

  boolean has(String name) {
    return folded.contains(Words.fold(name)) || Headers.byOtherName(name, all).length > 0;
  }

  /** The columns of an index such as a,b. A column whose name holds the comma wins. */
  List<String> parts(String index) {
    return has(index) ? List.of(index) : Stream.of(index.split(",", -1)).map(Words::strip).toList();
  }

  boolean hasIndex(String index) {
    return parts(index).stream().allMatch(this::has);
  }

  /** The first of some usual names that it has, as it spells it. */
  Optional<String> firstOf(List<String> usual) {
    return usual.stream()
        .flatMap(name -> all.stream().filter(own -> Words.alike(own, name)))
        .findFirst();
  }

  /**
   * Refuses to use a column T beside an index column t, since a name in any case means the index.
   */
  void requireApart(List<String> used, List<String> index) {
    for (String own : index) {
      for (String name : used) {
        if (!name.equals(own) && Words.alike(name, own) && all.containsAll(List.of(name, own))) {
          throw new InputException(
              "The column %s differs only in case from %s, which indexes the panel. Rename one of"
                  + " them.",
              Words.quote(name), Words.quote(own));
        }
      }
    }
  }
}
