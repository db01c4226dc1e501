package org.slipsolver.tables.text;

import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.jspecify.annotations.Nullable;

/** Lines of CSV in which text stays text and numbers keep all digits. */
public final class CsvLines {
  private CsvLines() {}

  /** A line with its ending. A null is an empty field. */
  public static String line(List<? extends @Nullable Object> fields) {
    return CSVFormat.DEFAULT.format(fields.stream().map(CsvLines::guarded).toArray()) + '\n';
  }

  /** A whole number has no decimal point, and one that is not finite is an empty field. */
  public static String number(double value) {
    if (!Double.isFinite(value)) {
      return "";
    }
    return value == (int) value ? Integer.toString((int) value) : Double.toString(value);
  }

  /** Adds a heading and returns it: the name, with a prefix if the header has it in any case. */
  public static String addDistinct(List<String> header, String name, String prefix) {
    String distinct = name;
    while (header.stream().anyMatch(distinct::equalsIgnoreCase)) {
      distinct = prefix + distinct;
    }
    header.add(distinct);
    return distinct;
  }

  /** A spreadsheet would run text that starts like a formula, so that gets an apostrophe. */
  private static @Nullable Object guarded(@Nullable Object field) {
    return field instanceof String text ? text.replaceFirst("^(?=[=+@\\t\\r-])", "'") : field;
  }
}
