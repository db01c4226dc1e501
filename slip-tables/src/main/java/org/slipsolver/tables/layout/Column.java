package org.slipsolver.tables.layout;

import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.slipsolver.api.Settings;
import org.slipsolver.tables.format.ColumnNames;
import org.slipsolver.tables.format.Decimals;
import org.slipsolver.tables.format.RawTable;
import org.slipsolver.tables.time.Stamp;

/** One column of a section: its heading, and what a sample of its fields shows. */
public final class Column {
  /** What most of a column's fields are. */
  public enum Content {
    NUMBER,
    DATE,
    TIME_OF_DAY,
    DATE_AND_TIME,
    TEXT
  }

  private final RawTable table;
  private final int index;
  private final List<String> headings;
  private final List<String> sample;
  private final Content content;

  Column(RawTable table, int index, List<String> headings, int[] sampledRows) {
    this.table = table;
    this.index = index;
    this.headings = headings;
    sample = IntStream.of(sampledRows).mapToObj(row -> table.field(row, index)).toList();
    content = content(sample);
  }

  /** The place in the table, from 0. */
  public int index() {
    return index;
  }

  public String field(int row) {
    return table.field(row, index);
  }

  /** The field as a number without thousands separators; NaN if it is none. */
  public double number(int row) {
    return Decimals.plainValue(field(row));
  }

  /** A parser of this column's numbers, which these rows and the key {@code decimal} guide. */
  public Decimals decimals(int[] rows, Settings source) {
    return new Decimals(table, rows, index, index + 1, Decimals.mark(source));
  }

  /** The heading; empty if there is none. */
  public String name() {
    return headings.isEmpty() ? "" : headings.get(0);
  }

  /** The heading with the lines below and above it, which may name a unit or a zone. */
  public String wholeHeading() {
    return String.join(" ", headings);
  }

  /** Whether any line of the header gives such a name, without its unit. */
  public boolean isNamed(Pattern name) {
    return headings.stream()
        .anyMatch(line -> name.matcher(ColumnNames.withoutUnit(line)).matches());
  }

  /** The column as the summary lists it. */
  public String title() {
    if (name().isEmpty()) {
      return "column " + (index + 1);
    }
    return table.paths().isEmpty() ? name() : table.paths().get(index);
  }

  /** The column as an error names it. */
  public String label() {
    return name().isEmpty() ? title() : String.format(Locale.ROOT, "column '%.80s'", title());
  }

  /** A key's value that chooses the column. */
  public String reference() {
    return name().isEmpty() ? String.valueOf(index + 1) : "\"" + title() + "\"";
  }

  /** Gaps and remarks do not count against a column of numbers or timestamps. */
  public Content content() {
    return content;
  }

  /** The fields of {@link Section#sample}. */
  public List<String> sample() {
    return sample;
  }

  /** The numbers among them. */
  public double[] numbers() {
    return sample.stream().mapToDouble(Decimals::plainValue).filter(Double::isFinite).toArray();
  }

  public boolean varies() {
    return sample.size() == 1 || sample.stream().distinct().count() > 1;
  }

  public boolean rises() {
    double[] numbers = numbers();
    return IntStream.range(1, numbers.length).allMatch(k -> numbers[k] > numbers[k - 1]);
  }

  private static Content content(List<String> fields) {
    Map<Content, Integer> counts = new EnumMap<>(Content.class);
    fields.forEach(field -> counts.merge(content(field), 1, Integer::sum));
    // Spreadsheets leave out the time of day at midnight.
    counts.computeIfPresent(
        Content.DATE_AND_TIME, (unused, count) -> count + counts.getOrDefault(Content.DATE, 0));
    counts.put(Content.TEXT, 0);
    return Collections.max(counts.entrySet(), Map.Entry.comparingByValue()).getKey();
  }

  private static Content content(String field) {
    if (Decimals.isNumeric(field)) {
      return Content.NUMBER;
    }
    Stamp stamp = Stamp.read(field);
    if (stamp == null) {
      return Content.TEXT;
    }
    return stamp.day() == null
        ? Content.TIME_OF_DAY
        : stamp.hasTime() ? Content.DATE_AND_TIME : Content.DATE;
  }
}
