package org.slipsolver.report.format;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.slipsolver.tables.text.CsvLines;

/** Rows as CSV, with all digits and a column for each field that any row has. */
public final class Csv {
  private Csv() {}

  public static String text(List<Json> rows) {
    Set<String> names = new LinkedHashSet<>();
    rows.forEach(row -> names.addAll(row.names()));
    StringBuilder text = new StringBuilder(CsvLines.line(List.copyOf(names)));
    for (Json row : rows) {
      text.append(CsvLines.line(names.stream().map(row.known()::get).toList()));
    }
    return text.toString();
  }
}
