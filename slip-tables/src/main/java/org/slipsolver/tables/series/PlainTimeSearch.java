package org.slipsolver.tables.series;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.slipsolver.api.Settings;
import org.slipsolver.tables.format.Decimals;
import org.slipsolver.tables.layout.Column;
import org.slipsolver.tables.layout.Column.Content;
import org.slipsolver.tables.layout.Section;

/**
 * Finds the column that holds the problem's own t.
 *
 * @param others all columns but that of the values
 */
record PlainTimeSearch(
    Section section,
    Settings source,
    List<Column> others,
    Optional<Column> value,
    boolean clocked,
    Span span) {
  private static final Pattern OWN_TIME = Pattern.compile("t|(?i:time)");
  private static final Pattern CAPITAL_T = Pattern.compile("T");
  private static final Pattern INDEX =
      Pattern.compile("(?i)unnamed: 0|index|id|nr?\\.?|no\\.?|row|#");

  /** The column of numbers that is headed t, time or T. */
  Optional<Column> headed() {
    Predicate<Column> headed = column -> column.isNamed(OWN_TIME) && isPlainTime(column);
    return first(headed.and(column -> column.name().equals("t") && spansInterval(column)))
        .or(() -> first(headed).map(column -> yieldsToFirst(column) ? section.column(0) : column))
        .or(
            () ->
                first(
                    column ->
                        column.isNamed(CAPITAL_T) && !leadsAsTime() && spansInterval(column)));
  }

  /** Whether the first column could be the time. The year of a calendar's parts cannot. */
  boolean leads(boolean besideCalendar) {
    Column first = section.column(0);
    return others.contains(first)
        && isPlainTime(first)
        && !isIndex(first)
        && first.varies()
        && (!besideCalendar || first.rises());
  }

  /** A column headed as the time but unreadable gives its own error, and no other replaces it. */
  Column unheaded() {
    return first(column -> column.isNamed(OWN_TIME)).orElseGet(this::leadingNumbers);
  }

  boolean isPlainTime(Column column) {
    return column.content() == Content.NUMBER
        && (!TimeColumns.isLarge(column) || (!(span.from() < TimeColumns.LEAST_STAMP) && !clocked));
  }

  /** In hour,time (s),… the second column only gives the time again, in another unit. */
  private boolean yieldsToFirst(Column column) {
    return !OWN_TIME.matcher(column.name()).matches()
        && leadsAsTime()
        && spansInterval(section.column(0));
  }

  private boolean leadsAsTime() {
    Column first = section.column(0);
    return others.contains(first)
        && first.isNamed(TimeColumns.TIME_WORD)
        && isPlainTime(first)
        && first.rises();
  }

  /** A column T or t may be a temperature, which hardly rises in every row across the interval. */
  private boolean spansInterval(Column column) {
    double[] times =
        IntStream.of(section.rows()).mapToDouble(column::number).filter(Double::isFinite).toArray();
    int last = times.length - 1;
    return last > 0
        && IntStream.range(0, last).allMatch(k -> times[k] < times[k + 1])
        && !(times[0] > span.from())
        && !(2 * times[last] - times[last - 1] < span.to());
  }

  /** The first column of numbers, unless it only counts the rows or stands behind the values. */
  private Column leadingNumbers() {
    Column leading =
        first(column -> column.content() == Content.NUMBER)
            .orElseThrow(
                () ->
                    section
                        .table()
                        .error(
                            section.sample()[0], "there is no column of times beside the values"));
    boolean behind =
        value.filter(column -> leading.index() > column.index()).isPresent()
            && section.columns() > 2;
    if (!isIndex(leading) && !behind) {
      return leading;
    }
    Optional<Column> named =
        first(
            column ->
                column.content() == Content.NUMBER
                    && column.isNamed(TimeColumns.TIME_WORD)
                    && column.rises());
    if (named.isPresent()) {
      return named.get();
    }
    boolean unnamed = !leading.isNamed(INDEX) || leading.name().startsWith("Unnamed");
    if (behind || (unnamed && (section.columns() > 2 || countsRows(leading)))) {
      throw TimeColumns.choice(
          section,
          source,
          (behind ? "" : "the unnamed first column looks like the row index of pandas, and ")
              + "no column is headed t or time",
          Stream.concat(
                  others.stream().filter(column -> !isIndex(column) && spansInterval(column)),
                  Stream.of(leading))
              .distinct());
    }
    return leading;
  }

  private boolean isIndex(Column column) {
    boolean unnamed =
        column.index() == 0 && section.header().width() > 1 && column.name().isEmpty();
    return (unnamed || column.isNamed(INDEX))
        && column.sample().stream().allMatch(Decimals::isWhole);
  }

  private boolean countsRows(Column column) {
    int[] rows = section.rows();
    return rows.length < 2 || column.number(rows[1]) - column.number(rows[0]) == 1;
  }

  private Optional<Column> first(Predicate<Column> test) {
    return others.stream().filter(test).findFirst();
  }
}
