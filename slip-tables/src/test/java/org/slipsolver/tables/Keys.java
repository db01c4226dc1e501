package org.slipsolver.tables;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.slipsolver.api.BadInputException;
import org.slipsolver.api.Clock;
import org.slipsolver.api.DataTable;
import org.slipsolver.api.Levels;
import org.slipsolver.api.Settings;
import org.slipsolver.tables.text.TextFile;

/** The keys beside a data file's name, without a problem file around them. */
record Keys(Path data, JsonNode table, DataFiles files, Optional<Clock> clock) implements Settings {
  @Override
  public Optional<String> objectiveCommand() {
    return Optional.empty();
  }

  @Override
  public boolean isFile() {
    return true;
  }

  @Override
  public Kind kind(String key) {
    return switch (table.path(key).getNodeType()) {
      case MISSING -> Kind.ABSENT;
      case ARRAY -> Kind.LIST;
      case OBJECT -> Kind.TABLE;
      case NUMBER -> Kind.NUMBER;
      case BOOLEAN -> Kind.FLAG;
      default -> Kind.TEXT;
    };
  }

  @Override
  public List<String> keys() {
    return table.propertyStream().map(Map.Entry::getKey).toList();
  }

  @Override
  public double number(String key) {
    return table.get(key).asDouble();
  }

  @Override
  public int integer(String key, int min, int max) {
    if (number(key) < min || number(key) > max) {
      throw error(key, "must be from " + min + " to " + max);
    }
    return table.get(key).asInt();
  }

  @Override
  public String text(String key) {
    return table.get(key).asText();
  }

  @Override
  public boolean flag(String key, boolean fallback) {
    return table.path(key).asBoolean(fallback);
  }

  @Override
  public double[] numbers(String key) {
    return table.get(key).valueStream().mapToDouble(JsonNode::asDouble).toArray();
  }

  @Override
  public List<String> texts(String key) {
    throw new UnsupportedOperationException();
  }

  @Override
  public Levels levels(String key) {
    throw new UnsupportedOperationException();
  }

  @Override
  public Settings table(String key) {
    return new Keys(data, table.get(key), files, clock);
  }

  @Override
  public Settings entries(String key) {
    ObjectNode numbered = JsonNodeFactory.instance.objectNode();
    table.get(key).forEach(item -> numbered.set(String.valueOf(numbered.size() + 1), item));
    return new Keys(data, numbered, files, clock);
  }

  @Override
  public Path file(String key) {
    return data;
  }

  @Override
  public String fileText(String key) {
    return TextFile.read(data);
  }

  @Override
  public DataTable fileData(String key) {
    return files.largestTable("data", data);
  }

  @Override
  public DataTable fileSeries(double from, double to, boolean held) {
    return files.series("data", this, clock, from, to, held);
  }

  @Override
  public double[] fileTimes() {
    return files.times("data", this, clock);
  }

  @Override
  public DataTable fileMatrix(OptionalInt rows, boolean widthIsKnown) {
    return files.matrix("data", this, rows, widthIsKnown);
  }

  @Override
  public BadInputException error(String key, String complaint) {
    return new BadInputException(data + ": " + key + ": " + complaint);
  }
}
