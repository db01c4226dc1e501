package org.slipsolver.tables.text;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.dataformat.toml.TomlFactory;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.slipsolver.api.BadInputException;

/** Parses JSON and TOML into maps, lists, numbers, strings and booleans. */
public final class Documents {
  private static final int MAX_DEPTH = 32;

  /** The heap that a value takes on its way into a problem; TOML's parser keeps a tree as well. */
  private static final int HEAP_PER_JSON_VALUE = 100;

  private static final int HEAP_PER_TOML_VALUE = 400;

  private Documents() {}

  public static Map<String, Object> json(Path file) {
    return TextFile.parse(file, text -> onlyTable(file, "JSON", jsonValues(file, text)));
  }

  /** The values at the top of a JSON text, of which there may be one a line. */
  public static List<Object> jsonValues(Path file, String text) {
    return parse(
        file,
        text,
        HEAP_PER_JSON_VALUE,
        JsonFactory.builder()
            .enable(
                JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS,
                JsonReadFeature.ALLOW_JAVA_COMMENTS,
                JsonReadFeature.ALLOW_TRAILING_COMMA)
            .build());
  }

  public static Map<String, Object> toml(Path file) {
    return TextFile.parse(file, text -> toml(file, text));
  }

  /** A value as TOML writes it, such as a number or a list; anything else is text. */
  public static Object tomlValue(String text) {
    try {
      Map<String, Object> parsed = toml(Path.of(""), "v = " + text);
      return parsed.size() == 1 ? parsed.getOrDefault("v", text) : text;
    } catch (BadInputException e) {
      return text;
    }
  }

  private static Map<String, Object> toml(Path file, String text) {
    // This parser recurses through the whole text first, and its own limit can overflow the stack.
    TomlFactory factory = new TomlFactory();
    factory.setStreamReadConstraints(
        StreamReadConstraints.builder().maxNestingDepth(2 * MAX_DEPTH).build());
    return onlyTable(file, "TOML", parse(file, text, HEAP_PER_TOML_VALUE, factory));
  }

  @SuppressWarnings("unchecked") // Every table is made with these types.
  private static Map<String, Object> onlyTable(Path file, String format, List<Object> values) {
    if (values.isEmpty() || !(values.get(0) instanceof Map)) {
      throw new BadInputException(file + ": the file must hold one " + format + " object");
    }
    if (values.size() > 1) {
      throw new BadInputException(file + ": there is more text after the " + format + " object");
    }
    return (Map<String, Object>) values.get(0);
  }

  private static List<Object> parse(Path file, String text, int heapPerValue, JsonFactory factory) {
    TextFile.requireHeap(
        file, heapPerValue * text.chars().filter(c -> c == ',' || c == '=' || c == '[').count());
    try (JsonParser parser = factory.createParser(text)) {
      List<Object> values = new ArrayList<>();
      while (parser.nextToken() != null) {
        values.add(value(file, parser, 0));
      }
      return values;
    } catch (StreamConstraintsException e) {
      throw new BadInputException(
          file + ": " + e.getOriginalMessage().replaceFirst(", from `.*`", ""), e);
    } catch (JsonProcessingException e) {
      String line = e.getLocation() == null ? "" : ", line " + e.getLocation().getLineNr();
      throw new BadInputException(
          file
              + line
              + ": this is not valid "
              + factory.getFormatName().toUpperCase(Locale.ROOT)
              + ": "
              + e.getOriginalMessage()
              + (text.contains("\u00A0")
                  ? "; replace the no-break spaces in the file by plain ones"
                  : ""),
          e);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A key that holds null counts as absent. */
  private static Map<String, Object> table(Path file, JsonParser parser, int depth)
      throws IOException {
    Map<String, Object> table = new LinkedHashMap<>();
    while (parser.nextToken() != JsonToken.END_OBJECT) {
      String key = parser.currentName();
      if (parser.nextToken() != JsonToken.VALUE_NULL
          && table.put(key, value(file, parser, depth)) != null) {
        throw new BadInputException(file + ": the key '" + key + "' is given twice; remove one");
      }
    }
    return table;
  }

  private static Object value(Path file, JsonParser parser, int depth) throws IOException {
    if (depth > MAX_DEPTH) {
      throw new BadInputException(
          file + ": lists and tables are nested more than " + MAX_DEPTH + " deep");
    }
    return switch (parser.currentToken()) {
      case START_OBJECT -> table(file, parser, depth + 1);
      case START_ARRAY -> {
        List<Object> list = new ArrayList<>();
        while (parser.nextToken() != JsonToken.END_ARRAY) {
          list.add(value(file, parser, depth + 1));
        }
        yield list;
      }
      case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> parser.getNumberValue();
      case VALUE_TRUE, VALUE_FALSE -> parser.getBooleanValue();
      default -> parser.getText();
    };
  }
}
