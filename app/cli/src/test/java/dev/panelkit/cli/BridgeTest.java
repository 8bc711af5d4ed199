package dev.panelkit.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.panelkit.cli.bridge.Caller;
import dev.panelkit.cli.bridge.Channel;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** The exchange, with this test in Python's place. The packages' own tests go further. */
@Timeout(60)
class BridgeTest {
  private static final int UNITS = 10;
  private static final int PERIODS = 4;
  private static final List<String> NAMES = List.of("id", "stage", "y", "size", "unused");
  private static final List<String> STAGES = List.of("seed", "early", "late", "exit");
  private static final List<String> SIZES = List.of("small", "N/A", "large");

  private final int[] sizes = new Random(1).ints(UNITS * PERIODS, 0, SIZES.size()).toArray();
  private final List<Integer> asked = new ArrayList<>();
  private final PipedOutputStream to = new PipedOutputStream();

  /** Units come in pairs that have the same sizes. */
  private int size(int row) {
    return sizes[row / (2 * PERIODS) * PERIODS + row % PERIODS];
  }

  /** The unit's number, twice the stage's, and 10 for each step in size. */
  private double fitted(int row) {
    int unit = row / PERIODS;
    return unit + 2.0 * (row % PERIODS) + 10 * size(row);
  }

  /** The errors cancel within each unit and within each pair, so the estimates are exact. */
  private double y(int row) {
    int pair = row / (2 * PERIODS);
    return fitted(row) + (pair + 1) * ((row / PERIODS + row) % 2 == 0 ? 1 : -1);
  }

  private void block(byte[] bytes) throws IOException {
    to.write(ByteBuffer.allocate(4).order(ByteOrder.LITTLE_ENDIAN).putInt(bytes.length).array());
    to.write(bytes);
    to.flush();
  }

  private void texts(List<String> texts) throws IOException {
    block(texts.stream().map(text -> text + "\0").collect(Collectors.joining()).getBytes(UTF_8));
  }

  private void numbers(IntToDoubleFunction value) throws IOException {
    texts(List.of("NUMBERS", ""));
    var bytes = ByteBuffer.allocate(8 * sizes.length).order(ByteOrder.LITTLE_ENDIAN);
    IntStream.range(0, sizes.length).forEach(row -> bytes.putDouble(value.applyAsDouble(row)));
    block(bytes.array());
  }

  private void factor(IntUnaryOperator code, List<String> levels) throws IOException {
    texts(List.of("FACTOR", ""));
    var bytes = ByteBuffer.allocate(4 * sizes.length).order(ByteOrder.LITTLE_ENDIAN);
    IntStream.range(0, sizes.length).forEach(row -> bytes.putInt(code.applyAsInt(row)));
    block(bytes.array());
    texts(levels);
  }

  private static byte[] receive(BufferedReader back) throws IOException {
    String line = back.readLine();
    assertTrue(line.startsWith("<panelkit>"), line);
    return Base64.getDecoder().decode(line.substring("<panelkit>".length()));
  }

  private JsonNode call(String rowsOf, String formula, String... options) throws Exception {
    var in = new PipedInputStream(to, 1 << 16);
    var out = new PipedOutputStream();
    var back = new BufferedReader(new InputStreamReader(new PipedInputStream(out, 1 << 20), UTF_8));
    var closed = new CountDownLatch(1);
    var channel = new Channel(in, out, closed::countDown);
    new Thread(() -> new Bridge().serve(new Caller(channel), () -> {})).start();
    texts(List.of("PYTHON", "fit", "", "40", ".", "", "", "", rowsOf));
    texts(rowsOf.isEmpty() ? List.of() : List.of("rows"));
    texts(List.of(formula));
    texts(
        Stream.concat(Stream.of("unit", "id", "time", "stage", "method", "fe"), Stream.of(options))
            .toList());
    texts(NAMES);
    texts(List.of());
    texts(List.of());
    while (true) {
      JsonNode answer = new ObjectMapper().readTree(receive(back));
      if (!answer.has("send")) {
        to.close();
        assertTrue(closed.await(30, TimeUnit.SECONDS));
        return answer;
      }
      for (JsonNode position : answer.get("send")) {
        asked.add(position.asInt());
        switch (position.asInt()) {
          case 0 -> numbers(row -> Math.floorDiv(row, PERIODS));
          case 1 -> factor(row -> row % PERIODS, STAGES);
          case 2 -> numbers(this::y);
          default -> factor(this::size, SIZES);
        }
      }
    }
  }

  @Test
  void onlyTheNeededColumnsCrossAndLevelsKeepTheirOrder() throws Exception {
    JsonNode report = call("", "y ~ size | id + stage").get("report");
    assertEquals(List.of(0, 1, 2, 3), asked.stream().sorted().toList());
    assertEquals(STAGES, report.at("/sample/periods").findValuesAsText("label"));
    JsonNode coefficients = report.at("/results/0/coefficients");
    assertEquals(List.of("size::N/A", "size::large"), coefficients.findValuesAsText("term"));
    assertEquals(10, coefficients.at("/0/estimate").asDouble(), 1e-9);
    assertEquals(20, coefficients.at("/1/estimate").asDouble(), 1e-9);
  }

  @Test
  void fittedValuesKnowTheirRowsAfterASubset() throws Exception {
    JsonNode rows = call("fe:cluster", "y ~ size | id + stage", "subset", "id > 1");
    assertEquals((UNITS - 2) * PERIODS, rows.get("places").size());
    for (int i = 0; i < rows.get("places").size(); i++) {
      assertEquals(
          fitted(rows.get("places").get(i).asInt()), rows.get("fitted").get(i).asDouble(), 1e-9);
    }
  }

  @Test
  void aFaultNamesTheCallersArgument() throws Exception {
    JsonNode answer = call("", "y ~ size", "keep_singleton", "true");
    assertEquals(2, answer.get("status").asInt());
    assertEquals(
        "Unknown option: `keep_singleton`. Did you mean `keep_singletons`?",
        answer.get("error").asText());
  }
}
