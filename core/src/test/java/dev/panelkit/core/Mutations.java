package dev.panelkit.core;

import java.util.List;
import java.util.Random;

/** Seeded edits of valid inputs, for fuzzing parsers. */
public final class Mutations {
  private Mutations() {}

  public static String mutate(Random random, List<String> seeds, String alphabet) {
    var text = new StringBuilder(seeds.get(random.nextInt(seeds.size())));
    for (int edits = 1 + random.nextInt(3); edits > 0 && text.length() > 0; edits--) {
      int at = random.nextInt(text.length());
      String other = seeds.get(random.nextInt(seeds.size()));
      switch (random.nextInt(4)) {
        case 0 -> text.deleteCharAt(at);
        case 1 -> text.insert(at, alphabet.charAt(random.nextInt(alphabet.length())));
        case 2 -> text.setCharAt(at, alphabet.charAt(random.nextInt(alphabet.length())));
        default -> text.insert(at, other.substring(random.nextInt(other.length())));
      }
    }
    return text.toString();
  }
}
