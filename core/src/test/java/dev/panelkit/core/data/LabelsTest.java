package dev.panelkit.core.data;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.panelkit.core.Mutations;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LabelsTest {
  @Test
  void idsAreTextInNaturalOrder() {
    assertEquals(
        List.of("01", "1", "2", "10", "a9", "a10", "a10b"),
        Labels.of(List.of("10", "a10b", "a10", " 1", "2", "01", "a9", "1", "", ".")).levels());
  }

  @Test
  void naIsNamibiaOnlyAmongTwoLetterCodes() {
    assertEquals(List.of("NA", "US"), Labels.of(List.of("US", "NA")).levels());
    assertEquals(List.of("7", "Nan"), Labels.of(List.of("7", "NA", "Nan", "NaN")).levels());
  }

  @Test
  void theOrderOfTheRowsNeverChangesTheLevels() {
    var random = new Random(3);
    for (int round = 0; round < 300; round++) {
      List<String> values =
          new ArrayList<>(
              Stream.generate(() -> Mutations.mutate(random, List.of("a01", "7", "a10b"), "019ab-"))
                  .limit(40)
                  .toList());
      List<String> levels = Labels.of(values).levels();
      Collections.shuffle(values, random);
      assertEquals(levels, Labels.of(values).levels());
    }
  }
}
