package dev.panelkit.cli.bridge;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** JSON to and from maps and lists, without Jackson's mapper, which is slow to start. */
final class JsonTrees {
  /** Python reads NaN and Infinity as bare words. */
  private static final JsonFactory JSON =
      JsonFactory.builder().disable(JsonWriteFeature.WRITE_NAN_AS_STRINGS).build();

  /** The fields of a report that hold sentences. */
  private static final Set<String> PROSE =
      Set.of("note", "notes", "warnings", "message", "reason", "advice", "refusals");

  /** A number as JSON spells it, which is how Python wants it. */
  record Digits(String text) {}

  private JsonTrees() {}

  /** Reads a report, and rewords its sentences. */
  static @Nullable Object read(String json, UnaryOperator<String> reword) throws IOException {
    try (JsonParser in = JSON.createParser(json)) {
      in.nextToken();
      return read(in, reword, false);
    }
  }

  private static @Nullable Object read(JsonParser in, UnaryOperator<String> reword, boolean isProse)
      throws IOException {
    return switch (in.currentToken()) {
      case START_OBJECT -> {
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        for (String name = in.nextFieldName(); name != null; name = in.nextFieldName()) {
          in.nextToken();
          fields.put(name, read(in, reword, isProse || PROSE.contains(name)));
        }
        yield fields;
      }
      case START_ARRAY -> {
        List<@Nullable Object> items = new ArrayList<>();
        while (in.nextToken() != JsonToken.END_ARRAY) {
          items.add(read(in, reword, isProse));
        }
        yield items;
      }
      case VALUE_STRING -> isProse ? reword.apply(in.getText()) : in.getText();
      case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> new Digits(in.getText());
      case VALUE_TRUE, VALUE_FALSE -> in.getBooleanValue();
      default -> null;
    };
  }

  static byte[] bytes(Object tree) throws IOException {
    var bytes = new ByteArrayOutputStream();
    try (JsonGenerator out = JSON.createGenerator(bytes)) {
      write(tree, out);
    }
    return bytes.toByteArray();
  }

  private static void write(@Nullable Object value, JsonGenerator out) throws IOException {
    if (value instanceof Map<?, ?> map) {
      out.writeStartObject();
      for (var field : map.entrySet()) {
        out.writeFieldName(String.valueOf(field.getKey()));
        write(field.getValue(), out);
      }
      out.writeEndObject();
    } else if (value instanceof List<?> items) {
      out.writeStartArray();
      for (Object item : items) {
        write(item, out);
      }
      out.writeEndArray();
    } else if (value instanceof Digits number) {
      out.writeNumber(number.text());
    } else if (value instanceof String[] texts) {
      out.writeArray(texts, 0, texts.length);
    } else if (value instanceof double[] numbers) {
      out.writeArray(numbers, 0, numbers.length);
    } else {
      out.writeObject(value);
    }
  }
}
