package org.slipsolver.core.input;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import org.slipsolver.api.BadInputException;
import org.slipsolver.api.DataTable;
import org.slipsolver.api.DeclaredDevice;
import org.slipsolver.api.Levels;
import org.slipsolver.api.Settings;
import org.slipsolver.api.Settings.Kind;
import org.slipsolver.tables.text.Spelling;
import org.slipsolver.tables.text.TextFile;

/** {@link Settings} over a parsed table. It remembers which keys were asked for. */
final class TableSettings implements Settings {

  private final String prefix;
  private final Map<?, ?> entries;
  private final Set<String> known = new TreeSet<>();
  private final Map<String, TableSettings> tables = new LinkedHashMap<>();
  final Loading loading;

  TableSettings(Loading loading, String prefix, Map<?, ?> entries) {
    this.loading = loading;
    this.prefix = prefix;
    this.entries = entries;
  }

  /** Gives a reader the keys of a file that is no problem, and refuses those that it leaves. */
  static <T> T read(Path file, Map<?, ?> entries, Function<? super TableSettings, T> reader) {
    Loading loading = new Loading(file.toString(), file, Optional.empty(), Map.of(), Set.of());
    TableSettings keys = new TableSettings(loading, "", entries);
    T value = loading.located(() -> reader.apply(keys));
    keys.rejectUnknownKeys();
    return value;
  }

  @Override
  public boolean isFile() {
    return loading.file != null;
  }

  @Override
  public Kind kind(String key) {
    known.add(key);
    Object value = entries.get(key);
    if (value == null) {
      return Kind.ABSENT;
    }
    if (value instanceof List || value instanceof Map) {
      return value instanceof List ? Kind.LIST : Kind.TABLE;
    }
    return value instanceof Number ? Kind.NUMBER : value instanceof Boolean ? Kind.FLAG : Kind.TEXT;
  }

  @Override
  public List<String> keys() {
    return entries.keySet().stream().map(String::valueOf).toList();
  }

  @Override
  public double number(String key) {
    return finite(key, required(key));
  }

  @Override
  public int integer(String key, int min, int max) {
    double value = number(key);
    if (value != Math.rint(value) || value < min || value > max) {
      throw error(
          key,
          "must be a whole number from " + min + " to " + max + ", but is " + entries.get(key));
    }
    return (int) value;
  }

  @Override
  public String text(String key) {
    return as(key, required(key), String.class, "text in quotes");
  }

  @Override
  public boolean flag(String key, boolean fallback) {
    return has(key) ? as(key, required(key), Boolean.class, "true or false") : fallback;
  }

  @Override
  public double[] numbers(String key) {
    return list(key).stream().mapToDouble(item -> finite(key, item)).toArray();
  }

  @Override
  public List<String> texts(String key) {
    return list(key).stream().map(item -> as(key, item, String.class, "text in quotes")).toList();
  }

  @Override
  public Levels levels(String key) {
    double[][] vectors = vectors(key);
    return loading.located(() -> Levels.ofVectors(vectors));
  }

  @Override
  public List<DeclaredDevice> devices(String key) {
    return DevicesTable.read(this, key);
  }

  @Override
  public TableSettings table(String key) {
    return table(key, as(key, required(key), Map.class, "a table"));
  }

  /** A parsed table, found under a key. */
  TableSettings table(String key, Map<?, ?> table) {
    return tables.computeIfAbsent(
        key, name -> new TableSettings(loading, prefix + name + ".", table));
  }

  @Override
  public Settings entries(String key) {
    Map<String, Object> numbered = new LinkedHashMap<>();
    list(key).forEach(item -> numbered.put(String.valueOf(numbered.size() + 1), item));
    return new TableSettings(loading, prefix + key + ", entry ", numbered);
  }

