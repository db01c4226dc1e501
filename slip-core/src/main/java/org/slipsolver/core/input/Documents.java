package org.slipsolver.core.input;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.dataformat.toml.TomlFactory;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.slipsolver.api.BadInputException;
import org.slipsolver.tables.text.TextFile;

/** Parses JSON and TOML into maps, lists, numbers, strings and booleans. */
final class Documents {
  private static final int MAX_DEPTH = 32;

  /** The heap that a value takes on its way into a problem; TOML's parser keeps a tree as well. */
  private static final int HEAP_PER_JSON_VALUE = 100;

  private static final int HEAP_PER_TOML_VALUE = 400;

  private Documents() {}

  static Map<String, Object> json(Path file) {
    return parse(
        file,
        "JSON",
        HEAP_PER_JSON_VALUE,
        JsonFactory.builder()
            .enable(
                JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS,
                JsonReadFeature.ALLOW_JAVA_COMMENTS,
                JsonReadFeature.ALLOW_TRAILING_COMMA)
            .build());
  }

  static Map<String, Object> toml(Path file) {
    return parse(file, "TOML", HEAP_PER_TOML_VALUE, new TomlFactory());
  }

  /** A value as TOML writes it, such as a number or a list; anything else is text. */
  static Object tomlValue(String text) {
    try {
      Map<String, Object> parsed = parse(Path.of(""), "TOML", new TomlFactory(), "v = " + text);
      return parsed.size() == 1 ? parsed.getOrDefault("v", text) : text;
    } catch (BadInputException e) {
      return text;
    }
  }

  private static Map<String, Object> parse(
      Path file, String format, int heapPerValue, JsonFactory factory) {
    return TextFile.parse(
        file,
        text -> {
          long values = text.chars().filter(c -> c == ',' || c == '=' || c == '[').count();
          TextFile.requireHeap(file, heapPerValue * values);
          return parse(file, format, factory, text);
        });
  }

  private static Map<String, Object> parse(
      Path file, String format, JsonFactory factory, String text) {
    try (JsonParser parser = factory.createParser(text)) {
      if (parser.nextToken() != JsonToken.START_OBJECT) {
        throw new BadInputException(file + ": the file must hold one " + format + " object");
      }
      Map<String, Object> document = table(file, parser, 1);
      if (parser.nextToken() != null) {
        throw new BadInputException(file + ": there is more text after the " + format + " object");
      }
      return document;
    } catch (StreamConstraintsException e) {
      throw new BadInputException(
          file + ": " + e.getOriginalMessage().replaceFirst(", from `.*`", ""), e);
    } catch (JsonProcessingException e) {
      String line = e.getLocation() == null ? "" : ", line " + e.getLocation().getLineNr();
      throw new BadInputException(
          file
              + line
              + ": this is not valid "
              + format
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
