package org.slipsolver.report.page;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slipsolver.report.format.Json;

/** Some fields of some rows, rounded for reading, on a page or in a terminal. */
public final class Table {
  private static final int DEFAULT_DIGITS = 3;
  private static final String UNKNOWN = "-";

  private final String caption;
  private final List<Map<String, Object>> rows;
  private final List<Column> columns = new ArrayList<>();

  private record Column(String field, String heading, int digits) {}

  public Table(String caption, List<Json> rows) {
    this.caption = caption;
    this.rows = rows.stream().map(Json::known).toList();
  }

  public Table column(String field, String heading) {
    return column(field, heading, DEFAULT_DIGITS);
  }

  /** A column of numbers with so many significant digits. */
  public Table column(String field, String heading, int digits) {
    columns.add(new Column(field, heading, digits));
    return this;
  }

  /** A number as tables show it, without trailing zeros, for labels. */
  public static String label(double number) {
    return label(number, 4);
  }

  public static String label(double number, int digits) {
    return format(number, digits)
        .replaceFirst("(\\.\\d*?)0+(?=e|$)", "$1")
        .replaceFirst("\\.(?=e|$)", "");
  }

  /** To three digits, rounded up so that a gap is never understated. */
  public static String percent(double percent) {
    return percent > 0 && percent < 1e-4
        ? "under 0.0001%"
        : BigDecimal.valueOf(percent)
                .round(new MathContext(3, RoundingMode.UP))
                .stripTrailingZeros()
                .toPlainString()
            + "%";
  }

  /** In aligned columns. */
  public String text() {
    List<StringBuilder> lines =
        Stream.generate(StringBuilder::new).limit(rows.size() + 1L).toList();
    for (Column column : columns) {
      List<String> cells =
          Stream.concat(Stream.of(column.heading), rows.stream().map(row -> cell(row, column)))
              .map(cell -> cell.replaceAll("\\p{Cntrl}", " "))
              .toList();
      int width = cells.stream().mapToInt(String::length).max().orElse(0);
      String pattern = "%" + (isText(column) ? "-" : "") + Math.max(1, width) + "s  ";
      for (int line = 0; line < cells.size(); line++) {
        lines.get(line).append(String.format(Locale.ROOT, pattern, cells.get(line)));
      }
    }
    return lines.stream()
        .map(line -> line.toString().stripTrailing())
        .collect(Collectors.joining("\n", caption + "\n", "\n"));
  }

  /** The caption as a paragraph, and the table in GitHub's Markdown. */
  public String markdown() {
    Stream<Function<Column, String>> head = Stream.of(Column::heading, column -> "---");
    return Stream.concat(head, rows.stream().map(row -> column -> cell(row, column)))
        .map(
            cells ->
                columns.stream()
                    .map(cells)
                    .map(
                        text ->
                            text.replaceAll("[\\\\|*`\\[]|<(?! )", "\\\\$0")
                                .replaceAll("\\p{Cntrl}", " "))
                    .collect(Collectors.joining(" | ", "| ", " |\n")))
        .collect(Collectors.joining("", caption + ":\n\n", ""));
  }

  String html() {
    StringBuilder html =
        new StringBuilder("<div class=\"table\"><table>" + Html.text("caption", caption) + "<tr>");
    if (columns.stream().anyMatch(column -> !column.heading.isEmpty())) {
      columns.forEach(column -> html.append(cellHtml("th", column, column.heading)));
    }
    for (Map<String, Object> row : rows) {
      html.append("</tr>\n<tr>");
      columns.forEach(column -> html.append(cellHtml("td", column, cell(row, column))));
    }
    return html.append("</tr></table></div>\n").toString();
  }

  private String cellHtml(String tag, Column column, String text) {
    return isText(column) ? Html.text(tag, text) : Html.text(tag, "number", text);
  }

  private boolean isText(Column column) {
    return rows.stream()
        .map(row -> row.get(column.field))
        .filter(Objects::nonNull)
        .findFirst()
        .filter(value -> !(value instanceof Number))
        .isPresent();
  }

  private static String cell(Map<String, Object> row, Column column) {
    Object value = row.getOrDefault(column.field, UNKNOWN);
    if (value instanceof BigDecimal decimal) {
      return decimal.toPlainString();
    }
    return value instanceof Double number ? format(number, column.digits) : value.toString();
  }

  private static String format(double number, int digits) {
    if (!Double.isFinite(number)) {
      return Double.toString(number);
    }
    double size = Math.abs(number);
    if (number == Math.rint(number) && size < 1e6) {
      return Long.toString((long) number);
    }
    if (size >= 0.01 && size < 1e6) {
      return new BigDecimal(number).round(new MathContext(digits)).toPlainString();
    }
    return String.format(Locale.ROOT, "%." + (digits - 1) + "e", number)
        .replaceFirst("e\\+?(-?)0?", "e$1");
  }
}
