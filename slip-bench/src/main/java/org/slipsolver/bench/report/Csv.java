package org.slipsolver.bench.report;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.commons.csv.CSVFormat;
import org.jspecify.annotations.Nullable;

/** Rows as CSV, with all digits and a column for each field that any row has. */
public final class Csv {
  private Csv() {}

  public static String text(List<Json> rows) {
    Set<String> names = new LinkedHashSet<>();
    rows.forEach(row -> names.addAll(row.names()));
    StringBuilder text = new StringBuilder(CSVFormat.DEFAULT.format(names.toArray())).append('\n');
    for (Json row : rows) {
      Map<String, Object> fields = row.known();
      Object[] cells = names.stream().map(name -> cell(fields.get(name))).toArray();
      text.append(CSVFormat.DEFAULT.format(cells)).append('\n');
    }
    return text.toString();
  }

  /** A spreadsheet would run text that starts like a formula, so that gets an apostrophe. */
  private static @Nullable Object cell(@Nullable Object value) {
    return value instanceof String text ? text.replaceFirst("^(?=[=+@\\t\\r-])", "'") : value;
  }
}
