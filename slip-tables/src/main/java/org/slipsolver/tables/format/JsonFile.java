package org.slipsolver.tables.format;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.slipsolver.api.BadInputException;
import org.slipsolver.api.Settings;
import org.slipsolver.tables.text.Documents;
import org.slipsolver.tables.text.Spelling;

/**
 * The tables in a JSON file. A table is a list of records, a list of rows, lists side by side, or
 * an object whose keys are timestamps. Its columns are named by the keys that lead to them, joined
 * by points. The lists at one path in several records make one table.
 */
final class JsonFile {
  /** Below this, a whole number as a key is an index, as pandas writes it, and no timestamp. */
  private static final int INDEX_DIGITS = 7;

  private final Path file;
  private final Map<String, Object> top = new LinkedHashMap<>();
  private final Map<String, List<JsonList>> tables = new LinkedHashMap<>();

  /** The table of each column, by the column's path. */
  private final Map<String, List<JsonList>> holders = new LinkedHashMap<>();

  JsonFile(Path file, String text) {
    this.file = file;
    List<Object> values = Documents.jsonValues(file, text);
    flatten("", values.size() == 1 ? values.get(0) : values, top);
    visit(top, Map.of());
  }

  /** The table that holds the column which the key {@code column} names, or else {@code time}. */
  RawTable chosen(Settings source) {
    if (source.kind("column") == Settings.Kind.TEXT) {
      return holding(source, "column");
    }
    return source.kind("time") == Settings.Kind.TEXT ? holding(source, "time") : only();
  }

  private RawTable holding(Settings source, String key) {
    String name = source.text(key);
    List<String> paths = List.copyOf(holders.keySet());
    int[] found = ColumnNames.ofPaths(paths, name);
    if (found.length == 1) {
      return JsonList.table(
          file, Objects.requireNonNull(holders.get(paths.get(found[0]))), top.keySet());
    }
    if (found.length > 1) {
      throw source.error(
          key,
          "%s has '%s' in several places; choose one, as %s"
              .formatted(file, name, choices(key, IntStream.of(found).mapToObj(paths::get))));
    }
    List<String> names =
        paths.stream().limit(50).map(path -> ColumnNames.shortest(paths, path)).toList();
    throw source.error(
        key,
        "'%s' is in no list of %s%s"
            .formatted(name, file, names.isEmpty() ? "" : "; " + Spelling.advice(name, names)));
  }

  /** The one table that holds numbers. */
  RawTable only() {
    List<List<JsonList>> filled =
        tables.values().stream().filter(parts -> !JsonList.numberPaths(parts).isEmpty()).toList();
    if (filled.size() != 1) {
      throw new BadInputException(
          filled.isEmpty()
              ? file + ": there is no list of numbers"
              : file
                  + ": there are several lists of numbers; choose a column, such as "
                  + choices(
                      "column",
                      filled.stream().flatMap(parts -> JsonList.numberPaths(parts).stream())));
    }
    return JsonList.table(file, filled.get(0), top.keySet());
  }

  private String choices(String key, Stream<String> paths) {
    List<String> all = List.copyOf(holders.keySet());
    return paths
        .limit(10)
        .map(path -> key + " = \"" + ColumnNames.shortest(all, path) + "\"")
        .collect(Collectors.joining(" or "));
  }

  /** Enters the single values and the lists within nested objects under their paths. */
  private static void flatten(String path, Object value, Map<String, Object> fields) {
    if (!(value instanceof Map<?, ?> object)) {
      fields.put(path, value);
    } else if (object.keySet().stream().allMatch(key -> RawTable.isDatum(key.toString()))) {
      fields.put(path, object.entrySet().stream().map(entry -> keyed(path, entry)).toList());
    } else {
      object.forEach((key, inner) -> flatten(join(path, key.toString()), inner, fields));
    }
  }

  /** A value under an index, or a record of a value and the timestamp that is its key. */
  private static Object keyed(String path, Map.Entry<?, ?> entry) {
    String key = entry.getKey().toString();
    if (Decimals.isWhole(key) && key.length() <= INDEX_DIGITS) {
      return entry.getValue();
    }
    Map<String, Object> record = new LinkedHashMap<>(Map.of("stamp", key));
    record.put(
        path.isEmpty() && !(entry.getValue() instanceof Map) ? "value" : "", entry.getValue());
    return record;
  }

