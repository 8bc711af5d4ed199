package dev.panelkit.simulation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.panelkit.core.Execution;
import dev.panelkit.core.result.Tables;
import dev.panelkit.engine.Panelkit;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReplicationTest {
  private static final Panelkit PANELKIT = Panelkit.create();

  @TempDir Path folder;

  private Tables run(Execution execution) {
    return new Replication(
            PANELKIT,
            Replication.grid(PANELKIT, List.of("ar2-pos"))
                .units(50)
                .periods(12, 16)
                .runs(200)
                .execution(execution),
            folder,
            List.of())
        .run(Optional.empty());
  }

  @Test
  void anInterruptedSliceResumesAndAgreesWithThePaper() throws IOException {
    var half = new AtomicBoolean();
    assertThrows(
        CancellationException.class,
        () ->
            run(
                Execution.allCores()
                    .withProgress((stage, done, total) -> half.set(done > 0.6 * total))
                    .withCancellation(half::get)));
    assertFalse(Files.exists(folder.resolve("monte-carlo.csv")));
    Tables summary = run(Execution.allCores());
    assertTrue(summary.lead().get(1).startsWith("Resumed with 1 finished cell"));
    assertEquals(List.of("ar2-pos", "34", "0", "4"), summary.sheets().get(0).parts().get(0).get(0));
    String first = Files.readString(folder.resolve("monte-carlo.csv"));
    run(Execution.allCores());
    assertEquals(first, Files.readString(folder.resolve("monte-carlo.csv")));
  }

  /** The text is that of the first stored format, which every later release must still read. */
  @Test
  void readsAStoredCellOfFormatOne() throws IOException {
    Files.writeString(
        Files.createDirectories(folder.resolve("cells"))
            .resolve("ar1-n50-T12-runs2-reps1000-seed1.properties"),
        "format=1\n"
            + Replication.METHODS.stream()
                .map(method -> method + "=-0.25 0.5 0.75 0.125 1.0 2.0 0.0\n")
                .collect(Collectors.joining()));
    new Replication(
            PANELKIT,
            Replication.grid(PANELKIT, List.of("ar1")).units(50).periods(12).runs(2),
            folder,
            List.of())
        .run(Optional.empty());
    assertEquals(
        "ar1,50,12,FE-CCM,0.8,-0.25,0.5,0.75,0.125,4.0,1.0,2.0,2,0",
        Files.readAllLines(folder.resolve("monte-carlo.csv")).get(1));
  }
}
