package dev.panelkit.core.design;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.panelkit.core.Execution;
import dev.panelkit.core.data.Table;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PeriodMarkTest {
  @ParameterizedTest
  @CsvSource({
    "010010010, true",
    "000010010, false",
    "010010000, false",
    "010010011, false",
    "020020020, false",
    "000000000, false"
  })
  void aDummyMarksAPeriodOnlyIfItHoldsAllOfItsRows(String values, boolean marks) {
    Table table =
        Table.builder("three units")
            .numbers(
                "id", IntStream.range(0, 9).mapToDouble(row -> Math.floorDiv(row, 3)).toArray())
            .numbers("t", IntStream.range(0, 9).mapToDouble(row -> row % 3).toArray())
            .numbers("y", IntStream.range(0, 9).mapToDouble(Math::sin).toArray())
            .numbers("mark", values.chars().mapToDouble(digit -> digit - '0').toArray())
            .build();
    Design design = Model.of("y ~ mark").unit("id").time("t").design(table, Execution.sequential());
    assertEquals(marks, design.terms().get(0).isNuisance());
  }
}
