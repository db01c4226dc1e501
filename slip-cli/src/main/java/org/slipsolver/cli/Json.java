package org.slipsolver.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.slipsolver.api.Levels;

/** A JSON object under construction. A number that is absent or not finite is written as null. */
final class Json {
  private final Map<String, Object> fields = new LinkedHashMap<>();

  Json with(String name, Object value) {
    fields.put(name, value);
    return this;
  }

  /** The level of each cell: a number, or an array for vector levels. */
  Json withControl(String name, Levels levels, int[] control) {
    return withCells(name, levels, levels.values(control));
  }

  Json withCells(String name, Levels levels, double[] values) {
    int width = levels.components();
    return with(
        name,
        width == 1
            ? values
            : IntStream.range(0, values.length / width)
                .mapToObj(cell -> Arrays.copyOfRange(values, cell * width, (cell + 1) * width))
                .toList());
  }

  /** An object or a list of them, on one line. */
  static String text(Object value) {
    StringWriter text = new StringWriter();
    try (JsonGenerator generator = new JsonFactory().createGenerator(text)) {
      write(generator, value);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  private static void write(JsonGenerator generator, @Nullable Object value) throws IOException {
    if (value instanceof Json json) {
      generator.writeStartObject();
      for (var field : json.fields.entrySet()) {
        generator.writeFieldName(field.getKey());
        write(generator, field.getValue());
      }
      generator.writeEndObject();
    } else if (value instanceof List<?> list) {
      generator.writeStartArray();
      for (Object item : list) {
        write(generator, item);
      }
      generator.writeEndArray();
    } else if (value instanceof double[] numbers) {
      generator.writeStartArray();
      for (double number : numbers) {
        writeNumber(generator, number);
      }
      generator.writeEndArray();
    } else if (value instanceof Optional<?> optional) {
      write(generator, optional.orElse(null));
    } else if (value instanceof OptionalDouble optional) {
      writeNumber(generator, optional.orElse(Double.NaN));
    } else if (value instanceof Double number) {
      writeNumber(generator, number);
    } else {
      generator.writeObject(value);
    }
  }

  private static void writeNumber(JsonGenerator generator, double number) throws IOException {
    if (!Double.isFinite(number)) {
      generator.writeNull();
    } else if (number == (int) number) {
      generator.writeNumber((int) number);
    } else {
      generator.writeNumber(number);
    }
  }
}
