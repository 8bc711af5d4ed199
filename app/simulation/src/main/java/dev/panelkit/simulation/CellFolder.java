package dev.panelkit.simulation;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.panelkit.core.InputException;
import dev.panelkit.core.method.Randomness;
import dev.panelkit.core.result.SimulationRow;
import dev.panelkit.engine.internal.OutputFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.stream.DoubleStream;

/**
 * One properties file for each finished cell. Its name holds every setting that the numbers depend
 * on, so other settings never reuse or replace it.
 */
final class CellFolder {
  private static final String FORMAT = "1";

  private final Path folder;
  private int reused;

  CellFolder(Path folder) {
    this.folder = folder;
    try {
      Files.createDirectories(folder);
    } catch (IOException e) {
      throw new InputException(
          "Cannot make the folder " + folder + ". Give --output a folder that you may write to.",
          e);
    }
  }

  int reused() {
    return reused;
  }

  private Path file(Cell cell) {
    Simulation grid = cell.grid();
    Randomness random = grid.plan.randomness();
    String sizes = "-n%s-T%s-runs%s".formatted(cell.units(), cell.periods(), grid.runs);
    String draws = "-reps" + random.draws() + "-seed" + random.seed();
    return folder.resolve(cell.design() + sizes + draws + ".properties");
  }

  Optional<Cell.Outcome> find(Cell cell) {
    Path file = file(cell);
    if (!Files.exists(file)) {
      return Optional.empty();
    }
    try (var in = Files.newBufferedReader(file, UTF_8)) {
      var stored = new Properties();
      stored.load(in);
      if (!FORMAT.equals(stored.getProperty("format"))) {
        throw new IOException("its format is unknown");
      }
      List<SimulationRow> rows = new ArrayList<>();
      Map<String, String> reasons = new HashMap<>();
      for (Cell.Arm arm : cell.arms()) {
        double[] figures =
            Arrays.stream(stored.getProperty(arm.label(), "").split(" ", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
        if (figures.length != 7) {
          throw new IOException("it lacks figures for " + arm.label());
        }
        rows.add(
            new SimulationRow(
                cell.design(),
                cell.units(),
                cell.periods(),
                arm.label(),
                cell.truth(),
                figures[0],
                figures[1],
                figures[2],
                figures[3],
                figures[4],
                figures[5],
                cell.grid().runs,
                (int) figures[6]));
        reasons.put(arm.label(), stored.getProperty(arm.label() + ".failure", ""));
      }
      reused++;
      return Optional.of(new Cell.Outcome(rows, reasons));
    } catch (IOException | IllegalArgumentException e) {
      String fault =
          "The finished cell %s cannot be read: %s. Delete it, and it will be run again.";
      throw new InputException(fault.formatted(file, e.getMessage()), e);
    }
  }

  void keep(Cell cell, Cell.Outcome outcome) {
    var stored = new Properties();
    stored.setProperty("format", FORMAT);
    for (SimulationRow r : outcome.rows()) {
      DoubleStream figures =
          DoubleStream.of(
              r.bias(), r.sd(), r.rmse(), r.meanSe(), r.coverage(), r.meanLength(), r.failed());
      stored.setProperty(r.method(), String.join(" ", figures.mapToObj(Double::toString).toList()));
    }
    outcome.reasons().forEach((method, reason) -> stored.setProperty(method + ".failure", reason));
    String columns = "bias sd rmse mean_se coverage mean_length failed";
    OutputFile.write(file(cell), List.of(), out -> stored.store(out, columns));
  }
}
