package org.slipsolver.report.format;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.slipsolver.api.ControlSpace;

/** A JSON object under construction. A number that is absent or not finite is written as null. */
public final class Json {
  private final Map<String, Object> fields = new LinkedHashMap<>();

  public Json with(String name, Object value) {
    fields.put(name, value);
    return this;
  }

  /** Adds the entries of a map. */
  public Json withAll(Map<String, ?> entries) {
    fields.putAll(entries);
    return this;
  }

  /** The fields in order. Optionals are unwrapped, and numbers that are not finite left out. */
  public Map<String, Object> known() {
    Map<String, Object> known = new LinkedHashMap<>();
    fields.forEach((name, value) -> unwrap(value).ifPresent(inner -> known.put(name, inner)));
    return known;
  }

  Set<String> names() {
    return fields.keySet();
  }

  /** An enum's constant as flags and JSON spell it. */
  public static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** The level of each cell: a number, or an array for vector levels and for devices. */
  public Json withControl(String name, ControlSpace space, int[] control) {
    return withCells(name, space, space.levels().values(control));
  }

  public Json withCells(String name, ControlSpace space, double[] values) {
    int width = space.levels().components();
    return with(
        name,
        width == 1 && !space.hasDevices()
            ? values
            : IntStream.range(0, width == 0 ? space.cells() : values.length / width)
                .mapToObj(cell -> Arrays.copyOfRange(values, cell * width, (cell + 1) * width))
                .toList());
  }

  /** An object or a list of them, on one line. */
  public static String text(Object value) {
    StringWriter text = new StringWriter();
    try (JsonGenerator generator = new JsonFactory().createGenerator(text)) {
      write(generator, value);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  private static Optional<?> unwrap(@Nullable Object value) {
    if (value instanceof OptionalDouble optional) {
      return unwrap(optional.orElse(Double.NaN));
    }
    if (value instanceof Double number && !Double.isFinite(number)) {
      return Optional.empty();
    }
    return value instanceof Optional<?> optional
        ? unwrap(optional.orElse(null))
        : Optional.ofNullable(value);
  }

  private static void write(JsonGenerator generator, @Nullable Object given) throws IOException {
    Object value = unwrap(given).orElse(null);
    if (value instanceof Json json) {
      write(generator, json.fields);
    } else if (value instanceof Map<?, ?> map) {
      generator.writeStartObject();
      for (var field : map.entrySet()) {
        generator.writeFieldName(String.valueOf(field.getKey()));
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