  @Override
  public Path file(String key) {
    String name = text(key);
    try {
      Path file = loading.file == null ? Path.of(name) : loading.file.resolveSibling(name);
      if (Files.isRegularFile(file) && Files.isReadable(file)) {
        loading.files.recordWhole(sourceKey(key), file);
        return file;
      }
      throw error(key, "there is no readable file " + file);
    } catch (InvalidPathException e) {
      throw error(key, "'" + name + "' is not a file name");
    }
  }

  @Override
  public String fileText(String key) {
    return TextFile.read(file(key));
  }

  @Override
  public DataTable fileData(String key) {
    return loading.files.largestTable(sourceKey(key), file(key));
  }

  @Override
  public DataTable fileSeries(double from, double to, boolean held) {
    return loading.files.series(name(), this, loading.clock, from, to, held);
  }

  @Override
  public double[] fileTimes() {
    return loading.files.times(name(), this, loading.clock);
  }

  @Override
  public DataTable fileMatrix(OptionalInt rows, boolean widthIsKnown) {
    return loading.files.matrix(name(), this, rows, widthIsKnown);
  }

  /** The name under which the file of a key is listed. */
  private String sourceKey(String key) {
    return key.equals("file") ? name() : prefix + key;
  }

  /** This table's full name, such as {@code inputs.price}. */
  private String name() {
    return prefix.isEmpty() ? "file" : prefix.substring(0, prefix.length() - 1);
  }

  @Override
  public Optional<String> objectiveCommand() {
    return loading.useCommand();
  }

  @Override
  public BadInputException error(String key, String complaint) {
    return loading.error(prefix + key, complaint);
  }

  /** A list of numbers or of lists of numbers, each as a vector. */
  double[][] vectors(String key) {
    return list(key).stream()
        .map(
            item ->
                item instanceof List<?> vector
                    ? vector.stream().mapToDouble(x -> finite(key, x)).toArray()
                    : new double[] {finite(key, item)})
        .toArray(double[][]::new);
  }

  void rejectUnknownKeys() {
    for (String key : keys()) {
      if (!known.contains(key)) {
        throw error(key, "unknown key; " + Spelling.advice(key, known));
      }
    }
    tables.values().forEach(TableSettings::rejectUnknownKeys);
  }

  /** The value as parsed, for keys whose shape no other method reads. */
  Object required(String key) {
    known.add(key);
    Object value = entries.get(key);
    if (value == null) {
      List<String> unread = keys().stream().filter(other -> !known.contains(other)).toList();
      throw error(
          key,
          "the key is missing"
              + Spelling.nearest(key, unread)
                  .map(other -> "; is '" + other + "' a misspelling of it?")
                  .orElse(""));
    }
    return value;
  }

  private List<?> list(String key) {
    return as(key, required(key), List.class, "a list");
  }

  /** A parsed number or formula, found under a key. */
  double finite(String key, Object value) {
    double number =
        value instanceof String formula
            ? calculate(key, formula)
            : as(key, value, Number.class, "a number").doubleValue();
    if (!Double.isFinite(number)) {
      throw error(key, "must be finite, but is " + value);
    }
    return number;
  }

  private double calculate(String key, String formula) {
    // As a formula, 2031-10-15 would be 2006.
    if (ClockTable.DATE.matcher(formula).matches()) {
      throw error(
          key,
          "expected a number, but found the date "
              + formula
              + "; t counts from the start of [clock]");
    }
    try {
      return loading.calculate(formula);
    } catch (BadInputException e) {
      throw error(
          key,
          String.format(
              Locale.ROOT,
              "expected a number, but found '%.60s' in quotes (as a formula: %s)",
              formula,
              e.getMessage()));
    }
  }

  private <T> T as(String key, Object value, Class<T> type, String expected) {
    if (!type.isInstance(value)) {
      throw error(
          key,
          String.format(
              Locale.ROOT,
              "expected %s, but found '%.60s'%s",
              expected,
              value,
              value instanceof String ? " in quotes" : ""));
    }
    return type.cast(value);
  }
}
