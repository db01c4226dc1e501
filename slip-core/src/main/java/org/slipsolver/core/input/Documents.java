package org.slipsolver.core.input;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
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

/** Parses JSON and TOML into maps, lists, numbers, strings and booleans. */
final class Documents {
  private Documents() {}

  static Map<String, Object> json(Path file) {
    return parse(
        file,
        "JSON",
        JsonFactory.builder()
            .enable(
                JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS,
                JsonReadFeature.ALLOW_JAVA_COMMENTS,
                JsonReadFeature.ALLOW_TRAILING_COMMA)
            .build());
  }

  static Map<String, Object> toml(Path file) {
    return parse(file, "TOML", new TomlFactory());
  }

  private static Map<String, Object> parse(Path file, String format, JsonFactory factory) {
    String text = TextFile.read(file);
    try (JsonParser parser = factory.createParser(text)) {
      if (parser.nextToken() != JsonToken.START_OBJECT) {
        throw new BadInputException(file + ": the file must hold one " + format + " object");
      }
      Map<String, Object> document = table(file, parser);
      if (parser.nextToken() != null) {
        throw new BadInputException(file + ": there is more text after the " + format + " object");
      }
      return document;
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
  private static Map<String, Object> table(Path file, JsonParser parser) throws IOException {
    Map<String, Object> table = new LinkedHashMap<>();
    while (parser.nextToken() != JsonToken.END_OBJECT) {
      String key = parser.currentName();
      if (parser.nextToken() != JsonToken.VALUE_NULL
          && table.put(key, value(file, parser)) != null) {
        throw new BadInputException(file + ": the key '" + key + "' is given twice; remove one");
      }
    }
    return table;
  }

  private static Object value(Path file, JsonParser parser) throws IOException {
    return switch (parser.currentToken()) {
      case START_OBJECT -> table(file, parser);
      case START_ARRAY -> {
        List<Object> list = new ArrayList<>();
        while (parser.nextToken() != JsonToken.END_ARRAY) {
          list.add(value(file, parser));
        }
        yield list;
      }
      case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> parser.getNumberValue();
      case VALUE_TRUE, VALUE_FALSE -> parser.getBooleanValue();
      default -> parser.getText();
    };
  }
}
