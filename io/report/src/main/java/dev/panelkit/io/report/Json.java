package dev.panelkit.io.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.Writer;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * A JSON object being put together. Jackson's streaming writer starts far faster than its mapper.
 */
final class Json {
  private static final ClassValue<RecordComponent[]> COMPONENTS =
      new ClassValue<>() {
        @Override
        protected RecordComponent[] computeValue(Class<?> type) {
          return type.getRecordComponents();
        }
      };

  private final Map<String, Object> fields = new LinkedHashMap<>();

  /** A record's components by their names, which are a promise in Java and in JSON alike. */
  static Json of(Record components) {
    var json = new Json();
    for (RecordComponent component : COMPONENTS.get(components.getClass())) {
      try {
        json.put(component.getName(), component.getAccessor().invoke(components));
      } catch (ReflectiveOperationException e) {
        throw new LinkageError(e.getMessage(), e);
      }
    }
    return json;
  }

  Json without(String... names) {
    fields.keySet().removeAll(List.of(names));
    return this;
  }

  List<Object> values() {
    return List.copyOf(fields.values());
  }

  Json put(String name, Object value) {
    fields.put(name, value);
    return this;
  }

  <T> Json put(String name, List<T> items, Function<T, Json> convert) {
    return put(name, items.stream().map(convert).toList());
  }

  /** An infinite number is null too, unless it is to be kept. */
  void write(Writer out, boolean keepsInfinite) throws IOException {
    try (JsonGenerator generator = new JsonFactory().createGenerator(out)) {
      generator.disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET).useDefaultPrettyPrinter();
      write(this, generator, keepsInfinite);
      generator.writeRaw('\n');
    }
  }

  private static void write(Object value, JsonGenerator out, boolean keepsInfinite)
      throws IOException {
    if (value instanceof Json object) {
      write(object.fields, out, keepsInfinite);
    } else if (value instanceof Record components) {
      write(of(components), out, keepsInfinite);
    } else if (value instanceof double[] numbers) {
      write(Arrays.stream(numbers).boxed().toList(), out, keepsInfinite);
    } else if (value instanceof double[][] matrix) {
      write(List.of(matrix), out, keepsInfinite);
    } else if (value instanceof Map<?, ?> map) {
      out.writeStartObject();
      for (var entry : map.entrySet()) {
        out.writeFieldName(entry.getKey().toString());
        write(entry.getValue(), out, keepsInfinite);
      }
      out.writeEndObject();
    } else if (value instanceof List<?> list) {
      out.writeStartArray();
      for (Object item : list) {
        write(item, out, keepsInfinite);
      }
      out.writeEndArray();
    } else if (value instanceof Double number && number.isInfinite() && keepsInfinite) {
      out.writeNumber(number > 0 ? "1e999" : "-1e999");
    } else if (value instanceof Double number && !Double.isFinite(number)) {
      out.writeNull();
    } else {
      out.writeObject(value);
    }
  }
}
