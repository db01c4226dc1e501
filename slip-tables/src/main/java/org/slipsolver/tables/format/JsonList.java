package org.slipsolver.tables.format;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One list in a JSON file, as columns of equal length, by their paths.
 *
 * @param around what stands beside the list and in the records that hold it, by path
 */
record JsonList(Map<String, List<?>> columns, int rows, Map<String, Object> around) {
  /** Joins lists to one table. The single values under the paths {@code top} are only remarks. */
  static RawTable table(Path file, List<JsonList> parts, Set<String> top) {
    Set<String> paths = new LinkedHashSet<>();
    parts.forEach(part -> paths.addAll(part.columns().keySet()));
    for (JsonList part : parts) {
      part.around().keySet().stream().filter(path -> serves(path, part, top)).forEach(paths::add);
    }
    RawTable table = new RawTable(file, Optional.empty(), '\t');
    table.setPaths(List.copyOf(paths));
    table.setRemarks(
        parts.get(0).around().entrySet().stream()
            .filter(field -> !(field.getValue() instanceof List))
            .map(
                field -> ColumnNames.endings(field.getKey()).get(0) + ": " + text(field.getValue()))
            .toList());
    for (JsonList part : parts) {
      for (int row = 0; row < part.rows(); row++) {
        List<String> fields = new ArrayList<>();
        for (String path : paths) {
          Object value =
              part.columns().containsKey(path) ? part.columns().get(path) : part.around().get(path);
          fields.add(
              text(
                  value instanceof List<?> list
                      ? (list.size() == part.rows() ? list.get(row) : null)
                      : value));
        }
        table.add(fields, table.rows() + 1);
      }
    }
    return table;
  }

  /**
   * Whether something around a list is one more column of it: a field of a record that holds it, or
   * a list of the same length further out, as the times often are. A lone list takes any.
   */
  private static boolean serves(String path, JsonList part, Set<String> top) {
    if (!(part.around().get(path) instanceof List<?> list)) {
      return !top.contains(path);
    }
    String own = part.columns().keySet().iterator().next();
    return list.size() == part.rows()
        && isFlat(list)
        && !isNames(list, part.columns().size())
        && (part.columns().size() == 1
            || parent(path).isEmpty()
            || own.startsWith(parent(path) + "."));
  }

  private static String text(@Nullable Object value) {
    if (value instanceof Number number) {
      return Decimals.text(number.doubleValue());
    }
    if (value instanceof Boolean flag) {
      return flag ? "1" : "0";
    }
    return value instanceof String text && !text.equals("null") ? CsvText.plain(text).strip() : "";
  }

  static List<String> numberPaths(List<JsonList> parts) {
    return parts.get(0).columns().entrySet().stream()
        .filter(
            column -> column.getValue().stream().map(JsonList::text).anyMatch(RawTable::isDatum))
        .map(Map.Entry::getKey)
        .toList();
  }

  static boolean isNames(Object value, int count) {
    return value instanceof List<?> list
        && list.size() == count
        && Set.copyOf(list).size() == count
        && list.stream()
            .allMatch(
                item ->
                    item instanceof String name && !name.equals("null") && !RawTable.isDatum(name));
  }

  static String parent(String path) {
    return path.substring(0, Math.max(0, path.lastIndexOf('.')));
  }

  static boolean isFlat(List<?> list) {
    return list.stream().noneMatch(item -> item instanceof Map || item instanceof List);
  }
}