  private static String join(String path, String key) {
    return path.isEmpty() || key.isEmpty() ? path + key : path + "." + ColumnNames.normal(key);
  }

  /** Finds the lists among the fields of one object. */
  private void visit(Map<String, Object> fields, Map<String, Object> outer) {
    if (fields.values().stream().noneMatch(List.class::isInstance)) {
      return;
    }
    Map<String, Object> around = new LinkedHashMap<>(fields);
    outer.forEach(around::putIfAbsent);
    Map<String, Map<String, List<?>>> sideBySide = new LinkedHashMap<>();
    fields.forEach(
        (path, value) -> {
          if (value instanceof List<?> list && JsonList.isFlat(list)) {
            sideBySide
                .computeIfAbsent(
                    list.size() + " " + JsonList.parent(path), group -> new LinkedHashMap<>())
                .put(path, list);
          } else if (value instanceof List<?> list) {
            addNested(path, list, around);
          }
        });
    sideBySide.values().forEach(lists -> add("beside " + lists.keySet(), lists, around));
  }

  private void addNested(String path, List<?> list, Map<String, Object> around) {
    List<List<?>> rows = new ArrayList<>();
    List<Map<String, Object>> records = new ArrayList<>();
    for (Object item : list) {
      if (item instanceof List<?> row && JsonList.isFlat(row)) {
        rows.add(row);
      } else if (item instanceof List<?> inner) {
        addNested(path, inner, around);
      } else if (item instanceof Map) {
        records.add(new LinkedHashMap<>());
        flatten(path, item, records.get(records.size() - 1));
      }
    }
    rows.removeIf(List::isEmpty);
    if (!rows.isEmpty()) {
      addRows(path, rows, around);
    }
    Map<String, List<?>> columns = new LinkedHashMap<>();
    for (Map<String, Object> record : records) {
      for (Map.Entry<String, Object> field : record.entrySet()) {
        if (!(field.getValue() instanceof List) && !columns.containsKey(field.getKey())) {
          requireRoom(columns.size() + 1, records.size());
          columns.put(
              field.getKey(),
              records.stream().map(other -> other.getOrDefault(field.getKey(), "")).toList());
        }
      }
    }
    add("records " + path, columns, around);
    records.forEach(record -> visit(record, around));
  }

  /** The columns are named by a first row of words, by such a list nearby, or else from 1. */
  private void addRows(String path, List<List<?>> all, Map<String, Object> around) {
    int width = all.stream().mapToInt(List::size).max().orElseThrow();
    requireRoom(width, all.size());
    boolean headed = all.size() > 1 && JsonList.isNames(all.get(0), width);
    List<List<?>> rows = all.subList(headed ? 1 : 0, all.size());
    List<Object> names =
        headed
            ? List.of(all.get(0))
            : around.values().stream().filter(other -> JsonList.isNames(other, width)).toList();
    Map<String, List<?>> columns = new LinkedHashMap<>();
    for (int k = 0; k < width; k++) {
      int place = k;
      Object name = names.isEmpty() ? k + 1 : ((List<?>) names.get(0)).get(k);
      columns.put(
          join(path, name.toString()),
          rows.stream().<Object>map(row -> place < row.size() ? row.get(place) : "").toList());
    }
    add("rows " + path, columns, around);
  }

  private void requireRoom(long columns, long rows) {
    if (columns * rows > RawTable.MAX_FIELDS) {
      throw new BadInputException(
          file + ": there are more fields than the limit of " + RawTable.MAX_FIELDS);
    }
  }

  private void add(String name, Map<String, List<?>> columns, Map<String, Object> around) {
    int rows = columns.values().stream().mapToInt(List::size).findFirst().orElse(0);
    if (rows > 0) {
      List<JsonList> parts = tables.computeIfAbsent(name, unused -> new ArrayList<>());
      parts.add(new JsonList(columns, rows, around));
      columns.keySet().forEach(path -> holders.putIfAbsent(path, parts));
    }
  }
}
